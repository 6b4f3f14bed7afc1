package grammar

import "earley/internal/source"

// FlowNode is an index into FlowGraph.Nodes.
type FlowNode int32

// NodeKind tells the nodes of a flow graph apart.
type NodeKind string

// Each nonterminal M has a start node •M and an end node M•, and each rule a node for each item.
const (
	StartNode NodeKind = "start"
	EndNode   NodeKind = "end"
	ItemNode  NodeKind = "item"
)

// EdgeKind tells the edges of a flow graph apart.
type EdgeKind string

// Entry and exit edges join a rule to its nonterminal. A terminal is a scan
// edge, and a nonterminal K is a call edge to •K with a return edge from K•.
const (
	EntryEdge  EdgeKind = "entry"
	ExitEdge   EdgeKind = "exit"
	ScanEdge   EdgeKind = "scan"
	CallEdge   EdgeKind = "call"
	ReturnEdge EdgeKind = "return"
)

// FlowPoint is a node of the flow graph with the edges that leave it.
type FlowPoint struct {
	Kind NodeKind
	// Symbol is the nonterminal that the node belongs to.
	Symbol Symbol
	// Item is set for an ItemNode.
	Item  Item
	Edges []FlowEdge
}

// FlowEdge is an edge of the flow graph.
type FlowEdge struct {
	Kind EdgeKind
	To   FlowNode
	// Symbol is the terminal of a scan edge, or the nonterminal of a call or return edge.
	Symbol Symbol
	// Resume is where the return edge that matches a call edge leads.
	Resume FlowNode
}

// FlowGraph is the grammar flow graph of Pingali and Bilardi. A sentence is a
// path from •S to S• on which calls and returns match.
type FlowGraph struct {
	Grammar *Grammar
	Nodes   []FlowPoint
	starts  []FlowNode
}

// FlowGraph builds the flow graph of what the start symbol reaches. That symbol's nodes come first.
func (g *Grammar) FlowGraph() *FlowGraph { return g.flowGraph(g.reachable) }

// WholeFlowGraph also has the rules of the file that the start symbol does not reach.
func (g *Grammar) WholeFlowGraph() *FlowGraph {
	roots := []Symbol{g.Start}
	for s, d := range g.Symbols {
		if d.Kind == Named && d.At != source.NoPos && !d.Inlined {
			roots = append(roots, Symbol(s))
		}
	}
	return g.flowGraph(g.ReachableFrom(roots...))
}

func (g *Grammar) flowGraph(symbols SymbolSet) *FlowGraph {
	f := &FlowGraph{Grammar: g, starts: make([]FlowNode, len(g.Symbols))}
	f.addNodes(g.Start)
	for s := range Symbol(len(g.Symbols)) {
		if s != g.Start && symbols.Has(s) && !g.Kind(s).IsTerminal() {
			f.addNodes(s)
		}
	}
	for n := range FlowNode(len(f.Nodes)) {
		if f.Nodes[n].Kind == ItemNode {
			f.addEdges(n)
		}
	}
	return f
}

func (f *FlowGraph) addNodes(s Symbol) {
	f.starts[s] = FlowNode(len(f.Nodes))
	f.Nodes = append(f.Nodes, FlowPoint{Kind: StartNode, Symbol: s}, FlowPoint{Kind: EndNode, Symbol: s})
	for _, id := range f.Grammar.RulesOf(s) {
		for item := f.Grammar.FirstItem(id); item <= f.Grammar.LastItem(id); item++ {
			f.Nodes = append(f.Nodes, FlowPoint{Kind: ItemNode, Symbol: s, Item: item})
		}
	}
}

func (f *FlowGraph) addEdges(n FlowNode) {
	add := func(from FlowNode, e FlowEdge) { f.Nodes[from].Edges = append(f.Nodes[from].Edges, e) }
	g := f.Grammar
	node := f.Nodes[n]
	if g.Dot(node.Item) == 0 {
		add(f.Start(node.Symbol), FlowEdge{Kind: EntryEdge, To: n})
	}
	switch next := g.Next(node.Item); {
	case next == NoSymbol:
		add(n, FlowEdge{Kind: ExitEdge, To: f.End(node.Symbol)})
	case g.Kind(next).IsTerminal():
		add(n, FlowEdge{Kind: ScanEdge, To: n + 1, Symbol: next})
	default:
		add(n, FlowEdge{Kind: CallEdge, To: f.Start(next), Symbol: next, Resume: n + 1})
		add(f.End(next), FlowEdge{Kind: ReturnEdge, To: n + 1, Symbol: next})
	}
}

// Start returns the node •s.
func (f *FlowGraph) Start(s Symbol) FlowNode { return f.starts[s] }

// End returns the node s•.
func (f *FlowGraph) End(s Symbol) FlowNode { return f.starts[s] + 1 }

// Label writes a node.
func (f *FlowGraph) Label(n FlowNode) string {
	switch node := f.Nodes[n]; node.Kind {
	case StartNode:
		return "•" + f.Grammar.Name(node.Symbol)
	case EndNode:
		return f.Grammar.Name(node.Symbol) + "•"
	default:
		return f.Grammar.ItemText(node.Item)
	}
}
