package tuned

import "slices"

// plan is what becomes of one span.
type plan struct {
	key planKey
	// keeps are the points that stay in the set being built.
	keeps []keep
	// exports are the entries of the origin's own set that the span advances.
	exports []export
	// accepts is set if the span is a sentence; root is then its node.
	accepts bool
	root    NodeIndex
	// passesOn is set if the span does nothing but advance one entry, and in one way.
	passesOn bool
	// isConditional is set if it steps over a predicate, and so may not hold before another class.
	isConditional bool

	// action computes the values of the nodes. In a plan that has none, every node is Leaf.
	hasAction bool
	action    Action
}

type keep struct {
	point Point
	// node is for what the point has read.
	node NodeIndex
}

type export struct {
	// slot is the point's index in the shape, and point what it becomes.
	slot  int32
	point Point
	// node is for the symbol that the item advances over.
	node NodeIndex
	// finishes is set if the item then has nothing left to read, so that it may be part of a right recursion.
	finishes bool
}

// plan returns the plan for a key, from the cache if it is there.
func (e *Engine) plan(key planKey) *plan {
	if p := *e.cache.entry(key); p != nil {
		return p
	}
	return e.newPlan(key)
}

func (e *Engine) newPlan(key planKey) *plan {
	e.meter.Check()
	e.work.Plans++
	p := e.planner.plan(key)
	// This estimate includes the plan's share of the table.
	bytes := 200 + 8*len(p.keeps) + 16*len(p.exports)
	if e.hasValues {
		bytes += e.addAction(p)
	}
	e.cache.addPlan(p, bytes)
	return p
}

// addAction has the builder compile the plan that was just worked out. It returns an estimate of the bytes taken.
func (e *Engine) addAction(p *plan) (bytes int) {
	template := e.planner.draftTemplate(p)
	p.action, p.hasAction = e.builder.Compile(template)
	if !p.hasAction {
		p.forgetNodes()
		return 0
	}
	if missing := int(template.LastResult) + 1 - len(e.span.Values); missing > 0 {
		e.span.Values = slices.Concat(e.span.Values, make([]Value, missing))
	}
	return 64 + 20*len(e.planner.ways)
}

func (p *plan) forgetNodes() {
	for i := range p.keeps {
		p.keeps[i].node = Leaf
	}
	for i := range p.exports {
		p.exports[i].node = Leaf
	}
	p.root = Leaf
}
