package grammarfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/source"
)

// signs are what can stand between a name and its rule, each before those that begin it.
var signs = []string{"::==", "::=", ":=", "-->", "->", "→", "⟶", "=>", "⇒", "⩴", "<-", "←", "=", ":"}

// isStrongSign reports whether a sign can hardly be anything else, as "=" in "id = expr" can.
func isStrongSign(sign string) bool {
	return sign != "=" && sign != ":" && sign != ":=" && sign != "<-" && sign != "=>"
}

// barsForSigns puts a bar, of the same length, for each sign that begins a line below a rule: books write further alternatives so.
func barsForSigns(text string) string {
	var changed []byte
	at, above := 0, ""
	for line := range strings.Lines(text) {
		words := strings.TrimLeftFunc(line, isBlank)
		for _, sign := range []string{"::=", "->", "→"} {
			if strings.HasPrefix(words, sign) && strings.Contains(above, sign) && !strings.ContainsAny(above[:1], "#;/(") {
				if changed == nil {
					changed = []byte(text)
				}
				copy(changed[at+len(line)-len(words):], "|"+strings.Repeat(" ", len(sign)-1))
			}
		}
		at, above = at+len(line), words
	}
	if changed == nil {
		return text
	}
	return string(changed)
}

// head is the beginning of a rule in the notations of the BNF family.
type head struct {
	name   *expr
	angled bool
	sign   string
	// flush is set if it stands at the very start of a line, where the rule before could end.
	flush bool
}

// angledName reads <a name>, if one stands here.
func (s *scanner) angledName() (name string, found bool) {
	if !s.has("<") {
		return "", false
	}
	end := 1 + strings.IndexAny(s.rest()[1:], "<>\n")
	if end < 2 || s.rest()[end] != '>' {
		return "", false
	}
	if name = normalName(s.rest()[:end+1]); name == "" || !utf8.ValidString(name) {
		return "", false
	}
	s.advance(end + 1)
	return name, true
}

// bareName reads a name without its primes. A hyphen belongs to it only between two of its characters.
func (s *scanner) bareName() string {
	start := s.at
	if !isNameStart(s.peek()) {
		return ""
	}
	for s.while(isWordChar); s.attempt(func() bool { return s.eat("-") && s.while(isWordChar) != "" }); {
		continue
	}
	return s.text[start:s.at]
}

func isPrime(c rune) bool { return c == '\'' || c == '′' || c == '’' || c == '″' }

// head reads a name and a sign, if they stand here. layout skips what may lie between them.
func (s *scanner) head(layout func()) (h head, found bool) {
	found = s.attempt(func() bool {
		s.attempt(s.ruleNumber)
		start := s.at
		name, angled := s.angledName()
		if !angled {
			if name = s.bareName(); name == "" {
				return false
			}
			name += s.while(isPrime)
		}
		layout()
		if s.ahead(func() bool { next, isName := s.angledName(); return isName && !strings.ContainsAny(next, `"'[`) }) {
			return false // the name <-x> begins as a sign does
		}
		for _, sign := range signs {
			if s.eat(sign) {
				h = head{nameAt(start, name), angled, sign, isFlush(s.text[:start])}
				return sign != ":" || !s.has(":") && !unicode.Is(unicode.Sm, s.peek()) || s.hasOneOf("<|+")
			}
		}
		return false
	})
	return h, found
}

func isFlush(before string) bool {
	if !strings.HasSuffix(before, "\n") {
		return false
	}
	before = strings.TrimRightFunc(before, isSpace)
	return !strings.HasSuffix(before, "|") && !slices.ContainsFunc(signs, func(sign string) bool { return strings.HasSuffix(before, " "+sign) })
}

// ruleNumber reads the "1." or "(1)" before a rule in a numbered list.
func (s *scanner) ruleNumber() bool {
	if !isDigit(s.peek()) && !s.has("(") || !s.atLineStart() {
		return false
	}
	s.eat("(")
	return s.while(isDigit) != "" && s.eat(".", ")", ":") && s.while(isBlank) != ""
}

// names is what a look at the rule heads tells before the rules are read.
type names struct {
	defined map[string]bool
	// angled is set if every head has its name in angle brackets.
	angled bool
	// sign is that of the first rule.
	sign string
}

// definedNames finds the heads that begin a line or follow a semicolon.
func definedNames(s scanner) names {
	n := names{defined: map[string]bool{}, angled: true}
	layout := func() { s.while(isSpace) }
	for s.at = 0; !s.atEnd(); {
		s.skipLayout(s.closedComment)
		if h, ok := s.head(layout); ok && n.admits(h) {
			n.add(h)
		}
		if s.has("#") || s.has("//") {
			s.skipLine()
		}
		s.while(func(c rune) bool { return c != '\n' && c != ';' })
		s.eat(";")
	}
	return n
}

// closedComment skips a block comment, but only one that ends.
func (s *scanner) closedComment() bool {
	for _, signs := range [][2]string{{"/*", "*/"}, {"(*", "*)"}} {
		if s.has(signs[0]) && s.lastIndex(signs[1]) >= int(s.at)+len(signs[0]) {
			return s.blockComment(signs[0], signs[1])
		}
	}
	return false
}

// admits reports whether a head is one in this file. After a first rule with "->", an indented "id = expr" only continues a rule.
func (n *names) admits(h head) bool {
	return n.sign == "" || h.sign == n.sign || h.angled && h.sign != ":" || isStrongSign(h.sign) ||
		h.flush && (h.sign != ":" || h.angled || !n.angled)
}

func (n *names) add(h head) {
	if n.sign == "" || isStrongSign(h.sign) && !isStrongSign(n.sign) && len(n.defined) < 3 {
		n.sign, n.angled = h.sign, true // a line such as "Author: me" in a leading comment was no rule
	}
	n.defined[h.name.name], n.angled = true, n.angled && h.angled
}

// notARule fails at text that stands where a rule must begin.
func (s *scanner) notARule(example string) {
	start := s.at
	if _, angled := s.angledName(); !angled {
		s.bareName()
	}
	s.skipBlanks()
	if sign := s.while(func(c rune) bool { return c == ':' || c == '-' || c != '<' && unicode.Is(unicode.Sm, c) }); s.at > start && strings.ContainsAny(sign, ":=≡>") {
		s.fail(s.at-source.Offset(len(sign)), "this sign does not begin a rule: "+sign, "a rule looks like this: "+example)
	}
	s.at = start
	for line := s.restOfLine(); s.at < start+source.Offset(len(line)); {
		s.next()
	}
	s.fail(start, "this text is not a rule", "a rule looks like this: "+example, "turn prose into a comment, or name the notation with --syntax")
}
