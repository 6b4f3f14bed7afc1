package console

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/source"
)

func TestAMessageKeepsItsPlaceWhereBothStreamsMeet(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "both"))
	if err != nil {
		t.Fatal(err)
	}
	out := New(nil, file, file, nil).Output()
	out.Results.Line("before")
	out.Say(Remark(source.Warning, "in", "between"))
	out.Results.Line("after")
	out.Flush()
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(file.Name())
	if err != nil || string(got) != "before\nin: warning: between\nafter\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestQuietDropsResultsAndNotes(t *testing.T) {
	var both strings.Builder
	c := New(nil, &both, &both, nil)
	c.Quiet = true
	out := c.Output()
	out.Results.Line("result")
	out.SayNow(Remark(source.Note, "in", "dropped"))
	out.SayNow(Remark(source.Warning, "in", "kept"))
	if both.String() != "in: warning: kept\n" {
		t.Errorf("got %q", &both)
	}
}

func TestALongListOfMessagesIsCut(t *testing.T) {
	var messages []*source.Diagnostic
	for range 23 {
		messages = append(messages, Remark(source.Warning, "in", "again"))
	}
	var stderr strings.Builder
	New(nil, nil, &stderr, nil).Output().SayFirst(messages)
	want := strings.Repeat("in: warning: again\n", 20) + "in: warning: 3 more warnings not shown\n"
	if stderr.String() != want {
		t.Errorf("got %q", &stderr)
	}
}
