package regex

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// flags are the letters of (?imsxa).
type flags struct{ ignoresCase, isMultiline, dotTakesAll, isVerbose, isASCII bool }

type parser struct {
	rest    string
	flags   flags
	depth   int
	pattern *Pattern
	// groups holds each capturing group, which is nil while it is open, and numbers the number of each name.
	groups  []*node
	numbers map[string]int
}

// fault unwinds to Parse.
type fault string

func fail(format string, args ...any) { panic(fault(fmt.Sprintf(format, args...))) }

// Parse reads a pattern.
func Parse(text string) (pattern *Pattern, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case fault:
			err = errors.New(string(cause))
		default:
			panic(cause)
		}
	}()
	p := &parser{rest: text, pattern: &Pattern{}, numbers: map[string]int{}}
	p.pattern.root = p.alternatives()
	if p.rest != "" {
		fail("a ) closes no group")
	}
	return p.pattern, nil
}

func (p *parser) accept(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *parser) next() rune {
	if p.rest == "" {
		fail("it ends within a class, a group or an escape")
	}
	c, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return c
}

// upTo reads a text and the closer that ends it.
func (p *parser) upTo(closer string) string {
	text, rest, found := strings.Cut(p.rest, closer)
	if !found {
		fail("a %s is missing", closer)
	}
	p.rest = rest
	return text
}

func (p *parser) noteIrregular(construct string) {
	p.pattern.Irregular = cmp.Or(p.pattern.Irregular, construct)
}

func (p *parser) alternatives() *node {
	parts := []*node{p.sequence()}
	for p.accept("|") {
		parts = append(parts, p.sequence())
	}
	return newChoice(parts)
}

func (p *parser) sequence() *node {
	var parts []*node
	for {
		p.skipComments()
		if p.rest == "" || p.rest[0] == '|' || p.rest[0] == ')' {
			return newSequence(parts)
		}
		parts = append(parts, p.repeated(p.atom()))
	}
}

func (p *parser) skipComments() {
	for {
		if p.flags.isVerbose {
			p.rest = strings.TrimLeft(p.rest, " \t\n\r\f\v")
		}
		switch {
		case p.accept("(?#"):
			p.upTo(")")
		case p.flags.isVerbose && p.accept("#"):
			_, p.rest, _ = strings.Cut(p.rest, "\n")
		default:
			return
		}
	}
}

