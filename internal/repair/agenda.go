package repair

import "container/heap"

// task is a step of the search that waits for its turn.
type task struct {
	// harm is the least that a draft which comes of it can have.
	harm harm
	// order keeps equals in the order in which they were planned.
	order int
	// parent is the draft that the task would take further. A task without one is never dropped.
	parent *draft
	do     func()
}

// later plans a task that adds at least some harm to a draft.
func (s *search) later(parent *draft, added harm, do func()) {
	s.steps++
	s.agenda.push(task{harm: parent.harm + added, parent: parent, do: do})
}

// agenda is a heap with the least harmful task on top.
type agenda struct {
	tasks   []task
	planned int
}

func (a *agenda) push(t task) {
	t.order = a.planned
	a.planned++
	a.tasks = append(a.tasks, t)
	heap.Fix(a, len(a.tasks)-1)
}

func (a *agenda) pop() task {
	first := a.tasks[0]
	heap.Pop(a)
	return first
}

func (a *agenda) Len() int      { return len(a.tasks) }
func (a *agenda) Swap(i, j int) { a.tasks[i], a.tasks[j] = a.tasks[j], a.tasks[i] }
func (a *agenda) Push(t any)    { a.push(t.(task)) }

func (a *agenda) Less(i, j int) bool {
	x, y := &a.tasks[i], &a.tasks[j]
	return x.harm < y.harm || x.harm == y.harm && x.order < y.order
}

// Pop returns nothing, as the caller has read the top already.
func (a *agenda) Pop() any {
	a.tasks = a.tasks[:len(a.tasks)-1]
	return nil
}
