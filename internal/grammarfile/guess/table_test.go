package guess_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/guess"
	"earley/internal/grammartest"
)

var update = flag.Bool("update", false, "write the table of guesses in docs/notations.md")

// setting is the circumstances in which the example of a row is read.
type setting struct {
	file, frame string
	infers      bool
}

var (
	plainFile  = setting{"g", "%s", false}
	fencedPage = setting{"g.md", "```\n%s\n```\n", false}
	paragraphs = setting{"g.md", "%s", false}
	underInfer = setting{"g", "%s", true}
)

// settingOf returns the least that a row needs.
func settingOf(row guess.Row) setting {
	switch {
	case row.NeedsInfer:
		return underInfer
	case row.NeedsParagraphs:
		return paragraphs
	case row.NeedsPage:
		return fencedPage
	}
	return plainFile
}

// try reports whether the example of a row has the verdict that the row gives, and returns all that was said.
func try(t *testing.T, row guess.Row, s setting) (holds bool, said string) {
	t.Helper()
	text, options := fmt.Sprintf(s.frame, row.Grammar), grammarfile.Options{Infer: s.infers}
	if fault := filetest.FaultOf(s.file, text, options); fault != "" {
		return false, fault
	}
	l := grammartest.Load(t, s.file, text, options)
	said = fmt.Sprint(l.Loaded.Warnings, l.Loaded.Guesses)
	if row.Accepts != "" {
		return l.Parse(row.Accepts).Accepted, said
	}
	return !l.Parse(row.Rejects).Accepted, said
}

func TestEachExampleNeedsItsRow(t *testing.T) {
	for _, row := range guess.Rows() {
		t.Run(row.Name, func(t *testing.T) {
			holds, said := try(t, row, settingOf(row))
			if !holds {
				t.Fatalf("the example does not hold: %s", said)
			}
			message := strings.NewReplacer("%s", ".+", "%q", `".+"`, "%%", "%").Replace(regexp.QuoteMeta(row.Message))
			if !regexp.MustCompile(message).MatchString(said) || strings.Contains(said, "%!") {
				t.Errorf("the messages are %s, want %q", said, row.Message)
			}
			guess.Without(t, row.Name)
			if holds, _ := try(t, row, settingOf(row)); holds {
				t.Error("the example holds without the row")
			}
		})
	}
}

func TestARowAppliesOnlyOnItsOccasion(t *testing.T) {
	for _, row := range guess.Rows() {
		if row.NeedsInfer || row.NeedsPage || row.NeedsParagraphs {
			// Some grammars reject the text for another reason, and then must not have said this.
			holds, said := try(t, row, plainFile)
			if holds && (row.Accepts != "" || row.Message != "" && strings.Contains(said, row.Message)) {
				t.Errorf("%s applies to a plain file", row.Name)
			}
		}
	}
}

func TestWhatIsGuessedIsSaid(t *testing.T) {
	for _, row := range guess.Rows() {
		if row.Message == "" && !row.MakesProse {
			t.Errorf("%s has no message", row.Name)
		}
	}
}

func TestANamedNotationIsNotGuessedAt(t *testing.T) {
	l := grammartest.Load(t, "g.md", "```\n%syntax bnf\ns ::= 'a' | '...' | 'z'\n```\n", grammarfile.Options{})
	counts{"...": 1, "m": 0}.Check(t, l)
}

func TestTheManualHasTheTable(t *testing.T) {
	const header = "| guess | when | meaning |\n|---|---|---|\n"
	want := header
	for _, row := range guess.Rows() {
		name := row.Name
		if row.Message == "" {
			name += " °"
		}
		want += fmt.Sprintf("| %s | %s | %s |\n", name, row.When, strings.ReplaceAll(row.Meaning, "|", `\|`))
	}
	path := filepath.Join(grammartest.Root(), "docs", "notations.md")
	before, rest, _ := strings.Cut(grammartest.ReadFile(t, path), header)
	got, after, _ := strings.Cut(header+rest, "\n\n")
	switch {
	case *update:
		if err := os.WriteFile(path, []byte(before+want+"\n"+after), 0o600); err != nil {
			t.Fatal(err)
		}
	case got+"\n" != want:
		t.Errorf("%s is out of date: run go test ./internal/grammarfile/guess -update", path)
	}
}

func FuzzGuesses(f *testing.F) {
	var seeds []filetest.Form
	for _, row := range guess.Rows() {
		seeds = append(seeds, filetest.Form{Text: row.Grammar})
	}
	filetest.Fuzz(f, "g", seeds, "")
}
