package flex

// As in flex, the use of a definition is replaced by its text, which is then read like the rest of the pattern.

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const endOfFile = "<<EOF>>"

// mostExpanded bounds the text that definitions add to all patterns, which can double with each definition.
const mostExpanded = 1 << 20

// pattern is that of a rule.
type pattern struct {
	written string
	// head is the text of the token. tail is the trailing context that must follow it, or nil.
	head, tail *syntax.Expr
	// beginsLine is set for ^, and isEnd for <<EOF>>.
	beginsLine, isEnd bool
}

// flags are those of (?isx:...).
type flags struct{ ignoresCase, dotTakesLineEnd, ignoresSpace bool }

type patternReader struct {
	*reader
	flags    flags
	isInTail bool
	// inserted is the text of definitions that is read before the rest of the file, and insertedAt where it was named.
	inserted   string
	insertedAt source.Pos
}

var (
	definitionUse = regexp.MustCompile(`^\{([A-Za-z_][\w-]*)}`)
	counts        = regexp.MustCompile(`^\{(\d+)(,?)(\d*)}`)
	flagsOfGroup  = regexp.MustCompile(`^\?([isx]*)-?([isx]*):`)
)

func (r *reader) pattern() pattern {
	start := r.Pos()
	if r.Accept(endOfFile) {
		end := syntax.NewClass(start, automaton.One(automaton.EndOfText))
		return pattern{written: endOfFile, head: end, isEnd: true}
	}
	p := &patternReader{reader: r, flags: flags{ignoresCase: r.ignoresCase}}
	p.expand()
	read := pattern{beginsLine: p.accept("^")}
	read.head = p.choice()
	if p.accept("/") {
		p.isInTail = true
		read.tail = p.choice()
	}
	if at := p.pos(); read.tail == nil && p.accept("$") {
		read.tail = syntax.NewLiteral(at, syntax.TextOf("\n"))
	}
	if !endsPattern(p.ahead()) {
		p.failExpecting("the end of the pattern")
	}
	if p.inserted != "" {
		p.Fail(p.insertedAt, "this definition has white space outside of quotes", "put a comment on a line of its own")
	}
	read.written = r.Since(start)
	return read
}

func endsPattern(text string) bool { return text == "" || strings.IndexByte(" \t\r\n", text[0]) >= 0 }

// ahead returns some of the text that is still to be read.
func (p *patternReader) ahead() string {
	if p.inserted != "" {
		return p.inserted
	}
	return p.Rest()
}

func (p *patternReader) pos() source.Pos {
	if p.inserted != "" {
		return p.insertedAt
	}
	return p.Pos()
}

func (p *patternReader) advance(bytes int) {
	if p.inserted != "" {
		p.inserted = p.inserted[bytes:]
		return
	}
	p.Advance(bytes)
}

func (p *patternReader) sees(text string) bool { return strings.HasPrefix(p.ahead(), text) }

func (p *patternReader) accept(text string) bool {
	found := p.sees(text)
	if found {
		p.advance(len(text))
	}
	return found
}

// match reads what an expression matches here, and returns its groups, or nil.
func (p *patternReader) match(form *regexp.Regexp) []string {
	groups := form.FindStringSubmatch(p.ahead())
	if groups != nil {
		p.advance(len(groups[0]))
	}
	return groups
}

// next reads a character. A byte that is not UTF-8 is taken for Latin-1.
func (p *patternReader) next() rune {
	text := p.ahead()
	c, size := utf8.DecodeRuneInString(text)
	if c == utf8.RuneError && size == 1 {
		c = rune(text[0])
	}
	p.advance(size)
	return c
}

func (p *patternReader) failExpecting(expected string) {
	at, found := p.pos(), "the end of the pattern"
	if !endsPattern(p.ahead()) {
		found = strconv.Quote(string(p.next()))
	}
	p.Fail(at, "expected "+expected+", found "+found, "an operator or a space stands for itself in double quotes")
}

// expand puts the text of a definition in the place of its use, if one stands here.
func (p *patternReader) expand() {
	for {
		at := p.pos()
		use := p.match(definitionUse)
		if use == nil {
			return
		}
		text, isDefined := p.definitions[use[1]]
		if !isDefined {
			p.Fail(at, "there is no definition called "+use[1])
		}
		p.expanded += len(text) + len(p.inserted)/64 // which counts the copying too
		if p.expanded > mostExpanded {
			p.Fail(at, "the patterns are too large once their definitions are put in", "see whether one names itself")
		}
		hasAnchor := strings.HasPrefix(text, "^") || strings.HasSuffix(text, "$")
		endsTail := p.isInTail && !p.flags.ignoresSpace && endsPattern(p.ahead())
		if !hasAnchor && !endsTail { // flex leaves the parentheses out for these
			text = "(" + text + ")"
		}
		p.inserted = text + p.inserted
		p.insertedAt = at
	}
}

// skipLayout skips comments, and under the flag x also white space.
func (p *patternReader) skipLayout() {
	skipPast := func(end string) {
		length := strings.Index(p.ahead(), end)
		if length < 0 {
			p.Fail(p.pos(), "this comment is never closed", "end it with "+end)
		}
		p.advance(length + len(end))
	}
	for {
		switch {
		case p.accept("(?#"):
			skipPast(")")
		case p.flags.ignoresSpace && p.accept("/*"):
			skipPast("*/")
		case p.flags.ignoresSpace && p.ahead() != "" && endsPattern(p.ahead()):
			p.advance(1)
		default:
			return
		}
	}
}

