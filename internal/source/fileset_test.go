package source_test

import (
	"testing"

	"earley/internal/source"
)

func TestAPlaceNamesItsOwnFile(t *testing.T) {
	var files source.FileSet
	first := files.Add(&source.File{Name: "first", Text: "a\nb"})
	empty := files.Add(&source.File{Name: "empty"})
	last := files.Add(&source.File{Name: "last", Text: "é="})
	for at, want := range map[source.Pos]string{
		source.NoPos:  "first",
		first:         "first:1:1",
		first.Plus(3): "first:2:2",
		empty:         "empty:1:1",
		last.Plus(2):  "last:1:2",
	} {
		fault := files.ErrorAt(at, "wrong")
		if got := fault.Place(); got != want {
			t.Errorf("place %d is %s, want %s", at, got, want)
		}
		if got := files.PosOf(fault); got != at {
			t.Errorf("the error at %d gives back %d", at, got)
		}
	}
}
