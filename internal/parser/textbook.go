package parser

// The textbook engine is Earley's algorithm as a walk over the grammar flow
// graph (Pingali and Bilardi), with Aycock and Horspool's step over nullable
// symbols and Scott's forest construction. It has no lookahead and no
// optimisation. It serves the chart command and checks the tuned engine.

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

type textbookParser struct {
	flow     *grammar.FlowGraph
	alphabet *input.Alphabet
	options  Options
}

func (p *textbookParser) Parse(in *input.Input, meter *limit.Meter) Result {
	return p.chart(in, meter).Result
}

// tagged identifies an entry within its set.
type tagged struct {
	node   grammar.FlowNode
	origin input.Position
}

// call identifies the entries of one set that wait for one nonterminal.
type call struct {
	set    input.Position
	symbol grammar.Symbol
}

// textbookRun is one parse.
type textbookRun struct {
	*textbookParser
	Chart
	in      *input.Input
	members []map[tagged]bool
	callers map[call][]int32
	sppf    *scottForest
}

func (p *textbookParser) chart(in *input.Input, meter *limit.Meter) *Chart {
	r := &textbookRun{textbookParser: p, Chart: Chart{Flow: p.flow}, in: in, callers: map[call][]int32{}}
	g := p.flow.Grammar
	if p.options.Forest {
		r.sppf = newScottForest(g)
	}
	ends := p.options.ends(in)
	r.add(0, Entry{Node: p.flow.Start(g.Start), Op: Init, From: NoRef, By: NoRef})
	for j := input.Position(0); int(j) < len(r.Sets); j++ {
		meter.Reach(int(j))
		for i := int32(0); int(i) < len(r.Sets[j]); i++ {
			meter.Check()
			r.process(Ref{j, i})
		}
		isSentence := r.members[j][tagged{p.flow.End(g.Start), 0}]
		if isSentence && ends.allow(j) {
			r.Accepted, r.End = true, j
		}
		r.Rejection.CanEnd = isSentence
		r.members[j] = nil
	}
	r.Work.Sets = len(r.Sets)
	if !r.Accepted {
		r.Rejection.Expected = sortExpectations(r.Rejection.Expected)
		return &r.Chart
	}
	r.Sets, r.Rejection = r.Sets[:r.End+1], Rejection{}
	if r.sppf != nil {
		r.Forest = r.sppf.finish(r.End)
		r.Work.Nodes = r.Forest.Size()
	}
	return &r.Chart
}

// process follows the edges that leave an entry's node.
func (r *textbookRun) process(at Ref) {
	entry, g := r.Sets[at.Set][at.Index], r.flow.Grammar
	node := &r.flow.Nodes[entry.Node]
	if node.Kind == grammar.EndNode {
		// Only the return edges that match a call in the origin's set are taken.
		// An empty span needs none: its callers have stepped over it.
		if entry.Origin < at.Set {
			for _, index := range r.callers[call{entry.Origin, node.Symbol}] {
				r.advance(Ref{entry.Origin, index}, at.Set, Complete, entry.From)
			}
		}
		return
	}
	for _, edge := range node.Edges {
		switch edge.Kind {
		case grammar.EntryEdge:
			r.add(at.Set, Entry{edge.To, at.Set, entry.Op, entry.From, NoRef})
		case grammar.ScanEdge:
			r.scan(at, edge.Symbol)
		case grammar.CallEdge:
			r.callers[call{at.Set, edge.Symbol}] = append(r.callers[call{at.Set, edge.Symbol}], at.Index)
			r.add(at.Set, Entry{edge.To, at.Set, Predict, at, NoRef})
			if g.Nullable(edge.Symbol) {
				r.advance(at, at.Set, Complete, NoRef)
			}
		default:
			if g.Dot(node.Item) == 0 {
				r.sppf.derive(node.Item, at.Set, at.Set, at.Set)
			}
			r.add(at.Set, Entry{edge.To, entry.Origin, Complete, at, NoRef})
		}
	}
}

// scan advances an entry over every match of a terminal, into the sets where they end.
func (r *textbookRun) scan(from Ref, terminal grammar.Symbol) {
	for state, at := automaton.Start, from.Set; state != automaton.Dead; at++ {
		r.reach(at)
		if r.alphabet.Accepts(terminal, state) {
			r.advance(from, at, Scan, NoRef)
		}
		if at == r.Rejection.At && r.alphabet.Continues(terminal, state) {
			r.Rejection.Expected = append(r.Rejection.Expected, Expectation{terminal, state})
		}
		if at == r.in.Len() {
			return
		}
		state = r.alphabet.Step(terminal, state, r.in.Classes[at])
	}
}

// advance moves the dot of an entry over its next symbol, which ends at end.
func (r *textbookRun) advance(from Ref, end input.Position, op Op, by Ref) {
	entry := r.Sets[from.Set][from.Index]
	edge := r.flow.Nodes[entry.Node].Edges[0]
	if edge.Kind == grammar.CallEdge {
		edge.To = edge.Resume
	}
	r.sppf.derive(r.flow.Nodes[edge.To].Item, entry.Origin, from.Set, end)
	r.add(end, Entry{edge.To, entry.Origin, op, from, by})
}

func (r *textbookRun) add(set input.Position, entry Entry) {
	r.reach(set)
	r.Work.Items++
	if key := (tagged{entry.Node, entry.Origin}); !r.members[set][key] {
		r.members[set][key] = true
		r.Sets[set] = append(r.Sets[set], entry)
	}
}

// reach opens the sets up to a position, which is then the furthest reached.
func (r *textbookRun) reach(p input.Position) {
	for len(r.Sets) <= int(p) {
		r.Sets, r.members = append(r.Sets, nil), append(r.members, map[tagged]bool{})
		r.Rejection = Rejection{At: p}
	}
}
