package tuned_test

import (
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser/tuned"
)

func TestReleasedSnapshotsHoldNoSets(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> "(" <s> ")" | ""`)
	unit := l.Classes("(())")
	r := tuned.New(l.Resolved, l.Lexer, false)
	deepest := func(release bool) int {
		r.Start(nil, 0)
		for range 500 {
			older := r.Snapshot()
			r.Feed(unit)
			newer := r.Snapshot()
			if release {
				r.Release(older)
				r.Release(newer)
			}
			r.Feed(unit)
		}
		return r.Work().Deepest
	}
	if got := deepest(false); got < 1000 {
		t.Errorf("1000 snapshots held only %d sets", got)
	}
	if got := deepest(true); got > 10 {
		t.Errorf("%d sets were held, though every snapshot was released", got)
	}
}

func TestASnapshotCostsTheSameAtAnyDepth(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= "(" <s> ")" | ""`)
	closer := l.Classes(")")
	work := func(depth, trips int) int {
		r := tuned.New(l.Resolved, l.Lexer, false)
		r.Start(nil, 0)
		r.Feed(l.Classes(strings.Repeat("(", depth)))
		for range trips {
			s := r.Snapshot()
			r.Feed(closer)
			r.Restore(s)
			r.Release(s)
		}
		w := r.Work()
		return w.Items + w.Spans + w.Planning
	}
	shallow := work(5, 100) - work(5, 1)
	deep := work(5000, 100) - work(5000, 1)
	if shallow == 0 || deep != shallow {
		t.Errorf("99 returns took %d steps at depth 5, and %d at depth 5000", shallow, deep)
	}
}

func TestASnapshotOfAnEarlierInputCannotBeRestored(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= "a"`)
	r := tuned.New(l.Resolved, l.Lexer, false)
	r.Start(nil, 0)
	s := r.Snapshot()
	r.Start(nil, 0)
	defer func() {
		if recover() == nil {
			t.Error("it was restored")
		}
	}()
	r.Restore(s)
}
