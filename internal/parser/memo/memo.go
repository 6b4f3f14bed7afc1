// Package memo is a recogniser that remembers its steps.
//
// To recognise, all that matters about a set is what can still come of it, and that recurs: within one kind of string
// at one kind of depth, a million positions have the same future. So this recogniser keeps one copy of each set
// (canonical.go), and remembers where each class has led from it (table.go). A step that it has taken before is one
// look in a table. Any other step is taken by the tuned engine, on the same sets.
//
// Where steps do not recur, as in palindromes, remembering only costs. The recogniser then lets the engine run alone
// for a stretch of input, which doubles each time. After each stretch, and whenever its table is full, it keeps just
// the sets that the parse can return to. So memory grows with the nesting of an input, and not with its length.
package memo

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/tuned"
)

// Recogniser is for one goroutine. Its methods for feeding are those of parser.Parser.
type Recogniser struct {
	engine      *tuned.Engine
	takesPrefix bool
	meter       *limit.Meter

	sets  *canonicalSets
	steps table
	// budget is how many sets and steps may be gained before all are dropped, which happens at fullAt.
	budget, fullAt int

	// state is where the parse stands, unless the engine runs alone.
	state state
	// foreseen is the class that Foresee has named at the position foreseenAt.
	foreseen   lexer.Class
	foreseenAt int64
	// taken counts the positions, and longest those of the longest sentence, or is -1.
	taken, longest int64

	// aloneLeft counts down the positions for which the engine runs alone, and stretch is how many it will get next.
	aloneLeft, stretch int
	// missWork is the work that new steps have taken since the position judgedAt.
	missWork int
	judgedAt int64
}

const (
	usualBudget  = 1 << 16
	firstStretch = 1 << 16
)

// New returns a recogniser that takes over a new engine, which must have no builder and not take prefixes itself.
// With takesPrefix, a sentence may end at every position.
func New(engine *tuned.Engine, takesPrefix bool) *Recogniser {
	engine.Start(nil, 0)
	r := &Recogniser{engine: engine, takesPrefix: takesPrefix, sets: newCanonicalSets(engine), steps: newTable()}
	r.SetBudget(usualBudget)
	return r
}

// SetBudget sets how many sets and steps the recogniser may gain before it drops them.
func (r *Recogniser) SetBudget(budget int) {
	r.budget = budget
	r.fullAt = budget
}

// Held returns how many sets and steps the recogniser holds.
func (r *Recogniser) Held() int { return r.steps.count + r.engine.Sets().Len() }

// Start begins an input. It needs no guess at the length.
func (r *Recogniser) Start(meter *limit.Meter, _ int) {
	r.meter = meter
	r.engine.Resume(meter)
	r.state = stateOf(0, noClassYet)
	if r.isEngineAlone() {
		r.dropUnpinnedSets()
	}
	r.taken, r.longest = 0, -1
	r.aloneLeft, r.stretch = 0, firstStretch
	r.missWork, r.judgedAt = 0, 0
	r.foreseenAt = -1
	r.allowPrefix()
}

// allowPrefix lets a sentence end here, unless that may depend on the next class.
func (r *Recogniser) allowPrefix() {
	if r.takesPrefix && !r.engine.Grammar().HasPredicates() {
		r.AllowEnd()
	}
}

// allowPrefixBefore does what allowPrefix has left undone.
func (r *Recogniser) allowPrefixBefore(next lexer.Class) {
	if r.engine.Grammar().HasPredicates() {
		r.Foresee(next)
		r.AllowEnd()
		r.foreseenAt = -1
	}
}

func (r *Recogniser) isEngineAlone() bool { return r.aloneLeft > 0 }

// Feed reads classes up to the first that cannot be read, and returns how many it took.
func (r *Recogniser) Feed(classes []lexer.Class) int {
	taken := 0
	for taken < len(classes) {
		batch := classes[taken:]
		if r.takesPrefix {
			batch = batch[:1]
			r.allowPrefixBefore(batch[0])
		}
		feed := r.feedBySteps
		if r.isEngineAlone() {
			feed = r.feedEngine
		}
		count, isRefused := feed(batch)
		taken += count
		if count > 0 {
			r.allowPrefix()
		}
		if isRefused {
			break
		}
	}
	r.meter.Reach(int(r.taken))
	return taken
}

// feedBySteps takes the steps that the table has, and then at most one that it lacks.
func (r *Recogniser) feedBySteps(classes []lexer.Class) (taken int, isRefused bool) {
	r.state, taken = r.steps.follow(r.state, classes)
	r.taken += int64(taken)
	if taken == len(classes) {
		return taken, false
	}
	next := r.step(classes[taken])
	if next == refusal {
		return taken, true
	}
	r.state = next
	r.taken++
	r.review()
	return taken + 1, false
}

// step returns where a class leads from the present state, and remembers that.
func (r *Recogniser) step(class lexer.Class) state {
	to := r.steps.entry(r.state, class).to
	if to == unknown {
		to = r.newStep(class)
		r.steps.add(r.state, class, to)
	}
	return to
}

