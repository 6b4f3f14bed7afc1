package bug_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"earley/internal/bug"
)

// indexBadly panics, after it has noted the line on which it will.
func indexBadly(place *string) {
	_, _, line, _ := runtime.Caller(0)
	*place = fmt.Sprintf("bug/bug_test.go:%d", line+2)
	_ = []int{}[line]
}

func TestAPanicBecomesAnErrorWithItsFirstPlace(t *testing.T) {
	var place string
	for name, work := range map[string]func(){
		"directly": func() { indexBadly(&place) },
		"passed on by a deferred function": func() {
			defer func() { panic(recover()) }()
			indexBadly(&place)
		},
		"caught and thrown again": func() {
			panic(bug.Catch(func() { indexBadly(&place) }))
		},
	} {
		e, isBug := errors.AsType[*bug.Error](bug.Catch(work))
		if !isBug || e.Place != place || !strings.Contains(e.Error(), "index out of range") {
			t.Errorf("%s: got %#v, want the place %s", name, e, place)
		}
	}
}

func TestWorkThatEndsGivesNoError(t *testing.T) {
	if err := bug.Catch(func() {}); err != nil || bug.Is(errors.New("no panic")) {
		t.Errorf("got %v", err)
	}
}
