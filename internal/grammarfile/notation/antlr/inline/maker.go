package inline

import (
	"fmt"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// These are parts of patterns.
const (
	anyChar = `(?s:.)`
	anyText = anyChar + `*`
)

// maker makes the tests of one subject. A method returns nil if no test says what is asked.
type maker struct {
	at source.Pos
	subject
}

// span is the numbers from least to most. No number that code asks about is below 0 or above unicode.MaxRune.
type span struct{ least, most int }

// rangeOf returns the numbers that stand in some relation to a value.
func rangeOf(operator string, value int) span {
	switch operator {
	case "<":
		return span{0, value - 1}
	case "<=":
		return span{0, value}
	case ">":
		return span{max(value+1, 0), unicode.MaxRune}
	case ">=":
		return span{max(value, 0), unicode.MaxRune}
	}
	return span{max(value, 0), value}
}

func (s span) isEmpty() bool { return s.most < s.least }

// with returns the test that the subject fits an operand.
func (m maker) with(operand *syntax.Expr) *syntax.Test {
	if operand == nil {
		return nil
	}
	test := &syntax.Test{At: m.at, Operands: []*syntax.Expr{operand}}
	switch {
	case m.kind == theMatch:
		test.Kind = syntax.Matched
	case m.kind == theMode:
		test.Kind = syntax.InMode
	case m.kind == aChar && m.distance > 0:
		test.Kind = syntax.Ahead
	case m.kind == aChar:
		test.Kind = syntax.Behind
	case m.distance > 0:
		test.Kind, test.Distance = syntax.Before, m.distance
	default:
		test.Kind, test.Distance = syntax.After, -m.distance
	}
	return test
}

func (m maker) textIs(text string) *syntax.Test {
	literal := syntax.NewLiteral(m.at, syntax.TextOf(text))
	literal.SetFlag(syntax.AnyCase, m.ignoresCase)
	return m.with(literal)
}

func (m maker) textMatches(pattern string) *syntax.Test {
	if m.ignoresCase {
		pattern = "(?i)" + pattern
	}
	return m.with(lexeme.Regexp(m.at, pattern))
}

// charMatches returns the test that the character is there, and that a pattern matches it.
func (m maker) charMatches(pattern string) *syntax.Test {
	switch {
	case m.distance > 1:
		pattern = fmt.Sprintf("%s{%d}%s", anyChar, m.distance-1, pattern)
	case m.distance < -1:
		pattern = fmt.Sprintf("%s%s{%d}", pattern, anyChar, -m.distance-1)
	}
	return m.textMatches(pattern)
}

func (m maker) noChar() *syntax.Test { return m.charMatches(anyChar).Negated() }

func (m maker) charIn(chars span) *syntax.Test {
	switch {
	case chars.isEmpty():
		return nil
	case chars.least == 0 && chars.most > 0: // which also holds where there is no character, as LA gives -1 there
		return negated(m.charIn(span{chars.most + 1, unicode.MaxRune}))
	case chars.least == chars.most && (m.distance == 1 || m.distance == -1):
		return m.textIs(string(rune(chars.least)))
	}
	return m.charMatches(fmt.Sprintf(`[\x{%X}-\x{%X}]`, chars.least, chars.most))
}

// sortsOfChars holds the characters that the methods of Java's Character, C#'s Char and Go's unicode ask for.
var sortsOfChars = map[string]string{
	"isletter": `\pL`, "isalphabetic": `[\pL\p{Nl}]`, "isdigit": `\p{Nd}`, "isletterordigit": `[\pL\p{Nd}]`,
	"isuppercase": `\p{Lu}`, "isupper": `\p{Lu}`, "islowercase": `\p{Ll}`, "islower": `\p{Ll}`,
	"iswhitespace": `[\t-\r\pZ]`, "isspace": `[\t-\r\pZ]`,
	"isjavaidentifierstart": `[\pL\p{Nl}\p{Sc}\p{Pc}]`,
	"isjavaidentifierpart":  `[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]`,
}

// sortsOfASCII holds those of the functions of C.
var sortsOfASCII = map[string]string{
	"isalpha": `[A-Za-z]`, "isdigit": `[0-9]`, "isalnum": `[0-9A-Za-z]`, "isspace": `[\t-\r ]`,
	"isupper": `[A-Z]`, "islower": `[a-z]`,
}

// charOfSort reads a call such as Character.isDigit, of which it gets the first step and the last.
func (m maker) charOfSort(owner, method step) *syntax.Test {
	pattern := sortsOfASCII[method.text]
	if owner.is("character", "char", "unicode") {
		pattern = sortsOfChars[plainName(method.text)]
	}
	if pattern == "" {
		return nil
	}
	return m.charMatches(pattern)
}

func (m maker) columnIn(columns span) *syntax.Test {
	if columns.isEmpty() {
		return syntax.NewConstant(m.at, false)
	}
	test := &syntax.Test{Kind: syntax.Column, At: m.at, Min: columns.least + m.behind + 1, Max: syntax.Unbounded}
	if columns.most < unicode.MaxRune {
		test.Max = columns.most + m.behind + 1
	}
	return test
}

func (m maker) indexIn(indexes span) *syntax.Test {
	hasRead := func(count int) *syntax.Test {
		if count == 0 {
			return syntax.NewConstant(m.at, true)
		}
		return maker{m.at, subject{kind: aChar, distance: -count}}.charMatches(anyChar)
	}
	least, most := indexes.least+m.behind, indexes.most+m.behind
	switch {
	case indexes.isEmpty() || least > farthestChar:
		return nil
	case indexes.most == unicode.MaxRune:
		return hasRead(least)
	case most > farthestChar:
		return nil
	}
	return syntax.JoinTests(syntax.All, m.at, hasRead(least), hasRead(most+1).Negated())
}

func (m maker) firstLine() *syntax.Test {
	return maker{m.at, subject{kind: aChar, distance: -1}}.textMatches(`\n[^\n]*`).Negated()
}

// lineBreak compares the line of the next token with that of the one before.
func (m maker) lineBreak(operator string, previous subject) *syntax.Test {
	if m.distance != 1 || previous != (subject{kind: aTokenLine, distance: -1}) {
		return nil
	}
	lineFeed := syntax.NewLiteral(m.at, syntax.TextOf("\n"))
	test := &syntax.Test{Kind: syntax.Gap, At: m.at, Operands: []*syntax.Expr{lineFeed}}
	switch operator {
	case ">":
		return test
	case "==", "<=":
		return test.Negated()
	}
	return nil
}