// newStep has the engine take one step, and makes its set a canonical one.
func (r *Recogniser) newStep(class lexer.Class) state {
	r.moveEngine()
	if class == askEnd {
		if r.engine.CanEnd() {
			return canEnd
		}
		return refusal
	}
	entries := r.engine.Successor(class)
	r.missWork += 1 + len(entries)/4
	if len(entries) == 0 {
		return refusal
	}
	var top tuned.SetID
	if r.taken > 0 || len(entries) > 1 { // the set that holds only the goal is always there
		top = r.sets.setOf(entries)
	}
	return stateOf(top, r.sets.classOf(top, class))
}

// moveEngine puts the engine in the present state.
func (r *Recogniser) moveEngine() {
	const highestPosition = 1 << 30 // the engine needs the position only to show progress, and to know set 0
	position := lexer.Position(min(r.taken, highestPosition))
	r.engine.MoveTo(tuned.Location{Top: r.state.top(), Previous: r.state.previous(), Position: position})
}

// review empties the table if it is full, and lets the engine run alone if too many steps have been new.
func (r *Recogniser) review() {
	const workBetweenJudgements, longestStretch = 1 << 14, 1 << 22
	if r.Held() > r.fullAt {
		r.forget()
	}
	if r.missWork < min(workBetweenJudgements, r.budget) {
		return
	}
	// A new step costs about as much as eight by the engine alone.
	if 8*int64(r.missWork) > r.taken-r.judgedAt {
		r.moveEngine()
		r.aloneLeft = min(r.stretch, 8*r.budget)
		r.stretch = min(2*r.stretch, longestStretch)
	}
	r.missWork = 0
	r.judgedAt = r.taken
}

// feedEngine lets the engine run alone, up to the end of its stretch.
func (r *Recogniser) feedEngine(classes []lexer.Class) (taken int, isRefused bool) {
	classes = classes[:min(len(classes), r.aloneLeft)]
	taken = r.engine.Feed(classes)
	r.taken += int64(taken)
	r.aloneLeft -= taken
	if r.isEngineAlone() {
		return taken, taken < len(classes)
	}
	at := r.engine.Location()
	r.state = stateOf(at.Top, at.Previous)
	r.judgedAt = r.taken
	copied := r.dropUnpinnedSets()
	r.stretch = max(r.stretch, copied) // so that the copying takes linear time in all
	return taken, false
}

// dropUnpinnedSets drops the sets that the engine made when it ran alone, but for canonical copies of those that the
// state needs. It returns how many entries it copied.
func (r *Recogniser) dropUnpinnedSets() (copied int) {
	top, copied := r.sets.rebuild(r.state.top(), r.engine.Sets().Pinned(), r.meter)
	r.state = stateOf(top, r.state.previous())
	return copied
}

// forget drops all steps, and all sets that the state does not need.
func (r *Recogniser) forget() {
	top, copied := r.sets.rebuild(r.state.top(), 1, r.meter)
	r.state = stateOf(top, r.state.previous())
	r.steps.clear()
	r.fullAt = r.budget + 2*r.Held() + copied
}

// Foresee names the class that stands next, for the predicates that fail before it.
func (r *Recogniser) Foresee(next lexer.Class) {
	r.foreseen = next
	r.foreseenAt = r.taken
}

func (r *Recogniser) hasForeseen() bool { return r.foreseenAt == r.taken }

// prepareEngine makes the engine answer for the present position.
func (r *Recogniser) prepareEngine() {
	if !r.isEngineAlone() {
		r.moveEngine()
	}
	if r.hasForeseen() {
		r.engine.Foresee(r.foreseen)
	}
}

// Expected returns what could be read now, and whether what has been read is a sentence.
func (r *Recogniser) Expected() (expected []lexer.Expectation, isSentence bool) {
	r.prepareEngine()
	return r.engine.Expected()
}

// AwaitedHere returns the symbols that the items of the present set wait for.
func (r *Recogniser) AwaitedHere() []grammar.Symbol {
	r.prepareEngine()
	return r.engine.AwaitedHere()
}

// AllowEnd notes that a sentence may end at the present position.
func (r *Recogniser) AllowEnd() {
	if r.isSentence() {
		r.longest = r.taken
	}
}

func (r *Recogniser) isSentence() bool {
	if r.isEngineAlone() || r.hasForeseen() {
		r.prepareEngine()
		return r.engine.CanEnd()
	}
	return r.step(askEnd) == canEnd
}

// Longest returns the length of the longest sentence so far, or -1. It has more bits than a Position.
func (r *Recogniser) Longest() int64 { return r.longest }

// Sentence returns the longest sentence that ended where that was allowed.
func (r *Recogniser) Sentence() tuned.Sentence {
	return tuned.Sentence{Found: r.longest >= 0, End: lexer.Position(max(r.longest, 0))}
}

// Position returns how many classes have been taken.
func (r *Recogniser) Position() lexer.Position { return lexer.Position(r.taken) }

// Work returns what has been done since Start. A step that was remembered takes none.
func (r *Recogniser) Work() tuned.Work {
	work := r.engine.Work()
	work.Sets = int(r.taken) + 1
	return work
}