var counts = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\{(?:(\d+)|(\d*),(\d*))\}`) })

// repeatSign reads * + ? or counts in braces, if they stand here. Any other brace is text.
func (p *parser) repeatSign() (least, most int, found bool) {
	switch {
	case p.accept("*"):
		return 0, automaton.Unbounded, true
	case p.accept("+"):
		return 1, automaton.Unbounded, true
	case p.accept("?"):
		return 0, 1, true
	case !strings.HasPrefix(p.rest, "{"):
		return 0, 0, false
	}
	match := counts().FindStringSubmatch(p.rest)
	if match == nil {
		return 0, 0, false
	}
	p.accept(match[0])
	least = count(cmp.Or(match[1], match[2]), 0)
	most = count(cmp.Or(match[1], match[3]), automaton.Unbounded)
	if most != automaton.Unbounded && most < least {
		fail("the counts of %s are in the wrong order", match[0])
	}
	return least, most, true
}

func count(digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n > syntax.MaxRepeat {
		fail("a repeat has at most %d copies", syntax.MaxRepeat)
	}
	return n
}

func (p *parser) repeated(part *node) *node {
	p.skipComments()
	least, most, found := p.repeatSign()
	if !found {
		return part
	}
	n := newRepeat(part, least, most)
	switch {
	case p.accept("?"):
		n.isLazy = true
		p.pattern.hasLazy = true
	case p.accept("+"):
		p.noteIrregular("a possessive repeat")
		return newGroup(atomic, n)
	}
	return n
}

func (p *parser) atom() *node {
	if _, _, found := p.repeatSign(); found {
		fail("a repeat has nothing to repeat")
	}
	switch c := p.next(); {
	case c == '(':
		return p.group()
	case c == '[':
		return newChars(p.class())
	case c == '\\':
		return p.escape()
	case c == '.' && p.flags.dotTakesAll:
		return newChars(automaton.Set{}.Complement())
	case c == '.':
		return newChars(automaton.One('\n').Complement())
	case c == '^' && p.flags.isMultiline:
		return p.anchor("^", `(?<![^\n])`)
	case c == '^':
		return p.anchor("^", `\A`)
	case c == '$' && p.flags.isMultiline:
		return p.anchor("$", `(?![^\n])`)
	case c == '$':
		return p.anchor("$", `(?=\n?\z)`)
	default:
		return newChars(p.folded(automaton.One(c)))
	}
}

func (p *parser) anchor(written, meaning string) *node {
	p.noteIrregular("the anchor " + written)
	return &node{kind: anchor, text: meaning}
}

// group reads what follows an opening bracket.
func (p *parser) group() *node {
	for _, opening := range []string{"?=", "?!", "?<=", "?<!"} {
		if p.accept(opening) {
			p.noteIrregular("the lookaround (" + opening + "…)")
			return &node{kind: lookaround, text: "(" + opening, parts: []*node{p.inner(p.flags)}}
		}
	}
	switch {
	case p.accept("?P<"):
		p.numbers[p.upTo(">")] = len(p.groups) + 1
		return p.capture()
	case p.accept("?P="):
		return p.backreference(p.numbers[p.upTo(")")])
	case p.accept("?>"):
		p.noteIrregular("the atomic group (?>…)")
		return newGroup(atomic, p.inner(p.flags))
	case p.accept("?("):
		fail("the conditional group (?(…)…) is not supported")
	case p.accept("?"):
		return p.flagged()
	}
	return p.capture()
}

// inner reads the alternatives of a group and its closing bracket.
func (p *parser) inner(within flags) *node {
	p.depth++
	if p.depth > syntax.MaxNesting {
		fail("it is nested more than %d levels deep", syntax.MaxNesting)
	}
	outer := p.flags
	p.flags = within
	n := p.alternatives()
	if !p.accept(")") {
		fail("a ( is never closed")
	}
	p.flags = outer
	p.depth--
	return n
}

func (p *parser) capture() *node {
	index := len(p.groups)
	p.groups = append(p.groups, nil)
	group := newGroup(capture, p.inner(p.flags))
	p.groups[index] = group
	return group
}

func (p *parser) backreference(number int) *node {
	if number < 1 || number > len(p.groups) || p.groups[number-1] == nil {
		fail("a backreference names no group that is closed before it")
	}
	p.noteIrregular("a backreference")
	text := fmt.Sprintf(`(?:\%d)`, number)
	if p.flags.ignoresCase {
		text = "(?i:" + text + ")"
	}
	group := p.groups[number-1]
	return &node{kind: backreference, text: text, group: group, width: group.width}
}

// flagged reads the rest of (?:…), of (?i-s:…), or of (?i), which holds from there on.
func (p *parser) flagged() *node {
	changed := p.flags
	isOn := true
	for {
		switch c := p.next(); c {
		case ':':
			return p.inner(changed)
		case ')':
			p.flags = changed
			return newSequence(nil)
		case '-':
			isOn = false
		case 'i':
			changed.ignoresCase = isOn
		case 'm':
			changed.isMultiline = isOn
		case 's':
			changed.dotTakesAll = isOn
		case 'x':
			changed.isVerbose = isOn
		case 'a', 'u':
			changed.isASCII = c == 'a'
		default:
			if unicode.IsLetter(c) {
				fail("there is no flag %c", c)
			}
			fail("no group begins with (?%c", c)
		}
	}
}
