package job

import (
	"errors"
	"iter"
	"strings"

	"earley/internal/automaton"
	"earley/internal/console"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/sentence"
	"earley/internal/source"
)

const (
	// DefaultCount is how many random sentences are made without a Count.
	DefaultCount = 10
	// DefaultRoom is how much longer than the shortest a random sentence may be without a MaxLength.
	DefaultRoom = 100
)

// ErrEndless is the error for asking for all sentences of a recursive grammar with no bound.
var ErrEndless = errors.New("--all needs --max-length or -n, as this grammar is recursive")

// Generation says which sentences to make, and where they go.
type Generation struct {
	// All asks for every sentence once, the shortest first, in place of random ones.
	All              bool
	Count, MaxLength Bound
	Seed             uint64

	// Folder, if set, gets a file for each sentence. Else they are printed in Format.
	Folder string
	Format render.Format
	// Escape makes printed text safe for a terminal.
	Escape bool
}

// Generate prints or writes sentences. tooShort is set, and has been said, if MaxLength allows no random sentence.
func (l *Language) Generate(request Generation, out *console.Output, meter *limit.Meter) (tooShort bool, err error) {
	g := l.Resolved
	if !g.Productive().Has(g.Start) {
		message := "<" + g.Name(g.Start) + "> derives no text, so there is no sentence"
		return false, g.Files.ErrorAt(g.Symbols[g.Start].At, message, "earley lint says why")
	}
	unbounded := request.All && !request.MaxLength.Given && !request.Count.Given
	if unbounded && g.Pruned().Longest()[g.Start] == grammar.Never {
		return false, ErrEndless
	}
	meter.Begin(limit.Progress{Phase: limit.Generating, Subject: l.Name()})
	gen := &generator{language: l, request: request, out: out, meter: meter}
	sentences := gen.random
	if request.All {
		sentences = gen.all()
	}
	if request.Folder == "" {
		gen.print(sentences)
	} else if err := writeSentences(request.Folder, sentences, out); err != nil {
		return false, err
	}
	return gen.tooShort, gen.err
}

// generator is one call of Generate.
type generator struct {
	language *Language
	request  Generation
	out      *console.Output
	meter    *limit.Meter

	// These say why the random sentences ended early, if they did.
	tooShort bool
	err      error
}

func (g *generator) say(severity source.Severity, message string, hints ...string) {
	g.out.SayNow(console.Remark(severity, g.language.Name(), message, hints...))
}

func (g *generator) all() iter.Seq[string] {
	l := g.language
	sentences, sampled := sentence.All(l.Resolved, l.Lexer, g.request.MaxLength.Or(grammar.Never-1), g.meter)
	for _, token := range sampled {
		g.say(source.Note, "the token "+l.Resolved.Title(token)+" has too many spellings to list, and stands in one")
	}
	if g.request.Count.Given {
		return take(sentences, g.request.Count.Value, nil)
	}
	return sentences
}

func (g *generator) random(yield func(string) bool) {
	name := g.language.Name()
	mode := g.language.Lexer.Mode()
	sentences := g.randomSource()
	shortest := sentences.Shortest()
	maxLength := g.request.MaxLength.Or(shortest + DefaultRoom)
	switch {
	case shortest == grammar.Never:
		message := "no sentence can be written so that " + string(mode) + " mode reads it back"
		g.err = console.Remark(source.Error, name, message, "try --mode chars")
		return
	case shortest > int(input.MaxSize):
		g.err = input.ErrTooLong
		return
	case shortest > maxLength:
		g.tooShort = true
		g.say(source.Error, "the shortest sentence has "+source.Plural(shortest, mode.Unit()), "raise --max-length")
		return
	}
	count := g.request.Count.Or(DefaultCount)
	g.meter.Begin(limit.Progress{Phase: limit.Generating, Subject: name, Unit: "sentence", Total: int64(count)})
	for done := range count {
		g.meter.Reach(done)
		text, err := sentences.Next(maxLength)
		if err != nil {
			g.err = err
			return
		}
		if !yield(text) {
			return
		}
	}
}

// randomSource avoids line ends where the sentences go one to a line, unless the grammar cannot do without.
func (g *generator) randomSource() *sentence.Generator {
	l := g.language
	within := func(chars automaton.Set) *sentence.Generator {
		return sentence.NewGenerator(l.Resolved, l.Lexer, chars, newRandom(g.request.Seed), g.meter)
	}
	oneToALine := g.request.Format == render.Text && g.request.Folder == ""
	if oneToALine && (l.Lexer.Mentions('\n') || l.Lexer.Mentions('\r')) {
		lineEnds := automaton.NewSet(automaton.Range{Lo: '\n', Hi: '\n'}, automaton.Range{Lo: '\r', Hi: '\r'})
		sentences := within(lineEnds.Complement())
		if isUseful(sentences, g.request.MaxLength) {
			g.say(source.Note, "sentences that hold a line end are left out; --json and --out have them too")
			return sentences
		}
	}
	return within(l.Lexer.Mode().Universe())
}

// isUseful reports whether a source has a sentence that fits the length, and has more than the empty one.
func isUseful(sentences *sentence.Generator, maxLength Bound) bool {
	shortest := sentences.Shortest()
	if shortest == grammar.Never || shortest > maxLength.Or(shortest) {
		return false
	}
	return shortest > 0 || sentences.Longest() > 0
}

func (g *generator) print(sentences iter.Seq[string]) {
	// One sentence alone is a whole input, and needs no line of its own.
	several := g.request.All || g.request.Count.Or(DefaultCount) > 1
	oneToALine := several && g.request.Format == render.Text
	warned := false
	for text := range sentences {
		breaksLine := oneToALine && strings.ContainsAny(text, "\r\n")
		if breaksLine && !warned {
			g.say(source.Warning, `a sentence holds a line end, which is written as \n`,
				"--json and --out give each sentence exactly")
			warned = true
		}
		g.out.Results.Sentence(text, g.language.Lexer.Mode(), breaksLine || g.request.Escape, g.request.Format)
	}
}
