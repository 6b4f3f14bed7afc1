package parser

// A recogniser needs to know of a set only what can still come of it, and that recurs: within one kind of string at
// one kind of depth, a million positions have the same future. So this recogniser keeps one copy of each set
// (canonical.go), and remembers where each class has led from it. A step that it has taken before is one look in a
// table. Any other is taken by the tuned engine, on the same sets.
//
// Where steps do not recur, as in palindromes, remembering only costs. The recogniser then leaves the input to the
// tuned engine for a stretch, which doubles each time. After each stretch, and whenever its tables are full, it keeps
// just the sets that the parse can return to. So memory grows with the nesting of an input, and not with its length.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

type memo struct {
	engine *tuned
	store  canonicalSets

	// table has open addressing. Its size is a power of two, and shift takes a hash down to an index.
	table       []transition
	shift       uint
	transitions int
	// budget is how many sets and transitions may be gained before all are dropped, which happens at fullAt.
	budget, fullAt int

	state memoState
	// taken counts the positions, and longest those of the longest sentence, or is -1.
	taken, longest int64

	// plainLeft counts down the positions that are left to the tuned engine, and stretch is how many it will get next.
	plainLeft, stretch int
	// missWork is the work that new steps have taken since the position judgedAt.
	missWork int
	judgedAt int64
}

const (
	memoBudget   = 1 << 16
	firstStretch = 1 << 16
)

func newMemo(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *memo {
	m := &memo{engine: newTuned(g, alphabet, options), budget: memoBudget}
	m.engine.Start(nil, 0)
	m.store.init(m.engine)
	m.clearTable()
	m.fullAt = m.budget
	return m
}

func (m *memo) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(m, m.engine.g, in, m.engine.options, meter)
}

func (m *memo) Start(meter *limit.Meter, _ int) {
	t := m.engine
	t.meter = meter
	t.work = Work{}
	t.upkeepAt = 0
	t.sets.deepest = 1
	m.state = stateOf(0, noClassYet)
	if m.plainLeft > 0 {
		m.keepOnlyLive(t.sets.pinned)
	}
	m.taken, m.longest = 0, -1
	m.plainLeft, m.stretch = 0, firstStretch
	m.missWork, m.judgedAt = 0, 0
	if t.options.Prefix {
		m.AllowEnd()
	}
}

func (m *memo) Feed(classes []lexer.Class) int {
	taken := 0
	for taken < len(classes) {
		batch := classes[taken:]
		if m.engine.options.Prefix {
			batch = batch[:1]
		}
		feed := m.feedKnown
		if m.plainLeft > 0 {
			feed = m.feedPlainly
		}
		count, isRefused := feed(batch)
		taken += count
		if m.engine.options.Prefix && count > 0 {
			m.AllowEnd()
		}
		if isRefused {
			break
		}
	}
	m.engine.meter.Reach(int(m.taken))
	return taken
}

// feedKnown takes the steps that the table has, and then works out one that it has not.
func (m *memo) feedKnown(classes []lexer.Class) (taken int, isRefused bool) {
	state := m.state
	for ; taken < len(classes); taken++ {
		next := m.entry(state, classes[taken]).to
		if next <= refusal {
			break
		}
		state = next
	}
	m.state = state
	m.taken += int64(taken)
	if taken == len(classes) {
		return taken, false
	}
	next := m.follow(classes[taken])
	if next == refusal {
		return taken, true
	}
	m.state = next
	m.taken++
	m.review()
	return taken + 1, false
}

// follow returns where a class leads from the present state.
func (m *memo) follow(class lexer.Class) memoState {
	if known := m.entry(m.state, class).to; known != 0 {
		return known
	}
	m.load()
	to := m.work(class)
	m.transitions++
	if 2*m.transitions > len(m.table) {
		m.resize(2 * len(m.table))
	}
	*m.entry(m.state, class) = transition{m.state, to, class}
	return to
}

