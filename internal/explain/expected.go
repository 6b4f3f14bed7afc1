package explain

import (
	"slices"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/parser"
	"earley/internal/source"
)

// expected lists what could have come, once each: literals, then classes and patterns, then the end of the input.
func (e *Explainer) expected(r parser.Rejection) []string {
	var literals, others []string
	var singles, classes []automaton.Range
	for _, x := range r.Expected {
		d := &e.g.Symbols[x.Terminal]
		whole := x.State == automaton.Start
		switch next := d.Automaton.Next(x.State); {
		case whole && d.Token != "" && d.Text == "":
			others = append(others, d.Token)
		case whole && !d.Automaton.OneChar() && d.Kind == grammar.Literal:
			literals = append(literals, source.Shorten(d.Name, longestWord))
		case whole && !d.Automaton.OneChar() && (e.g.Mode.Tokenised() || len(d.Name) <= longestWord):
			others = append(others, d.Name)
		case d.Kind == grammar.Literal || next.Size() == 1:
			singles = append(singles, next...)
		default:
			classes = append(classes, next...)
		}
	}
	class, loose := mergeChars(automaton.NewSet(classes...), automaton.NewSet(singles...))
	for i := range loose.Size() {
		literals = append(literals, strconv.Quote(e.alphabet.Spell(loose.At(i))))
	}
	if len(class) > 0 {
		others = append(others, e.classText(class))
	}
	slices.Sort(literals)
	slices.Sort(others)
	expected := slices.Compact(append(literals, others...))
	if r.CanEnd {
		expected = append(expected, EndOfInput)
	}
	return expected
}

// Only among these does a reader know what a range holds.
var lettersAndDigits = automaton.NewSet(
	automaton.Range{Lo: '0', Hi: '9'}, automaton.Range{Lo: 'A', Hi: 'Z'}, automaton.Range{Lo: 'a', Hi: 'z'}, automaton.Range{Lo: 0xC0, Hi: 0x10FFFF})

// mergeChars moves the single characters that are part of a long run into the class.
func mergeChars(class, singles automaton.Set) (merged, loose automaton.Set) {
	const shortestRun = 4
	ranges := slices.Clone(class)
	for _, run := range automaton.NewSet(slices.Concat(class, singles)...).Intersect(lettersAndDigits) {
		if run.Hi-run.Lo+1 >= shortestRun {
			ranges = append(ranges, run)
		}
	}
	merged = automaton.NewSet(ranges...)
	return merged, singles.Intersect(merged.Complement())
}

// classText writes a class that reaches the last character as a negation, which is how its author wrote it.
func (e *Explainer) classText(class automaton.Set) string {
	const longestClass = 120
	universe := input.Universe(e.g.Mode)
	if e.g.Mode != grammar.Bytes && class.Contains(universe[len(universe)-1].Hi) {
		class = automaton.NewSet(slices.Concat(class, universe.Complement())...)
	}
	return source.Shorten(class.String(), longestClass)
}
