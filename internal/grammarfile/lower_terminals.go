package grammarfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/source"
)

// regulars holds the rules that have been inlined into a terminal. One that is nil is being inlined right now.
type regulars map[grammar.Symbol]*automaton.Expr

// terminal returns the one terminal for a text, a class, a pattern, an exception or, if it has a name, a token's body.
func (l *lowerer) terminal(e *expr, token string) grammar.Symbol {
	if e.op == opText && e.fold && !slices.ContainsFunc(e.text, func(c rune) bool { return c < rawByte && automaton.Folded(c).Size() > 1 }) {
		e.fold = false
	}
	var regular *automaton.Expr
	var dfa *automaton.DFA
	if e.op > opPattern || e.op == opName {
		// Compiling comes first, as it refuses what would be too large to spell.
		var missing *expr
		if regular, missing = l.regular(e); missing != nil {
			return l.appendSymbols(nil, missing)[0]
		}
		dfa = l.compile(e, regular)
	}
	t := &grammar.Terminal{Source: l.spell(e), Token: token, Automaton: dfa}
	if symbol, known := l.terminals[token+t.Source]; known {
		return symbol
	}
	d := grammar.Definition{Name: t.Source, Kind: grammar.Pattern, At: e.at, Terminal: t}
	if e.op == opText && !e.fold {
		t.Text, t.Automaton = l.textOf(e), automaton.Literal(l.charsOf(l.textOf(e)))
	} else if dfa == nil {
		regular, _ = l.regular(e)
		t.Automaton = l.compile(e, regular)
	}
	const longestName = 40
	switch {
	case e.op == opText:
		d.Kind = grammar.Literal
	case e.op == opClass && token == "":
		d.Kind, d.Name = grammar.Class, source.Shorten(e.set.String(), 2*longestName)
	case token != "" && len(d.Name) > longestName:
		d.Name = "/" + token + "/"
	case e.op == opExcept && t.Automaton.OneChar():
		d.Kind, d.Name = grammar.Class, source.Shorten(t.Automaton.Next(automaton.Start).String(), 2*longestName)
	case e.op == opExcept:
		d.Name = source.Shorten(d.Name, 2*longestName)
	}
	l.terminals[token+t.Source] = l.spec.Add(d)
	return l.terminals[token+t.Source]
}

func (l *lowerer) lowerToken(alternatives []*expr) {
	at := l.spec.Symbols[l.owner].At
	l.regulars.begin(l.owner)
	body := l.terminal(choiceAt(at, alternatives).bare(), l.spec.Name(l.owner))
	delete(l.regulars, l.owner)
	l.addAlternatives(l.owner, []grammar.Rule{{RHS: []grammar.Symbol{body}, Weight: 1, At: at}})
}

func (l *lowerer) lowerIgnored() {
	for _, e := range l.doc.ignored {
		regular, missing := l.regular(e)
		if missing != nil {
			l.fail(missing.at, "<"+missing.name+"> is never defined", suggest(&l.spec, missing.name)...)
		}
		l.spec.Ignored = append(l.spec.Ignored, &grammar.Terminal{Automaton: l.compile(e, regular), Source: l.spell(e)})
	}
	if len(l.doc.ignored) > 0 && !l.spec.Mode.Tokenised() {
		l.warn(l.doc.ignored[0].at, "nothing is skipped in "+string(l.spec.Mode)+" mode, so this has no effect")
	}
}

func (l *lowerer) compile(e *expr, regular *automaton.Expr) *automaton.DFA {
	dfa, err := automaton.Compile(regular, input.Universe(l.spec.Mode))
	if err != nil {
		l.fail(e.at, "this cannot be matched as one terminal: "+err.Error(), "write it as rules, or with smaller counts")
	}
	return dfa
}

func (r *regulars) begin(s grammar.Symbol) {
	if *r == nil {
		*r = regulars{}
	}
	(*r)[s] = nil
}

