package guess

import (
	"slices"

	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// fewestRules is how many names must have a rule before a fault is taken for a slip, and not for an error.
const fewestRules = 4

// Read reads all that a scanner has, as its author is likely to have meant it. infers is set under --infer.
func Read(text *syntax.Scanner, request notation.Request, infers bool) notation.Result {
	return table.read(text, request, infers)
}

func (all rows) read(text *syntax.Scanner, request notation.Request, infers bool) notation.Result {
	f := file{rows: all, now: always, request: request, text: text}
	if infers {
		f.now |= onPage | underInfer
	}
	return f.readFileOrPage()
}

// Alters reports whether detection or a guess gives a text in bnf another meaning than that notation does.
func Alters(text string) bool {
	var files source.FileSet
	file := &source.File{Text: text}
	s := syntax.NewScanner(file, files.Add(file))
	guessed := Read(s, notation.Request{}, false)
	if guessed.Notation != notation.BNF || guessed.Fault != nil {
		return true
	}
	// A guess is always said, so most texts need no second reading.
	if len(guessed.Doc.Warnings) == 0 {
		return false
	}
	isSame := func(a, b syntax.Rule) bool {
		return slices.EqualFunc(a.Alternatives, b.Alternatives, (*syntax.Expr).Equal)
	}
	named := notation.Read(s, notation.Request{Name: notation.BNF})
	return !slices.EqualFunc(guessed.Doc.Rules, named.Doc.Rules, isSame)
}

// file is a text, and how it is to be read.
type file struct {
	rows    rows
	now     occasion
	request notation.Request
	text    *syntax.Scanner
	// changes are the warnings about how the text differs from what was written.
	changes []*source.Diagnostic
	// hasSoundReading is set while a row looks for a better reading than one without a fault.
	hasSoundReading bool
}

// attempt is a file with its reading.
type attempt struct {
	file
	notation.Result
}

// attempt reads the file once. Of all rows, only those that are called from within a reader apply.
func (f file) attempt() attempt {
	request := f.request
	if f.now != always {
		request.Readers = map[notation.Name]func(*reading.Reader){
			notation.BNF:          f.readBNF,
			notation.Textbook:     f.readTextbook,
			notation.TextbookEBNF: f.readTextbookEBNF,
		}
	}
	return attempt{f, notation.Read(f.text, request)}
}

// read reads the file with all the guesses that apply. If they do not get rid of a fault, one is left to report.
func (f file) read() notation.Result {
	plain := f.attempt()
	isNamed := f.request.Name != "" || notation.IsDeclared(f.text.Rest())
	if isNamed || plain.NameDialect(f.text, f.request.Extension) || !plain.mayBeInformal() {
		return plain.Result
	}
	a := plain
	// A file that reads as ebnf keeps its text, since that notation has spaces in names and lines without bars.
	if a.Notation != notation.EBNF || a.Fault != nil {
		if respelled := f.respelled(f.now); respelled.text.Text() != f.text.Text() {
			a = respelled.attempt()
		}
	}
	for _, g := range f.rows {
		if g.reread != nil && g.when&a.occasion() != 0 {
			a.hasSoundReading = a.Fault == nil
			a = g.reread(a, g)
		}
	}
	switch {
	case a.Fault == nil:
		a.Doc.Warnings = slices.Concat(a.changes, a.Doc.Warnings)
		a.rewriteTree()
		return a.Result
	case a.getsFurtherThan(plain) && len(reading.ScanOutline(f.text).Defined) >= fewestRules:
		return a.Result
	}
	return plain.Result
}

// mayBeInformal also counts a file that was taken for ABNF by its telltales, and has a fault as such.
func (a attempt) mayBeInformal() bool {
	isDoubtfulABNF := a.Notation == notation.ABNF && a.Fault != nil && a.request.Extension != ".abnf"
	return (a.Notation.IsInformal() || isDoubtfulABNF) && !a.Clues.HasSections
}

func (a attempt) occasion() occasion {
	if a.Fault != nil {
		return a.now | afterFault
	}
	return a.now
}

// isConvincing reports whether a reading has no fault, and enough rules to show that this is no accident.
func (a attempt) isConvincing() bool { return a.Fault == nil && len(a.Doc.Defined()) >= fewestRules }

// getsFurtherThan reports whether both have a fault, and this one's comes later.
func (a attempt) getsFurtherThan(other attempt) bool {
	return a.Fault != nil && other.Fault != nil && a.Fault.At > other.Fault.At
}

// respelled returns the file with the changes that the rows of an occasion make to its text.
func (f file) respelled(now occasion) file {
	for _, g := range f.rows.on(now) {
		if g.text != nil {
			f = f.edited(g, g.text)
		}
	}
	return f
}

// draft is a text that a row is changing. Its scanner still has the text as it was.
type draft struct {
	*reading.Reader
	row   *row
	bytes []byte
}

// edited returns the file with the changes that a row makes to its text.
func (f file) edited(g *row, edit func(draft)) file {
	bytes := []byte(f.text.Text())
	r := reading.Run(f.text.Copy(), func(r *reading.Reader) { edit(draft{r, g, bytes}) })
	f.text = f.text.Over(string(bytes))
	f.changes = slices.Concat(f.changes, r.Doc.Warnings)
	return f
}

// overwrite puts a text at a place. Nothing moves, so messages still point into the file as it was written.
func (d draft) overwrite(at source.Pos, text string) { copy(d.bytes[len(d.Before(at)):], text) }

func (d draft) say(at source.Pos) { d.row.say(d.Reader, at) }
