package explain

import (
	"slices"
	"strconv"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// expectations sorts what could have come by how it is best shown.
type expectations struct {
	literals, patterns []string
	// singles holds characters that stand for themselves, and classes those that are part of a class.
	singles, classes []automaton.Range
}

// expected lists what could have come, once each: literals, then classes and patterns, then the end of the input.
func (e *Explainer) expected(r parser.Rejection) []string {
	expected := e.listed(r.Expected)
	if r.CanEnd {
		expected = append(expected, EndOfInput)
	}
	return expected
}

// listed is expected without the end of the input.
func (e *Explainer) listed(expected []parser.Expectation) []string {
	var found expectations
	for _, x := range expected {
		e.sort(x, &found)
	}
	class, loose := mergeChars(automaton.NewSet(found.classes...), automaton.NewSet(found.singles...))
	for i := range loose.Size() {
		found.literals = append(found.literals, strconv.Quote(e.lexer.Mode().Spell(loose.At(i))))
	}
	if len(class) > 0 {
		found.patterns = append(found.patterns, classText(class, e.lexer.Mode()))
	}
	slices.Sort(found.literals)
	slices.Sort(found.patterns)
	return slices.Compact(slices.Concat(found.literals, found.patterns))
}

// sort shows a terminal that has not begun by its name, where that helps, and any other by its next characters.
func (e *Explainer) sort(x parser.Expectation, found *expectations) {
	d := &e.g.Symbols[x.Terminal]
	rule := e.lexer.RuleOf(x.Terminal)
	isWhole := x.State == automaton.Start
	isLong := isWhole && !rule.Automaton.OneChar()
	switch next := rule.Automaton.Next(x.State); {
	case isWhole && d.Title != "":
		found.patterns = append(found.patterns, d.Title)
	case isLong && rule.Form == lexer.Literal:
		found.literals = append(found.literals, source.Shorten(d.Name, longestWord))
	case isLong && (e.lexer.Mode().Tokenised() || len(d.Name) <= longestWord):
		found.patterns = append(found.patterns, d.Name)
	case rule.Form == lexer.Literal || next.Size() == 1:
		found.singles = append(found.singles, next...)
	default:
		found.classes = append(found.classes, next...)
	}
}

// Only among these does a reader know what a range holds.
var lettersAndDigits = automaton.Set{
	{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}, {Lo: 'À', Hi: unicode.MaxRune},
}

// mergeChars moves the single characters that are part of a long run into the class.
func mergeChars(class, singles automaton.Set) (merged, loose automaton.Set) {
	const shortestRun = 4
	var longRuns automaton.Set
	for _, run := range class.Union(singles).Intersect(lettersAndDigits) {
		if run.Hi-run.Lo+1 >= shortestRun {
			longRuns = append(longRuns, run)
		}
	}
	merged = class.Union(longRuns)
	return merged, singles.Without(merged)
}

// classText writes a class that reaches the last character as a negation, which is how its author wrote it.
func classText(class automaton.Set, mode lexer.Mode) string {
	const longestClass = 120
	if class.Contains(unicode.MaxRune) {
		class = class.Union(mode.Universe().Complement())
	}
	return source.Shorten(class.String(), longestClass)
}
