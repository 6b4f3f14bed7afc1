package regex

import (
	"strconv"
	"strings"
	"sync"
	"unicode"

	"earley/internal/automaton"
)

// What \d, \w and \s match in a text, and under the flag a.
var (
	digits    = sync.OnceValue(func() automaton.Set { return setOf(unicode.Nd) })
	wordChars = sync.OnceValue(func() automaton.Set { return setOf(unicode.L, unicode.N).Union(automaton.One('_')) })
	spaces    = sync.OnceValue(func() automaton.Set { return setOf(unicode.White_Space).Union(between(0x1C, 0x1F)) })

	asciiChars = between(0, unicode.MaxASCII)
	// To Python, the Turkish letters with and without a dot are cases of i.
	lettersI    = automaton.One('I').Union(automaton.One('i')).Union(between('İ', 'ı'))
	asciiSpaces = between('\t', '\r').Union(automaton.One(' '))
)

func between(lo, hi rune) automaton.Set { return automaton.Set{{Lo: lo, Hi: hi}} }

func setOf(tables ...*unicode.RangeTable) automaton.Set {
	var ranges []automaton.Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, automaton.Range{Lo: lo, Hi: hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, automaton.Range{Lo: c, Hi: c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return automaton.NewSet(ranges...)
}

// folded adds the other cases of a set's letters, if case is ignored.
func (p *parser) folded(set automaton.Set) automaton.Set {
	if !p.flags.ignoresCase {
		return set
	}
	cased := set
	if p.flags.isASCII {
		cased = set.Intersect(asciiChars)
	}
	var others []automaton.Range
	for _, known := range unicode.CaseRanges {
		for _, r := range cased.Intersect(between(rune(known.Lo), rune(known.Hi))) {
			for c := r.Lo; c <= r.Hi; c++ {
				for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
					others = append(others, automaton.Range{Lo: other, Hi: other})
				}
			}
		}
	}
	added := automaton.NewSet(others...)
	if cased.Meets(lettersI) {
		added = added.Union(lettersI)
	}
	if p.flags.isASCII {
		added = added.Intersect(asciiChars)
	}
	return set.Union(added)
}

// property reads the rest of \p{Name} or \pL, which Lark takes with regex=True.
func (p *parser) property() automaton.Set {
	name := string(p.next())
	if name == "{" {
		name = p.upTo("}")
	}
	name, isNegated := strings.CutPrefix(name, "^")
	set, err := automaton.Property(name)
	if err != nil {
		fail("%v", err)
	}
	if isNegated {
		return p.folded(set).Complement()
	}
	return p.folded(set)
}

// category returns the characters of \d, \w, \s, \p or their opposites, and nil for any other letter.
func (p *parser) category(letter rune) automaton.Set {
	var set automaton.Set
	switch letter {
	case 'd', 'D':
		set = digits()
	case 'w', 'W':
		set = wordChars()
	case 's', 'S':
		set = spaces()
		if p.flags.isASCII {
			set = asciiSpaces
		}
	case 'p':
		return p.property()
	case 'P':
		return p.property().Complement()
	default:
		return nil
	}
	if p.flags.isASCII {
		set = set.Intersect(asciiChars)
	}
	if unicode.IsUpper(letter) {
		return set.Complement()
	}
	return set
}

// escape reads what follows a backslash outside a class.
func (p *parser) escape() *node {
	afterBackslash := p.rest
	c := p.next()
	if set := p.category(c); set != nil {
		return newChars(set)
	}
	isOctal := len(leading(afterBackslash, octalDigits, 3)) == 3
	switch {
	case c == 'A':
		return p.anchor(`\A`, `\A`)
	case c == 'Z', c == 'z':
		return p.anchor(`\Z`, `\z`)
	case c == 'b':
		return p.anchor(`\b`, p.withWordChars(`(?:(?<=W)(?!W)|(?<!W)(?=W))`))
	case c == 'B':
		return p.anchor(`\B`, p.withWordChars(`(?:(?<=W)(?=W)|(?<!W)(?!W))`))
	case '1' <= c && c <= '9' && !isOctal:
		number := leading(afterBackslash, decimalDigits, 2)
		p.rest = afterBackslash[len(number):]
		return p.backreference(count(number, 0))
	}
	return newChars(p.folded(automaton.One(p.escapedChar(c))))
}

func (p *parser) withWordChars(form string) string {
	return strings.ReplaceAll(form, "W", classText(p.category('w')))
}

const (
	octalDigits   = "01234567"
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

// leading returns the digits that a text begins with, up to a number of them.
func leading(text, digits string, most int) string {
	text = text[:min(most, len(text))]
	return text[:len(text)-len(strings.TrimLeft(text, digits))]
}

var (
	controls   = map[rune]rune{'a': '\a', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}
	hexLengths = map[rune]int{'x': 2, 'u': 4, 'U': 8}
)

// escapedChar reads the rest of an escape that stands for one character, and begins with c.
func (p *parser) escapedChar(c rune) rune {
	switch {
	case controls[c] != 0:
		return controls[c]
	case hexLengths[c] != 0:
		number := leading(p.rest, hexDigits, hexLengths[c])
		code, err := strconv.ParseInt(number, 16, 32)
		if err != nil || len(number) < hexLengths[c] || code > unicode.MaxRune {
			fail(`\%c takes the number of a character, in %d hexadecimal digits`, c, hexLengths[c])
		}
		p.accept(number)
		return rune(code)
	case '0' <= c && c <= '7':
		code := c - '0'
		for range leading(p.rest, octalDigits, 2) {
			code = 8*code + p.next() - '0'
		}
		return code
	case c == 'N':
		fail(`a character by its name, \N{…}, is not supported`)
	case c <= unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c)):
		fail(`there is no escape \%c`, c)
	}
	return c
}

// class reads what follows a [.
func (p *parser) class() automaton.Set {
	isNegated := p.accept("^")
	var listed, categories []automaton.Range
	for isFirst := true; isFirst || !p.accept("]"); isFirst = false {
		lo, category := p.member()
		if category != nil {
			categories = automaton.Set(categories).Union(category)
			continue
		}
		hi := lo
		if !strings.HasPrefix(p.rest, "-]") && p.accept("-") {
			hi, category = p.member()
		}
		if category != nil || hi < lo {
			fail("the range that begins with %q does not end in a later character", lo)
		}
		listed = append(listed, automaton.Range{Lo: lo, Hi: hi})
	}
	set := p.folded(automaton.NewSet(listed...)).Union(categories)
	if isNegated {
		return set.Complement()
	}
	return set
}

// member reads one character of a class, or else a category.
func (p *parser) member() (c rune, category automaton.Set) {
	c = p.next()
	if c != '\\' {
		return c, nil
	}
	c = p.next()
	if set := p.category(c); set != nil {
		return 0, set
	}
	return p.escapedChar(c), nil
}
