package repair

import (
	"strings"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/nesting"
)

// harm measures what a mend costs the author of a text. One character that is lost or invented is about 100.
type harm int

const oneChar harm = 100

// leastOfAnEdit is the harm that any further edit adds at least.
const leastOfAnEdit = min(harmOfCase, harmOfMarker)

// The harm of putting something in. A separator or a closer adds nothing that the author did not mean. An operator or
// a keyword adds some meaning, and a name or a value adds data.
const (
	harmOfSeparator harm = 100
	harmOfOpener    harm = 115
	harmOfSign      harm = 130
	harmOfKeyword   harm = 150
	harmOfValue     harm = 170
	// harmOfLength is added for each of a few further characters. A long keyword invents no more than a short one.
	harmOfLength harm = 8
)

// The harm of taking something out. A word also costs each of its characters.
const (
	harmOfDoubledSign   harm = 80
	harmOfLostSeparator harm = 128
	harmOfLostSign      harm = 140
	harmOfLostWord      harm = 200
	// harmOfStrayQuote is for the one that begins a string. It more likely lacks its partner than is too many.
	harmOfStrayQuote harm = 220
	// reliefOfReplacing makes one token for another less harmful than the two edits apart.
	reliefOfReplacing harm = 45
)

// The harm of an edit that keeps what the author wrote.
const (
	harmOfCase harm = 40
	// harmOfSlip is for one wrong letter in a long keyword, and harmOfShortSlip in one that many words resemble.
	harmOfSlip         harm = 70
	harmOfShortSlip    harm = 135
	harmOfLayout       harm = 90
	harmOfOtherQuotes  harm = 90
	harmOfMissingPart  harm = 110
	harmOfOtherBracket harm = 135
	harmOfCut          harm = 125
	harmOfEscapes      harm = 120
	harmOfNewQuotes    harm = 200
	// harmOfSwap is more than that of any one insertion, since a missing token is the likelier slip.
	harmOfSwap harm = 210
)

// The harm that is added where an edit changes what the text around it means.
const (
	// harmOfSwallowedSign is for each separator or bracket that becomes part of a string.
	harmOfSwallowedSign harm = 300
	// harmOfSwallowedLine is for each further line that becomes part of a comment.
	harmOfSwallowedLine harm = 10
	// harmOfReversedQuote is for having a quote begin a string, though it stands where one would end.
	harmOfReversedQuote harm = 20
	// harmOfChangedWord is for splitting a word or a number, or adding to one.
	harmOfChangedWord harm = 200
	// harmOfNewPair is for inserting a closer whose opener was inserted too.
	harmOfNewPair harm = 80
	// harmOfBrokenPair is for deleting a closer whose opener stays.
	harmOfBrokenPair harm = 140
)

// The harm of deleting a whole stretch of foreign text. It is low, since that is not part of the author's program.
const (
	harmOfMarker         harm = 35
	harmOfUnknownComment harm = 110
	harmOfComment        harm = 150
	harmOfProse          harm = 195
	harmOfParagraph      harm = 245
)

// These decide between places for the same edit. Together they stay below the difference between two kinds of edit.
const (
	mostForDistance   harm = 4
	mostForUnlikeness harm = 22
	// harmOnOpenersLine and harmElsewhere are for a closer that does not stand where the layout asks for one.
	harmOnOpenersLine harm = 2
	harmElsewhere     harm = 8
)

const (
	separators = nesting.Separators
	openers    = nesting.Openers
	closers    = nesting.Closers
	quotes     = nesting.Quotes
	blanks     = " \t\r\n"
)

// isOneOf reports whether a text is one of some characters.
func isOneOf(text, chars string) bool {
	_, size := utf8.DecodeRuneInString(text)
	return size > 0 && size == len(text) && strings.Contains(chars, text)
}

func hasWord(text string) bool { return strings.ContainsFunc(text, lexer.IsWordChar) }

// harmOfInserting returns the harm of a new token. isFixed says whether the grammar dictates its text.
func harmOfInserting(text string, isFixed bool) harm {
	if nesting.IsBlank(text) || isOneOf(text, separators+closers+quotes) {
		return harmOfSeparator
	}
	const mostCharged = 3
	length := harmOfLength * harm(min(utf8.RuneCountInString(text)-1, mostCharged))
	switch {
	case isOneOf(text, openers):
		return harmOfOpener
	case !hasWord(text) && !strings.ContainsAny(text, quotes):
		return harmOfSign + length
	case isFixed:
		return harmOfKeyword + length
	}
	return harmOfValue + length
}

func harmOfDeleting(text string) harm {
	const longestSign = 3
	chars := harm(utf8.RuneCountInString(text))
	switch {
	case nesting.IsBlank(text) || isOneOf(text, separators):
		return harmOfLostSeparator
	case hasWord(text) || chars > longestSign:
		return harmOfLostWord + oneChar*chars
	}
	return harmOfLostSign * chars
}

// harmOfSwallowing is for text that becomes part of one token.
func harmOfSwallowing(text string) harm {
	var total harm
	for _, c := range text {
		if hides(string(c)) {
			total += harmOfSwallowedSign
		}
	}
	return total
}

// harmOfQuoting is for text that ends in a quote, and gets the one that it lacks. The signs in running words are free.
func harmOfQuoting(text string) harm {
	const fewestWords = 3
	if inner := strings.TrimRight(text, quotes); len(wordsOf(inner)) >= fewestWords && flows(inner) {
		return 0
	}
	return harmOfSwallowing(text)
}

// harmOfCommentingOut is for a line that becomes part of a comment. It costs much if it ends as code does.
func harmOfCommentingOut(line string) harm {
	if last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(line, blanks)); strings.ContainsRune(";{}", last) {
		return harmOfSwallowedSign
	}
	return harmOfSwallowedLine
}
