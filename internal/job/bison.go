package job

// A plain .y file is read as bnf, whose tokens, precedence and choice of a tree are not quite bison's. So each input
// is also tried with the file read as yacc, and the user is told where that gives another verdict or tree.

import (
	"slices"
	"strings"

	"earley/internal/console"
	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/prefer"
	"earley/internal/render"
	"earley/internal/source"
)

// isPlainYacc reports whether a file that may be meant for yacc was detected to be in another notation.
func isPlainYacc(loaded *grammarfile.Loaded, options grammarfile.Options) bool {
	return options.Syntax == "" && loaded.Syntax.IsInformal() && notation.MayBeYacc(loaded.Grammar.Files.Main())
}

// AsBisonReadsIt returns the grammar of a plain .y file read as yacc. Any other grammar it returns as it is.
func AsBisonReadsIt(loaded *grammarfile.Loaded, options grammarfile.Options) *grammarfile.Loaded {
	if !isPlainYacc(loaded, options) {
		return loaded
	}
	options.Syntax = notation.Yacc
	if yacc, err := grammarfile.Load(loaded.Grammar.Files.Main(), options); err == nil {
		return yacc
	}
	return loaded
}

func readAs(loaded *grammarfile.Loaded) string {
	return "the grammar was read as " + string(loaded.Syntax)
}

// asYacc is the remedy for an input that only bison's reading accepts.
func asYacc(t *trouble) []candidate {
	if !isPlainYacc(t.loaded, t.grammar) {
		return nil
	}
	c := candidate{setup: t.setup, wording: readAs(t.loaded) + "; " + claimOfAcceptance + " with --syntax yacc"}
	c.grammar.Syntax = notation.Yacc
	return []candidate{c}
}

// compareWithBison says how bison's reading differs on an input that was accepted.
func (w *Worker) compareWithBison(r *Reply) {
	a := w.parser.adviser
	if r.Failure != nil || w.question.Need == NeedTokens || !isPlainYacc(a.language.Loaded, a.given.grammar) {
		return
	}
	var difference *source.Diagnostic
	a.mu.Lock()
	attempt(w.Meter, a.observer, func() { difference = w.differenceOfBison(r) })
	a.mu.Unlock()
	if difference != nil {
		w.Out.Say(difference)
	}
}

const refusedByBison = "bison's parser would fail on this input"

// differenceOfBison returns nil if both readings agree, or if the file does not read as yacc.
func (w *Worker) differenceOfBison(r *Reply) *source.Diagnostic {
	remark := func(severity source.Severity, difference string) *source.Diagnostic {
		message := readAs(w.Language.Loaded) + "; " + difference
		return console.Remark(severity, r.Title(), message, "pass --syntax yacc for bison's reading")
	}
	a := w.parser.adviser
	options := a.given.grammar
	options.Syntax = notation.Yacc
	yacc := a.languageWith(options)
	if yacc == nil {
		return nil
	}
	switch accepted, isKnown := a.verdictOf(yacc, r.Text.File.Text, w.Meter); {
	case !isKnown:
		return remark(source.Note, "this input is too long to compare that with bison's reading")
	case !accepted:
		return remark(source.Warning, "bison's reading rejects this input")
	case w.question.WatchesBison && w.isLostToBison(yacc, r.Text.File):
		return remark(source.Warning, refusedByBison)
	case !w.question.showsPreferredTree:
		return nil
	}
	own, _ := w.preferredTree(w.Language, r.Text.File)
	switch bisons, isRefused := w.preferredTree(yacc, r.Text.File); {
	case isRefused:
		return remark(source.Warning, refusedByBison)
	case bisons != own:
		return remark(source.Warning, "bison gives this input another tree")
	}
	return nil
}

// verdictOf recognises ever longer beginnings of a text, and gives up at the bounds of a trial.
func (a *adviser) verdictOf(l *Language, text string, meter *limit.Meter) (accepted, isKnown bool) {
	if len(text) > mostTrialBytes {
		return false, false
	}
	whole := setup{exact: a.given.exact, prefix: a.given.prefix}
	for size := firstTrialBytes; size < len(text); size *= 2 {
		if a.recognise(l, whole, text[:size], meter).items >= mostTrialItems {
			return false, false
		}
	}
	return a.recognise(l, whole, text, meter).accepted, true
}

// isLostToBison reports whether bison's tables refuse a sentence of a language that was read as yacc.
func (w *Worker) isLostToBison(l *Language, file *source.File) bool {
	if !canWatchBison(l, w.options) {
		return false
	}
	watcher := w.watcher
	w.watcher = nil // one that is cut short cannot be used again
	if watcher == nil {
		watcher = parser.NewBisonWatcher(l.Resolved, l.Lexer, parser.Options{Exact: w.options.Exact, VerdictOnly: true})
	}
	in := &w.parser.adviser.in
	l.Lexer.Split(file, in)
	isLost := watcher.Parse(in, w.Meter).Accepted && watcher.Refuses()
	w.watcher = watcher
	return isLost
}

// treeFinder is what preferredTree keeps from one input to the next, for one language.
type treeFinder struct {
	parser  parser.Parser
	chooser prefer.Chooser
	in      lexer.Input
}

// preferredTree returns the text of the tree that parse prints for a sentence of a language.
// isRefused is set if the language's own tool would reject that sentence.
func (w *Worker) preferredTree(l *Language, file *source.File) (tree string, isRefused bool) {
	finder := w.finders[l]
	if finder == nil {
		options := parser.Options{Engine: parser.Auto, Forest: true, Prefix: w.options.Prefix, Exact: w.options.Exact}
		finder = &treeFinder{parser: l.NewParser(options), chooser: prefer.For(l.Resolved)}
	}
	delete(w.finders, l) // one that is cut short cannot be used again
	l.Lexer.Split(file, &finder.in)
	f := finder.parser.Parse(&finder.in, w.Meter).Forest
	choice := finder.chooser.Choose(f, w.Meter)

	var text strings.Builder
	printer := render.NewPrinter(&text, false)
	trees := render.Trees{Grammar: f.Grammar, All: slices.Values([]forest.Tree{choice.Tree}), Meter: w.Meter}
	printer.Trees(&render.Outcome{Input: &finder.in}, trees, render.Sexpr)
	printer.Flush()
	w.finders[l] = finder
	return text.String(), choice.Refusal != nil
}
