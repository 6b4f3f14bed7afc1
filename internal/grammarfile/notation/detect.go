package notation

// Detection chooses a reader, and changes nothing in the text. A test first asks what is cheap to know: the extension,
// and the sign of the first rule. It then has real readers try the file, and weighs the clues that they gathered.
// A trial reads past faults, so a broken file is still recognised, and gets the error of its own notation.
// Each reader tries a file at most once, and the winner's trial serves as the reading.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// test reports whether a file is in the notation of some row.
type test func(*subject) bool

// subject is a file whose notation is sought, with what is known of it so far.
type subject struct {
	start   *syntax.Scanner
	request Request
	// rows is the table. Its tests reach it through here, since a variable cannot refer to itself.
	rows    []row
	scanned *reading.Outline
	trials  map[Name]*reading.Reader
}

func newSubject(start *syntax.Scanner, request Request) *subject {
	trials := map[Name]*reading.Reader{}
	return &subject{start: start, request: request, rows: table, trials: trials}
}

func (f *subject) detect() Name {
	for _, row := range f.rows {
		if slices.Contains(row.extensions, f.request.Extension) {
			return row.name
		}
	}
	rounds := []func(row) test{
		func(r row) test { return r.byForm },
		func(r row) test { return r.byTelltales },
		func(r row) test { return r.byHabits },
	}
	for _, testOf := range rounds {
		for _, row := range f.rows {
			if fits := testOf(row); fits != nil && fits(f) {
				return row.name
			}
		}
	}
	return BNF
}

func (f *subject) contains(text string) bool { return strings.Contains(f.start.Text(), text) }

func (f *subject) outline() *reading.Outline {
	if f.scanned == nil {
		f.scanned = reading.ScanOutline(f.start)
	}
	return f.scanned
}

func (f *subject) sign() string { return f.outline().Sign + f.outline().Tail() }

// trial returns what the reader of a notation makes of the file.
func (f *subject) trial(name Name) *reading.Reader {
	if f.trials[name] == nil {
		f.trials[name] = reading.Trial(f.start.Copy(), f.reader(name))
	}
	return f.trials[name]
}

func (f *subject) clues(name Name) *reading.Clues { return &f.trial(name).Clues }