// work has the tuned engine take one step, and makes its set a canonical one.
func (m *memo) work(class lexer.Class) memoState {
	t := m.engine
	t.upkeepIfDue()
	if class == askEnd {
		t.buildSet(endOfInput)
		if t.built.found {
			return canEnd
		}
		return refusal
	}
	t.buildSet(lookaheadOf(class, false))
	m.missWork += 1 + len(t.kept)/4
	if len(t.kept) == 0 {
		return refusal
	}
	var top setID
	if t.position > 0 {
		top = m.store.setOf(t.kept)
	}
	return stateOf(top, t.firstAlike(t.sets.sets[top].shape, class))
}

// load puts the tuned engine in the present state, unless it is parsing by itself.
func (m *memo) load() {
	const highestPosition = 1 << 30 // positions serve only to show progress here
	if m.plainLeft == 0 {
		position := lexer.Position(min(m.taken, highestPosition))
		m.engine.cursor = cursor{pace: pace{position: position}, top: m.state.top(), previous: m.state.previous()}
	}
}

// review empties the tables if they are full, and hands over to the tuned engine if too many steps have been new.
func (m *memo) review() {
	const trialWork, longestStretch = 1 << 14, 1 << 22
	if m.transitions+len(m.engine.sets.sets) > m.fullAt {
		m.keepOnlyLive(1)
	}
	if m.missWork < min(trialWork, m.budget) {
		return
	}
	// A new step costs about as much as eight by the tuned engine alone.
	if 8*int64(m.missWork) > m.taken-m.judgedAt {
		m.load()
		m.plainLeft = min(m.stretch, 8*m.budget)
		m.stretch = min(2*m.stretch, longestStretch)
	}
	m.missWork = 0
	m.judgedAt = m.taken
}

func (m *memo) feedPlainly(classes []lexer.Class) (taken int, isRefused bool) {
	t := m.engine
	classes = classes[:min(len(classes), m.plainLeft)]
	taken = t.Feed(classes)
	m.taken += int64(taken)
	m.plainLeft -= taken
	if m.plainLeft > 0 {
		return taken, taken < len(classes)
	}
	m.state = stateOf(t.top, t.previous)
	m.judgedAt = m.taken
	held := m.keepOnlyLive(t.sets.pinned)
	if held > m.stretch { // the next time must be far enough off to pay for this
		m.stretch = held
	}
	return taken, false
}

// keepOnlyLive keeps so many sets as they are, and of the others a canonical copy of those that the state needs.
// It returns how many items that took.
func (m *memo) keepOnlyLive(staying setID) (held int) {
	top, held := m.store.rebuild(m.state.top(), staying)
	m.state = stateOf(top, m.state.previous())
	if staying == 1 {
		m.clearTable()
		m.fullAt = m.budget + 2*len(m.engine.sets.sets) + held
	}
	return held
}

func (m *memo) Expected() (expected []Expectation, canEnd bool) {
	m.load()
	return m.engine.Expected()
}

func (m *memo) AllowEnd() {
	answer := m.work
	if m.plainLeft == 0 {
		answer = m.follow
	}
	if answer(askEnd) == canEnd {
		m.longest = m.taken
	}
}

// Longest returns the length of the longest sentence so far, or -1. It has more bits than a Result.
func (m *memo) Longest() int64 { return m.longest }

func (m *memo) Finish() Result {
	t := m.engine
	result := Result{Accepted: m.longest >= 0, End: lexer.Position(max(m.longest, 0))}
	if !result.Accepted {
		expected, canEnd := m.Expected()
		result.Rejection = Rejection{At: lexer.Position(m.taken), Expected: slices.Clone(expected), CanEnd: canEnd}
	}
	t.work.Sets = int(m.taken) + 1
	t.work.Links = len(t.leo.links)
	t.work.Deepest = t.sets.deepest
	result.Work = t.work
	return result
}
