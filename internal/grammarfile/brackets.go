package grammarfile

import "strings"

// bracketProbe reads ahead through square brackets as if they held a sequence.
type bracketProbe struct {
	scanner
	*names
	// padded is set if a space follows the opening bracket, as it does in few classes.
	padded bool
	open   int
	// known counts strings and defined names, and unknown other words.
	known, unknown int
}

// holdsSequence reports whether the brackets here hold names and strings, and so are an option and no class.
func (n *names) holdsSequence(place *scanner) bool {
	p := bracketProbe{scanner: *place, names: n, open: 1}
	p.next()
	for p.padded = isSpace(p.peek()); p.open > 0; {
		if p.while(isSpace); !p.step() {
			return false
		}
	}
	// An unknown word is a name, for the error to say so, only if the brackets are spaced as an option is.
	return p.known > 0 && (p.unknown == 0 || p.padded || strings.ContainsAny(p.text[place.at:p.at], " <")) ||
		p.unknown > 0 && p.padded && p.text[p.at-2] == ' '
}

// step reads one thing, and reports whether a sequence could hold it.
func (p *bracketProbe) step() bool {
	switch {
	case p.attempt(p.nameInAngles):
		p.known++
		return true
	case p.atQuote():
		return p.string()
	case isNameStart(p.peek()):
		return p.word()
	}
	return p.mark()
}

func (p *bracketProbe) nameInAngles() bool {
	name, angled := p.angledName()
	return angled && (p.defined[name] || len(name) > 1 && isNameStart([]rune(name)[0]))
}

func (p *bracketProbe) string() bool {
	after, closed := afterString(p.restOfLine()[len(string(p.peek())):], closingQuotes[p.peek()], true)
	text := strings.TrimSuffix(p.restOfLine(), after)
	// In ["] [^"] the quotes seem to pair up, across two classes.
	if _, beyond, found := strings.Cut(text, "]"); !closed || found && strings.ContainsAny(beyond, "[ ") {
		return false
	}
	p.advance(len(text))
	p.ignoreCaseSuffix()
	p.known++
	return true
}

func (p *bracketProbe) word() bool {
	name, bareIsName := p.primedName(&p.scanner), !p.angled || p.padded
	if p.defined[name] && bareIsName {
		p.known++
		return true
	}
	p.unknown++
	return bareIsName && (!looksLikeClass(name) || len(name) >= 2*len("a-z"))
}

func (p *bracketProbe) mark() bool {
	begun, likely := p.known+p.unknown > 0, p.padded || p.known > 0
	switch {
	case p.has("[") && (begun || p.padded) || p.has("[<"):
		if !p.skipInnerClass() {
			p.open++
			p.next()
		}
	case p.eat("]"):
		p.open--
	case p.has("/") && patternLength(p.rest()) > 0 && likely:
		p.advance(patternLength(p.rest()))
	case p.hasOneOf("({") || p.hasOneOf("|)") && likely:
		if _, _, counted := p.repeatCount(); !counted {
			p.next()
		}
	default:
		return begun && (p.eat("}", "*", "+", "?", ",") || p.eatEllipsis())
	}
	return true
}

// skipInnerClass skips a class that stands within an option.
func (p *bracketProbe) skipInnerClass() bool {
	inner, _, closed := strings.Cut(p.restOfLine()[1:], "]")
	if !closed || strings.ContainsAny(inner, "<\"' ") && !strings.HasPrefix(inner, "^") || p.defined[inner] {
		return false
	}
	p.advance(len(inner) + 2)
	return true
}