func (p *patternReader) choice() *syntax.Expr {
	choice := syntax.NewChoice(p.pos(), p.series())
	for p.accept("|") {
		choice.Parts = append(choice.Parts, p.series())
	}
	return choice.Unwrapped()
}

func (p *patternReader) series() *syntax.Expr {
	series := syntax.NewSequence(p.pos())
	for p.skipLayout(); !p.atSeriesEnd(); p.skipLayout() {
		series.Parts = appendJoined(series.Parts, p.repeated(p.atom()))
		if p.repeatsSeries && counts.MatchString(p.ahead()) {
			series = syntax.NewSequence(series.At, p.counted(series))
		}
	}
	if len(series.Parts) == 0 {
		p.failExpecting("a pattern")
	}
	return series.Unwrapped()
}

func (p *patternReader) atSeriesEnd() bool {
	text := p.ahead()
	if after, isDollar := strings.CutPrefix(text, "$"); isDollar {
		if after == "" && p.inserted != "" {
			after = p.Rest()
		}
		return endsPattern(after)
	}
	return endsPattern(text) || strings.IndexByte("|)/", text[0]) >= 0
}

// appendJoined makes one literal of neighbours, so that messages show a keyword as a word.
func appendJoined(parts []*syntax.Expr, next *syntax.Expr) []*syntax.Expr {
	if len(parts) > 0 {
		last := parts[len(parts)-1]
		if last.Kind == syntax.Literal && next.Kind == syntax.Literal && last.Flags == next.Flags {
			last.Text = append(last.Text, next.Text...)
			return parts
		}
	}
	return append(parts, next)
}

func (p *patternReader) repeated(e *syntax.Expr) *syntax.Expr {
	defer p.Unnest(p.Depth())
	for ; ; p.Nest() {
		p.skipLayout()
		switch {
		case p.accept("*"):
			e = syntax.NewRepeat(e, 0, syntax.Unbounded)
		case p.accept("+"):
			e = syntax.NewRepeat(e, 1, syntax.Unbounded)
		case p.accept("?"):
			e = syntax.NewRepeat(e, 0, 1)
		case !p.repeatsSeries && counts.MatchString(p.ahead()):
			e = p.counted(e)
		default:
			return e
		}
	}
}

// counted reads {n}, {n,} or {n,m}.
func (p *patternReader) counted(e *syntax.Expr) *syntax.Expr {
	at := p.pos()
	count := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n > syntax.MaxRepeat {
			p.Fail(at, fmt.Sprint("a count can be at most ", syntax.MaxRepeat))
		}
		return n
	}
	groups := p.match(counts)
	least := count(groups[1])
	switch {
	case groups[2] == "":
		return syntax.NewRepeat(e, least, least)
	case groups[3] == "":
		return syntax.NewRepeat(e, least, syntax.Unbounded)
	case count(groups[3]) < least:
		p.Fail(at, "the second count is less than the first")
	}
	return syntax.NewRepeat(e, least, count(groups[3]))
}

func (p *patternReader) atom() *syntax.Expr {
	p.expand()
	at := p.pos()
	switch {
	case p.accept("("):
		return p.group()
	case p.accept(`"`):
		return p.quoted(at)
	case p.sees("["):
		return p.classes()
	case p.accept("."):
		if p.flags.dotTakesLineEnd {
			return syntax.NewClass(at, anyChar)
		}
		return syntax.NewClass(at, anyButLineEnd)
	case strings.IndexByte("*+?{}", p.ahead()[0]) >= 0:
		p.failExpecting("a pattern")
	}
	return p.charAtom()
}

func (p *patternReader) group() *syntax.Expr {
	defer p.Unnest(p.Depth())
	p.Nest()
	outer := p.flags
	if groups := p.match(flagsOfGroup); groups != nil {
		isOn := func(letter string, was bool) bool {
			return (was || strings.Contains(groups[1], letter)) && !strings.Contains(groups[2], letter)
		}
		p.flags = flags{isOn("i", outer.ignoresCase), isOn("s", outer.dotTakesLineEnd), isOn("x", outer.ignoresSpace)}
	}
	e := p.choice()
	if !p.accept(")") {
		p.failExpecting(`")"`)
	}
	p.flags = outer
	return e
}

// quoted reads a string, after its first quote.
func (p *patternReader) quoted(at source.Pos) *syntax.Expr {
	parts := []*syntax.Expr{p.literal(at, nil)}
	for !p.accept(`"`) {
		if p.ahead() == "" || p.sees("\n") {
			p.Fail(at, `this " is not closed on its line`, `write \" for the character`)
		}
		parts = appendJoined(parts, p.charAtom())
	}
	return syntax.NewSequence(at, parts...).Unwrapped()
}

func (p *patternReader) literal(at source.Pos, text syntax.Text) *syntax.Expr {
	e := syntax.NewLiteral(at, text)
	e.SetFlag(syntax.AnyCase, p.flags.ignoresCase)
	return e
}
