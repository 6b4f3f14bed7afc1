package inline

import (
	"slices"
)

// subjectKind says what a path asks the lexer or the parser for.
type subjectKind uint8

const (
	noSubject subjectKind = iota
	// aChar, aTokenType, aTokenText and aTokenLine are those at some distance.
	aChar
	aTokenType
	aTokenText
	aTokenLine
	// theMatch is what the lexer has read of the token.
	theMatch
	// theColumn and theIndex count from 0, and theLine from 1.
	theColumn
	theIndex
	theLine
	theMode
	theModeStack
)

// subject is what a test is about.
type subject struct {
	kind subjectKind
	// distance is as for LA: 1 is the next character or token, and -1 the one before.
	distance int
	// behind is how many characters before the place theColumn or theIndex is taken.
	behind int
	// ignoresCase is set for a text that has been put into one case.
	ignoresCase bool
}

// The farthest that a test looks.
const (
	farthestChar  = 100
	farthestToken = 4
)

// subjectOf returns what a path begins by asking for, and the steps after that.
func (t *translator) subjectOf(path []step) (subject, []step) {
	path = withoutInput(path)
	if len(path) == 0 {
		return subject{}, nil
	}
	var found subject
	if t.InLexer {
		found, path = t.lexersSubject(path[0]), path[1:]
	} else {
		found, path = parsersSubject(path)
	}
	if len(path) > 0 && path[0].is("tolowercase", "touppercase", "tolower", "toupper", "lower", "upper") {
		found.ignoresCase = true
		path = path[1:]
	}
	return found, path
}

// wholeSubjectOf returns what a term asks for, if that is all that it does.
func (t *translator) wholeSubjectOf(e *term) subject {
	e = e.unconverted()
	if n := len(e.path); n > 0 && e.path[n-1].is("tocodepoint") && len(e.path[n-1].arguments) == 2 {
		e = e.path[n-1].arguments[1] // two halves of UTF-16 are one character here
	}
	if found, rest := t.subjectOf(e.path); len(rest) == 0 {
		return found
	}
	return subject{}
}

func (w word) isInput() bool {
	return w.is("input", "inputstream", "tokenstream", "charstream", "interpreter", "interp")
}

func withoutInput(path []step) []step {
	for len(path) > 1 && path[0].isInput() {
		path = path[1:]
	}
	return path
}

// distanceOf returns the argument of LA or LT, or 0.
func distanceOf(s step, farthest int) int {
	if len(s.arguments) != 1 {
		return 0
	}
	if distance, _ := s.arguments[0].number(); -farthest <= distance && distance <= farthest {
		return distance
	}
	return 0
}

func (t *translator) lexersSubject(s step) subject {
	knowsStart := t.Offset != Unknown
	switch {
	case s.is("la") && distanceOf(s, farthestChar) != 0:
		return subject{kind: aChar, distance: distanceOf(s, farthestChar)}
	case len(s.arguments) > 0:
	case s.is("text"):
		return subject{kind: theMatch}
	case s.is("charpositioninline", "column"):
		return subject{kind: theColumn}
	case s.is("tokenstartcharpositioninline", "tokenstartcolumn") && knowsStart:
		return subject{kind: theColumn, behind: t.Offset}
	case s.is("index", "charindex"):
		return subject{kind: theIndex}
	case s.is("tokenstartcharindex") && knowsStart:
		return subject{kind: theIndex, behind: t.Offset}
	case s.is("line"):
		return subject{kind: theLine}
	case s.is("mode", "currentmode"):
		return subject{kind: theMode}
	case s.is("modestack"):
		return subject{kind: theModeStack}
	}
	return subject{}
}

func parsersSubject(path []step) (subject, []step) {
	first, rest := path[0], path[1:]
	distance := distanceOf(first, farthestToken)
	if first.is("currenttoken") {
		distance = 1
	}
	switch {
	case distance == 0:
	case first.is("la"):
		return subject{kind: aTokenType, distance: distance}, rest
	case !first.is("lt", "currenttoken") || len(rest) == 0:
	case rest[0].is("type", "tokentype"):
		return subject{kind: aTokenType, distance: distance}, rest[1:]
	case rest[0].is("text"):
		return subject{kind: aTokenText, distance: distance}, rest[1:]
	case rest[0].is("line"):
		return subject{kind: aTokenLine, distance: distance}, rest[1:]
	case rest[0].is("charpositioninline", "column") && distance == 1:
		return subject{kind: theColumn}, rest[1:]
	}
	return subject{}, nil
}

// asksIfStackHasMode reports whether a condition holds exactly if popMode has a mode to return to.
func (t *translator) asksIfStackHasMode(condition *term) bool {
	if condition.operator == "!" {
		found, rest := t.subjectOf(condition.operands[0].path)
		return found.kind == theModeStack && len(rest) == 1 && rest[0].is("isempty", "empty")
	}
	if slices.Contains([]string{">", "!="}, condition.operator) {
		if bound, isNumber := condition.operands[1].number(); !isNumber || bound != 0 {
			return false
		}
		condition = condition.operands[0]
	}
	if s, _ := condition.only(); s.is("len") && len(s.arguments) == 1 {
		condition = s.arguments[0]
	}
	found, rest := t.subjectOf(condition.path)
	asksForSize := len(rest) == 0 || len(rest) == 1 && rest[0].is("size", "count", "length", "any")
	return found.kind == theModeStack && asksForSize
}
