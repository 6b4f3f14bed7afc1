package grammarfile

import "strings"

// holdsSequence reports whether the brackets here hold names and strings, and so are an option and no class.
func (n *names) holdsSequence(place *scanner) bool {
	s := *place
	s.next()
	padded := isSpace(s.peek())
	known, unknown := 0, 0
	for depth := 1; depth > 0; {
		s.while(isSpace)
		start := s.at
		if name, angled := s.angledName(); angled && (n.defined[name] || len(name) > 1 && isNameStart([]rune(name)[0])) {
			known++
			continue
		}
		switch s.at = start; {
		case s.atQuote():
			after, closed := afterString(s.restOfLine()[len(string(s.peek())):], closingQuotes[s.peek()], true)
			text := strings.TrimSuffix(s.restOfLine(), after)
			// In ["] [^"] the quotes seem to pair up, across two classes.
			if _, beyond, found := strings.Cut(text, "]"); !closed || found && strings.ContainsAny(beyond, "[ ") {
				return false
			}
			s.advance(len(text))
			s.ignoreCaseSuffix()
			known++
		case isNameStart(s.peek()):
			if name := n.primedName(&s); n.defined[name] && (!n.angled || padded) {
				known++
			} else if unknown++; n.angled && !padded || looksLikeClass(name) && len(name) < 2*len("a-z") {
				return false
			}
		case s.has("[") && known+unknown > 0 || s.has("[") && padded || s.has("[<"):
			if !n.skipInnerClass(&s) {
				depth++
				s.next()
			}
		case s.eat("]"):
			depth--
		case s.has("/") && patternLength(s.rest()) > 0 && (padded || known > 0):
			s.advance(patternLength(s.rest()))
		case s.hasOneOf("|(){") && (padded || known > 0 || s.has("(") || s.has("{")):
			if _, _, counted := s.repeatCount(); !counted {
				s.next()
			}
		case known+unknown > 0 && (s.eat("}", "*", "+", "?", ",") || s.eatEllipsis()):
		default:
			return false
		}
	}
	// An unknown word is a name, for the error to say so, only if the brackets are spaced as an option is.
	return known > 0 && (unknown == 0 || padded || strings.ContainsAny(s.text[place.at:s.at], " <")) || unknown > 0 && padded && s.text[s.at-2] == ' '
}

// skipInnerClass skips a class that stands within an option.
func (n *names) skipInnerClass(s *scanner) bool {
	inner, _, closed := strings.Cut(s.restOfLine()[1:], "]")
	if !closed || strings.ContainsAny(inner, "<\"' ") && !strings.HasPrefix(inner, "^") || n.defined[inner] {
		return false
	}
	s.advance(len(inner) + 2)
	return true
}
