package lalr

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
)

const (
	// mostSpelledOut is the length of the longest text that an example has in place of a nonterminal.
	mostSpelledOut = 200
	// unwritableLength keeps tokens that match nothing, such as error, out of an example that can do without.
	unwritableLength = 50
)

// exampleLengths returns what a terminal counts for in an example. To the parser it is always one token.
func exampleLengths(d *grammar.Definition) grammar.Lengths {
	if d.Lengths.Least == grammar.Never {
		return grammar.Lengths{Least: unwritableLength, Most: unwritableLength}
	}
	return grammar.Lengths{Least: 1, Most: 1}
}

// paths holds a shortest way from the first state to each that it reaches.
type paths struct {
	g        *grammar.Grammar
	shortest *grammar.Shortest
	arrivals []arrival
}

// arrival is the last move of a way, and the length of the way's text.
type arrival struct {
	from   stateID
	by     grammar.Symbol
	length int
}

const unreached = -1

// shortestPaths leaves out the shifts that levels take away. A state is visited again whenever its way gets shorter.
func (t *Tables) shortestPaths(meter *limit.Meter) *paths {
	p := &paths{g: t.g, shortest: t.g.Shortest()}
	p.arrivals = slices.Repeat([]arrival{{length: unreached}}, len(t.states))
	p.arrivals[0].length = 0
	for queue := []stateID{0}; len(queue) > 0; queue = queue[1:] {
		meter.Check()
		from := queue[0]
		for _, move := range slices.Concat(t.states[from].shifts, t.states[from].gotos) {
			length := p.arrivals[from].length + p.shortest.Length[move.symbol]
			if p.reaches(move.to) && p.arrivals[move.to].length <= length {
				continue
			}
			if t.g.Kind(move.symbol).IsTerminal() && t.contestOf(from, move.symbol).shift == noState {
				continue
			}
			p.arrivals[move.to] = arrival{from, move.symbol, length}
			queue = append(queue, move.to)
		}
	}
	return p
}

func (p *paths) reaches(s stateID) bool { return p.arrivals[s].length != unreached }

// inputTo returns the shortest texts of the symbols on the way to a state.
func (p *paths) inputTo(s stateID) []grammar.Symbol {
	var pending, input []grammar.Symbol
	for ; s != 0; s = p.arrivals[s].from {
		pending = append(pending, p.arrivals[s].by)
	}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch length := p.shortest.Length[next]; {
		case length == 0:
		case p.g.Kind(next).IsTerminal() || length > mostSpelledOut:
			input = append(input, next)
		default:
			for _, part := range slices.Backward(p.g.Rules[p.shortest.Rule[next]].RHS) {
				pending = append(pending, part)
			}
		}
	}
	return input
}
