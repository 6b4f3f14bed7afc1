package render

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/grammarfile"
	"earley/internal/lint"
	"earley/internal/source"
)

// The text of lint cuts its lists at these lengths. JSON has them whole.
const (
	mostInSet       = 16
	mostConflicts   = 20
	mostRulesOfEach = 4
)

// Describe says how a grammar was read.
func Describe(loaded *grammarfile.Loaded) string {
	g := loaded.Grammar
	mode := loaded.Lexical.Mode
	rules := source.Plural(len(g.Rules), "rule")
	return fmt.Sprintf("notation %s, mode %s, start <%s>, %s", loaded.Syntax, mode, g.Name(g.Start), rules)
}

// Lint prints the facts of a grammar, and its faults last, where a reader's eye falls.
func (p *Printer) Lint(r *lint.Report, format Format) {
	if format == JSON {
		p.record(func() { p.lintJSON(r) })
		return
	}
	files := r.Loaded.Grammar.Files
	p.line(p.paint(strongStyle, files.Main().Name), ": ", source.Printable(Describe(r.Loaded)))
	p.sideFiles(r.Loaded)
	p.line()
	for _, facts := range r.Symbols {
		p.facts(facts)
	}
	p.line()
	if r.Table != nil {
		p.table(r.Table)
		p.line()
	}
	p.conflicts(r, files)
	p.line()
	if r.LALR != nil {
		p.lalr(r.LALR)
		p.line()
	}
	p.guesses(r.Loaded)
	p.unread(r.Loaded)
	for _, f := range r.Findings {
		d := *f.Diagnostic
		d.Message += " [" + string(f.Code) + "]"
		p.labelled(&d, string(d.Severity))
	}
	p.line(source.Plural(r.Count(source.Error), "error"), ", ", source.Plural(r.Count(source.Warning), "warning"))
}

func (p *Printer) guesses(loaded *grammarfile.Loaded) {
	for _, guess := range loaded.Guesses {
		d := loaded.Grammar.Files.WarningAt(guess.At, guess.Message+" ["+string(guess.Kind)+"]")
		d.Severity = source.Note
		p.labelled(d, "guess")
	}
	if len(loaded.Guesses) > 0 {
		p.line()
	}
}

func cutList(items []string, most int) string {
	if len(items) > most {
		items = append(slices.Clip(items[:most]), fmt.Sprintf("… (%d more)", len(items)-most))
	}
	return strings.Join(items, " ")
}

func (p *Printer) facts(f lint.Facts) {
	p.put(p.paint(symbolStyle, f.Name))
	first := f.First
	if f.Nullable {
		p.put(", nullable")
		first = append([]string{"ε"}, first...)
	}
	if f.LeftRecursive {
		p.put(", left-recursive")
	}
	p.line()
	p.line("  FIRST   ", p.paint(terminalStyle, cutList(first, mostInSet)))
	p.line("  FOLLOW  ", p.paint(terminalStyle, cutList(f.Follow, mostInSet)))
}

func (p *Printer) conflicts(r *lint.Report, files *source.FileSet) {
	switch {
	case r.LL1:
		p.line(p.paint(strongStyle, "LL(1): yes"))
	case len(r.Conflicts) == 0:
		p.line(p.paint(strongStyle, "LL(1): no"), ", it is left-recursive")
	default:
		p.line(p.paint(strongStyle, "LL(1): no"), ", ", source.Plural(len(r.Conflicts), "conflict"))
	}
	for _, c := range r.Conflicts[:min(len(r.Conflicts), mostConflicts)] {
		lookahead := cutList(c.Lookahead, mostInSet)
		p.line("  in ", p.paint(symbolStyle, c.Symbol), " before ", p.paint(terminalStyle, lookahead))
		for _, rule := range c.Rules[:min(len(c.Rules), mostRulesOfEach)] {
			p.line("    ", p.paint(faintStyle, lineOf(files, rule.At)), "  ", source.Printable(rule.Text))
		}
		if more := len(c.Rules) - mostRulesOfEach; more > 0 {
			p.line("    … (", decimal(more), " more)")
		}
	}
	if more := len(r.Conflicts) - mostConflicts; more > 0 {
		p.line("  … (", decimal(more), " more; --json lists all)")
	}
}

// lineOf names the line of a rule.
func lineOf(files *source.FileSet, at source.Pos) string {
	if at == source.NoPos {
		return "built in"
	}
	file, offset := files.Locate(at)
	return file.Name + ":" + decimal(file.Position(offset).Line)
}

// grammarPlace writes the line and column of a place in a grammar, and its file if the grammar has several.
func (p *Printer) grammarPlace(files *source.FileSet, at source.Pos) {
	file, offset := files.Locate(at)
	if files.Len() > 1 && at != source.NoPos {
		p.key("file").string(file.Name)
	}
	p.place(file, offset)
}

func (p *Printer) lintJSON(r *lint.Report) {
	g := r.Loaded.Grammar
	p.key("syntax").string(string(r.Loaded.Syntax))
	p.key("mode").string(string(r.Loaded.Lexical.Mode))
	p.key("start").string(g.Name(g.Start))
	p.key("findings").objects(len(r.Findings), func(i int) {
		f := r.Findings[i]
		p.key("severity").string(string(f.Severity))
		p.key("code").string(string(f.Code))
		p.key("symbol").string(f.Symbol)
		p.grammarPlace(g.Files, g.Files.PosOf(f.Diagnostic))
		p.key("message").string(f.Message)
		p.key("hints").strings(f.Hints)
	})
	if guesses := r.Loaded.Guesses; len(guesses) > 0 {
		p.key("guesses").objects(len(guesses), func(i int) {
			p.key("kind").string(string(guesses[i].Kind))
			p.key("subject").string(guesses[i].Subject)
			p.grammarPlace(g.Files, guesses[i].At)
			p.key("message").string(guesses[i].Message)
		})
	}
	p.codeJSON(r.Loaded)
	p.key("symbols").object(func() {
		for _, facts := range r.Symbols {
			p.key(facts.Name).object(func() {
				p.key("nullable").bool(facts.Nullable)
				p.key("left_recursive").bool(facts.LeftRecursive)
				p.key("first").strings(facts.First)
				p.key("follow").strings(facts.Follow)
			})
		}
	})
	if r.Table != nil {
		p.tableJSON(r.Table)
	}
	p.key("ll1").bool(r.LL1)
	p.key("conflicts").objects(len(r.Conflicts), func(i int) {
		c := r.Conflicts[i]
		p.key("symbol").string(c.Symbol)
		p.grammarPlace(g.Files, c.At)
		p.key("lookahead").strings(c.Lookahead)
		p.rulesJSON("rules", c.Rules, g.Files)
	})
	if r.LALR != nil {
		p.key("lalr").object(func() { p.lalrJSON(r.LALR) })
	}
}
