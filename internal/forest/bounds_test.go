package forest_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"earley/internal/forest"
	"earley/internal/grammartest"
	"earley/internal/limit"
)

func TestABigCountIsFreedAfterItsLastUse(t *testing.T) {
	for rules, text := range map[string]string{
		`<s> ::= ("a" | [ab])*`: strings.Repeat("a", 1000),
		catalan:                 strings.Repeat("b", 60),
	} {
		if kept := grammartest.BNF(t, rules).Parse(text).Forest.BigCountsKept(); kept != 1 {
			t.Errorf("%s keeps %d big counts, want only the root's", rules, kept)
		}
	}
}

func TestACycleIsUnrolledAsOftenAsAsked(t *testing.T) {
	// Each time round, <a> may go straight to itself or by way of <b>.
	f := grammartest.BNF(t, `<a> ::= <a> | <b> | "x"; <b> ::= <a>`).Parse("x").Forest
	for unroll, want := range []int{1, 3, 7} {
		got := 0
		for range f.Trees(unroll, nil) {
			got++
		}
		if got != want {
			t.Errorf("unrolled %d times it has %d trees, want %d", unroll, got, want)
		}
	}
}

// stoppedMeter returns a meter whose time has run out.
func stoppedMeter() *limit.Meter {
	aborted := make(chan struct{})
	watchdog := limit.Watch(limit.Limits{Timeout: time.Nanosecond}, func(error) { close(aborted) })
	defer watchdog.Close()
	meter := watchdog.NewMeter()
	<-aborted
	return meter
}

func TestEveryWalkHeedsItsMeter(t *testing.T) {
	f := grammartest.BNF(t, catalan).Parse("bbbb").Forest
	meter := stoppedMeter()
	for name, walk := range map[string]func(){
		"count":       func() { f.Count(meter) },
		"first":       func() { f.First(meter) },
		"best":        func() { f.Best(meter) },
		"summary":     func() { f.Summarise(meter) },
		"ambiguities": func() { f.Ambiguities(meter) },
		"listing":     func() { f.Listing(meter)(func(forest.Entry) bool { return true }) },
		"distinguisher": func() {
			f.First(nil).Visit(forest.View{Distinguisher: f.Distinguisher(forest.Shown{}, meter)}, &tally{})
		},
	} {
		err := meter.Run(func() error {
			walk()
			return nil
		})
		if !errors.Is(err, limit.ErrTime) {
			t.Errorf("%s gives %v, want a stop", name, err)
		}
	}
}
