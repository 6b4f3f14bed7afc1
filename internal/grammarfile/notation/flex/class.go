package flex

// flex reads bytes, and the lexer here reads characters. So a byte above 127 stands for each character whose UTF-8
// begins with it, and a byte that can only continue a character stands for nothing.

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func span(lo, hi rune) automaton.Set { return automaton.NewSet(automaton.Range{Lo: lo, Hi: hi}) }

var (
	anyChar       = automaton.Set{}.Complement()
	anyButLineEnd = anyChar.Without(automaton.One('\n'))
	beyondASCII   = anyChar.Without(span(0, unicode.MaxASCII))
	anyByte       = span(0, 0xFF)
	continuations = span(0x80, 0xBF)
)

// posixClasses gives the ranges of each class as pairs of characters.
var posixClasses = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "  \t\t", "cntrl": "\x00\x1f\x7f\x7f", "digit": "09", "graph": "!~",
	"lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "  \t\r", "upper": "AZ", "xdigit": "09AFaf",
}

var (
	posixClass   = regexp.MustCompile(`^\[:(\^?)([a-zA-Z]+):]`)
	numberEscape = regexp.MustCompile(`^\\(?:([0-7]{1,3})|x([[:xdigit:]]{1,2}))`)
)

// class holds what was given as bytes apart from the characters beyond ASCII that were typed.
type class struct {
	bytes, typed automaton.Set
	// excluded holds the typed characters of a negated class.
	excluded automaton.Set
}

// char reads a character or an escape.
func (p *patternReader) char() syntax.Char {
	const letters, meanings = "abfnrtv", "\a\b\f\n\r\t\v"
	if groups := p.match(numberEscape); groups != nil {
		number, err := strconv.ParseInt(groups[1], 8, 32)
		if err != nil {
			number, _ = strconv.ParseInt(groups[2], 16, 32) // the pattern allows nothing else
		}
		return syntax.Numbered(rune(number & 0xFF))
	}
	isEscape := p.accept(`\`)
	if p.ahead() == "" || p.sees("\n") {
		p.failExpecting("a character")
	}
	c := p.next()
	if i := strings.IndexRune(letters, c); isEscape && i >= 0 {
		return syntax.Char(meanings[i])
	}
	return syntax.Char(c)
}

// charAtom reads a character, which may be spelled as the escapes of its bytes.
func (p *patternReader) charAtom() *syntax.Expr {
	at := p.pos()
	c := p.char()
	if !c.IsHighByte() {
		return p.literal(at, syntax.Text{c})
	}
	inserted, after := p.inserted, p.Pos()
	bytes := []byte{byte(c.Rune())}
	for !utf8.FullRune(bytes) && numberEscape.MatchString(p.ahead()) {
		bytes = append(bytes, byte(p.char().Rune()))
	}
	if utf8.Valid(bytes) {
		return p.literal(at, syntax.TextOf(string(bytes)))
	}
	p.inserted = inserted
	p.Seek(after)
	return p.exprOf(at, class{bytes: automaton.One(c.Rune())})
}

// classes reads a class, and those that {-} and {+} join to it.
func (p *patternReader) classes() *syntax.Expr {
	at := p.pos()
	all := p.class()
	for {
		switch {
		case p.accept("{-}"):
			other := p.class()
			all.bytes = all.bytes.Without(other.bytes)
			all.typed = all.typed.Without(other.chars())
			all.excluded = all.excluded.Union(other.typed)
		case p.accept("{+}"):
			other := p.class()
			all.typed = all.typed.Union(other.chars().Intersect(beyondASCII))
			all.bytes = all.bytes.Union(other.bytes.Without(beyondASCII))
		default:
			return p.exprOf(at, all)
		}
	}
}

func (p *patternReader) class() class {
	at := p.pos()
	if !p.accept("[") {
		p.failExpecting("a class")
	}
	isNegated := p.accept("^")
	var c class
	for isFirst := true; isFirst || !p.accept("]"); isFirst = false {
		if p.ahead() == "" || p.sees("\n") {
			p.Fail(at, "this [ is not closed on its line", `write \[ for the character`)
		}
		p.addMember(&c)
	}
	if p.flags.ignoresCase {
		c.bytes = inBothCases(c.bytes)
	}
	if isNegated {
		return class{bytes: anyByte.Without(c.bytes), excluded: c.typed}
	}
	return c
}

// addMember reads a character, a range or the likes of [:alpha:].
func (p *patternReader) addMember(c *class) {
	at := p.pos()
	if groups := p.match(posixClass); groups != nil {
		c.bytes = c.bytes.Union(p.posixSet(at, strings.ToLower(groups[2]), groups[1] != ""))
		return
	}
	lo := p.char()
	hi := lo
	if !p.sees("-]") && p.accept("-") {
		hi = p.char()
	}
	switch {
	case hi.Rune() < lo.Rune():
		p.Fail(at, "this range ends before it begins", "put a - first or last to mean the character")
	case hi.IsWide():
		c.typed = c.typed.Union(span(lo.Rune(), hi.Rune()))
	default:
		c.bytes = c.bytes.Union(span(lo.Rune(), hi.Rune()))
	}
}

func (p *patternReader) posixSet(at source.Pos, name string, isNegated bool) automaton.Set {
	pairs, isKnown := posixClasses[name]
	if !isKnown {
		p.Fail(at, "there is no class called [:"+name+":]")
	}
	var set automaton.Set
	for i := 0; i < len(pairs); i += 2 {
		set = set.Union(span(rune(pairs[i]), rune(pairs[i+1])))
	}
	if isNegated {
		return anyByte.Without(set)
	}
	return set
}

func inBothCases(bytes automaton.Set) automaton.Set {
	for small := 'a'; small <= 'z'; small++ {
		if both := automaton.One(small).Union(automaton.One(unicode.ToUpper(small))); bytes.Meets(both) {
			bytes = bytes.Union(both)
		}
	}
	return bytes
}

func (p *patternReader) exprOf(at source.Pos, c class) *syntax.Expr {
	if len(c.bytes) > 0 && len(c.typed)+len(c.bytes.Without(continuations)) == 0 {
		p.NoteOnce(at, "the input is read as characters, so only the first byte of each is checked")
		return syntax.NewSequence(at)
	}
	return syntax.NewClass(at, c.chars())
}

// chars returns the characters that the class matches.
func (c class) chars() automaton.Set {
	chars := c.bytes.Without(beyondASCII)
	for _, leads := range c.bytes.Intersect(span(0xC2, 0xF4)) {
		chars = chars.Union(span(firstWithLead(leads.Lo), firstWithLead(leads.Hi+1)-1))
	}
	return chars.Intersect(anyChar).Without(c.excluded).Union(c.typed)
}

// firstWithLead returns the first character whose UTF-8 begins with a byte, or with a later one.
func firstWithLead(lead rune) rune {
	switch {
	case lead <= 0xE0:
		return (lead - 0xC0) << 6
	case lead <= 0xF0:
		return (lead - 0xE0) << 12
	}
	return min((lead-0xF0)<<18, unicode.MaxRune+1)
}
