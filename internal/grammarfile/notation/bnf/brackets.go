package bnf

// Square brackets are an option in [ "-" <digits> ] and a class in [a-z"]. To tell which, a probe reads ahead as if
// they held a sequence, and gives up at the first thing that a sequence cannot hold.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// deepestProbe is how many open brackets make a probe settle for an option. It keeps deep brackets linear.
const deepestProbe = 16

type probe struct {
	*syntax.Scanner
	outline *reading.Outline
	// isPadded is set if a space follows the opening bracket, as it does in few classes.
	isPadded     bool
	openBrackets int
	// known counts strings and defined names, and unknown counts other words.
	known, unknown int
}

// atOption reports whether the brackets here hold names and strings.
func atOption(s *syntax.Scanner, outline *reading.Outline) bool {
	start := s.Pos()
	defer s.Seek(start)
	s.Next()
	p := probe{Scanner: s, outline: outline, isPadded: syntax.IsSpace(s.Peek()), openBrackets: 1}
	for p.openBrackets > 0 {
		if p.openBrackets > deepestProbe {
			return true
		}
		p.SkipSpace()
		if !p.acceptItem() {
			return false
		}
	}
	// A word without a rule may be the letters of a class. It is a name only if the brackets are spaced like an option.
	text := s.Since(start)
	if p.known > 0 {
		return p.unknown == 0 || p.isPadded || strings.ContainsAny(text, " <")
	}
	return p.unknown > 0 && p.isPadded && strings.HasSuffix(text, " ]")
}

// acceptItem reads one thing, and reports whether a sequence could hold it.
func (p *probe) acceptItem() bool {
	switch {
	case p.Try(p.acceptAngledName):
		p.known++
		return true
	case lexeme.AtQuote(p.Scanner):
		return p.acceptString()
	case syntax.IsNameStart(p.Peek()):
		return p.acceptWord()
	case p.At("["):
		return p.acceptInnerBracket()
	}
	return p.acceptMark()
}

func (p *probe) acceptAngledName() bool {
	name := lexeme.AngledName(p.Scanner)
	if name == nil {
		return false
	}
	return p.outline.Defined[name.Name] || len(name.Name) > 1 && syntax.IsNameStart([]rune(name.Name)[0])
}

func (p *probe) acceptString() bool {
	quoted, _, closed := lexeme.CutString(p.Ahead())
	// In ["] [^"] the quotes seem to pair up, across two classes.
	_, beyondBracket, _ := strings.Cut(quoted, "]")
	if !closed || strings.ContainsAny(beyondBracket, "[ ") {
		return false
	}
	p.Advance(len(quoted))
	lexeme.AcceptCaseSuffix(p.Scanner)
	p.known++
	return true
}

func (p *probe) acceptWord() bool {
	word := primedName(p.Scanner, p.outline.Defined)
	if p.outline.AllAngled && !p.isPadded {
		return false
	}
	if p.outline.Defined[word] {
		p.known++
		return true
	}
	p.unknown++
	return !lexeme.LooksLikeClass(word) || len(word) >= 2*len("a-z")
}

func (p *probe) hasBegun() bool { return p.known+p.unknown > 0 }

// acceptInnerBracket reads a whole class, or the start of an inner option.
func (p *probe) acceptInnerBracket() bool {
	if !p.hasBegun() && !p.isPadded && !p.At("[<") {
		return false
	}
	inner, _, closed := strings.Cut(p.Ahead()[1:], "]")
	holdsSymbols := strings.ContainsAny(inner, `<"' `) && !strings.HasPrefix(inner, "^") || p.outline.Defined[inner]
	if closed && !holdsSymbols {
		p.Advance(len(inner) + len("[]"))
		return true
	}
	p.openBrackets++
	p.Next()
	return true
}

func (p *probe) acceptMark() bool {
	isLikely := p.isPadded || p.known > 0
	switch {
	case p.Accept("]"):
		p.openBrackets--
	case isLikely && p.At("/") && lexeme.PatternLength(p.Ahead()) > 0:
		p.Advance(lexeme.PatternLength(p.Ahead()))
	case p.AtAny("({") || isLikely && p.AtAny("|)"):
		if _, counted := lexeme.RepeatCounts(p.Scanner); !counted {
			p.Next()
		}
	default:
		return p.hasBegun() && (p.Accept("}", "*", "+", "?", ",") || lexeme.AcceptEllipsis(p.Scanner))
	}
	return true
}