// regular returns an expression with its names replaced by their rules, or else the first name or prose that has none.
func (l *lowerer) regular(e *expr) (regular *automaton.Expr, missing *expr) {
	if e.wide && l.spec.Mode == grammar.Bytes {
		l.fail(e.at, "in bytes mode a class or a pattern matches bytes, and this one holds a character of several",
			`write a byte as \xHH, or put the character in a string`)
	}
	parts := make([]*automaton.Expr, len(e.parts))
	for i, part := range e.parts {
		if parts[i], missing = l.regular(part); missing != nil {
			return nil, missing
		}
	}
	switch e.op {
	case opName:
		return l.inline(e)
	case opText:
		return l.regularText(e), nil
	case opClass:
		return automaton.Chars(e.set), nil
	case opPattern:
		return e.pattern, nil
	case opSequence:
		return automaton.Sequence(parts...), nil
	case opChoice:
		return automaton.Choice(parts...), nil
	case opRepeat:
		return automaton.Repeat(parts[0], e.min, e.max), nil
	case opExcept:
		return automaton.Minus(parts[0], parts[1]), nil
	}
	return nil, e
}

func (l *lowerer) inline(name *expr) (*automaton.Expr, *expr) {
	symbol, defined := l.defined(name.name)
	if !defined {
		return nil, name
	}
	regular, met := l.regulars[symbol]
	if met && regular == nil {
		l.fail(name.at, "<"+name.name+"> is recursive, so it cannot be part of a token or an exception",
			`write it with * or +; or, if a - was meant as a terminal, write "-"`)
	}
	if met {
		return regular, nil
	}
	defer func(depth int) { l.depth = depth }(l.depth)
	l.at = max(name.at, 0)
	l.nest()
	l.regulars.begin(symbol)
	l.spec.Symbols[symbol].Inlined = true
	regular, missing := l.regular(choiceAt(name.at, l.bodies[symbol]))
	if l.regulars[symbol] = regular; missing != nil {
		delete(l.regulars, symbol)
	}
	return regular, missing
}

func (l *lowerer) regularText(e *expr) *automaton.Expr {
	if !e.fold || l.spec.Mode != grammar.Bytes {
		return automaton.Text(l.charsOf(l.textOf(e)), e.fold)
	}
	parts := make([]*automaton.Expr, len(e.text))
	for i, c := range e.text {
		var cases []*automaton.Expr
		for folded, n := automaton.Folded(c), 0; n < folded.Size(); n++ {
			cases = append(cases, l.regularText(textAt(e.at, []rune{folded.At(n)})))
		}
		parts[i] = automaton.Choice(cases...)
	}
	return automaton.Sequence(parts...)
}

// textOf returns the text of a literal as input would hold it.
func (l *lowerer) textOf(e *expr) string {
	text := make([]byte, 0, len(e.text))
	for _, c := range e.text {
		switch {
		case c >= rawByte && l.spec.Mode == grammar.Bytes:
			text = append(text, byte(plainChar(c)))
		case automaton.Surrogates.Contains(c):
			l.fail(e.at, fmt.Sprintf("U+%04X is half of a surrogate pair, which no text can hold", c), `write the whole character, as in \U0001F600`)
		default:
			text = utf8.AppendRune(text, plainChar(c))
		}
	}
	return string(text)
}

func (l *lowerer) charsOf(text string) []rune {
	if l.spec.Mode != grammar.Bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}

// classEscaper keeps a class from being read back as an option.
var classEscaper = strings.NewReplacer(`"`, `\"`, "'", `\'`, "<", `\<`, " ", `\x20`)

// spell writes a regular expression in the bnf notation, as one operand and with its names inlined.
func (l *lowerer) spell(e *expr) string {
	if e = e.bare(); e.op == opRepeat && e.max == 0 {
		return `""`
	}
	parts := make([]string, len(e.parts))
	for i, part := range e.parts {
		parts[i] = l.spell(part)
	}
	switch e.op {
	case opName:
		symbol, _ := l.defined(e.name)
		return l.spell(choiceAt(e.at, l.bodies[symbol]))
	case opText:
		if e.fold {
			return strconv.Quote(l.textOf(e)) + "i"
		}
		return strconv.Quote(l.textOf(e))
	case opClass:
		return classEscaper.Replace(e.set.String())
	case opChoice:
		return "(" + strings.Join(parts, " | ") + ")"
	case opSequence:
		return "(" + strings.Join(parts, " ") + ")"
	case opExcept:
		return "(" + parts[0] + " - " + parts[1] + ")"
	case opRepeat:
		return parts[0] + repeatText(e.min, e.max)
	}
	return e.name
}

func repeatText(least, most int) string {
	switch {
	case least == 0 && most == 1:
		return "?"
	case most != automaton.Unbounded:
		return fmt.Sprintf("{%d,%d}", least, most)
	case least == 0:
		return "*"
	case least == 1:
		return "+"
	}
	return fmt.Sprintf("{%d,}", least)
}
