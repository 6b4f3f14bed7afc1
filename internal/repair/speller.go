package repair

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// speller finds short texts for the terminals that a parser expects, and remembers them.
type speller struct {
	lexer *lexer.Lexer
	// cursor tries texts out.
	cursor *lexer.Cursor
	// writer is made when it is first needed.
	writer *lexer.Writer
	// emitters holds the rules of each terminal. It is filled when it is first needed.
	emitters  map[grammar.Symbol][]*lexer.Rule
	texts     map[terminalIn]proposal
	offers    map[expectedIn]*offer
	patterns  map[grammar.Symbol]bool
	distances map[*automaton.DFA][]int
}

type terminalIn struct {
	terminal  grammar.Symbol
	condition lexer.Condition
}

type expectedIn struct {
	lexer.ExpectedKey
	condition lexer.Condition
}

func newSpeller(l *lexer.Lexer) *speller {
	return &speller{
		cursor:    l.NewCursor(true),
		lexer:     l,
		texts:     map[terminalIn]proposal{},
		offers:    map[expectedIn]*offer{},
		patterns:  map[grammar.Symbol]bool{},
		distances: map[*automaton.DFA][]int{},
	}
}

// isPattern reports whether a terminal leaves its text to the author, as a name or a number does.
func (sp *speller) isPattern(t grammar.Symbol) bool {
	isPattern, known := sp.patterns[t]
	if !known {
		isPattern = !sp.lexer.RuleOf(t).Automaton.ListsTexts()
		sp.patterns[t] = isPattern
	}
	return isPattern
}

// harmAsLengths gives each terminal the harm of writing it as its least length, or Never if no text is known for it.
func (sp *speller) harmAsLengths(g *grammar.Grammar) func(grammar.Symbol) grammar.Lengths {
	return func(t grammar.Symbol) grammar.Lengths {
		lengths := grammar.Lengths{Least: g.Symbols[t].Lengths.Least, Most: grammar.Never}
		if lengths.Least > 0 && lengths.Least < grammar.Never {
			lengths.Least = sp.harmOfTerminal(t)
		}
		return lengths
	}
}

func (sp *speller) harmOfTerminal(t grammar.Symbol) int {
	if !sp.lexer.Mode().Tokenised() {
		text := sp.rest(sp.lexer.RuleOf(t).Automaton, automaton.Start)
		return int(max(harmOfInserting(text, !sp.isPattern(t)), oneChar*harm(len(text))))
	}
	for _, r := range sp.emittersOf(t) {
		if !r.IsTried() {
			continue
		}
		if r.Conditions[0] == lexer.Layout {
			return 1
		}
		if p := sp.proposalOf(t, r.Conditions[0]); p.text != "" {
			return int(p.harm)
		}
	}
	return grammar.Never
}

// countTokens returns how many a text has by itself, and at least one.
func (sp *speller) countTokens(text string) lexer.Position {
	sp.cursor.SetText(text, nil)
	var count lexer.Position
	for scanToken(sp.cursor).Status == lexer.Taken {
		count++
	}
	return max(count, 1)
}

func (sp *speller) emittersOf(t grammar.Symbol) []*lexer.Rule {
	if sp.emitters == nil {
		sp.emitters = map[grammar.Symbol][]*lexer.Rule{}
		for i := range sp.lexer.Spec.Rules {
			if r := &sp.lexer.Spec.Rules[i]; r.Action == lexer.Emit {
				sp.emitters[r.Terminal] = append(sp.emitters[r.Terminal], r)
			}
		}
	}
	return sp.emitters[t]
}

// proposalOf returns a short text that is one token of a terminal in a condition. Its text is empty if none is known.
func (sp *speller) proposalOf(t grammar.Symbol, c lexer.Condition) proposal {
	key := terminalIn{t, c}
	p, known := sp.texts[key]
	if !known {
		p.text = sp.findText(t, c)
		p.class = sp.classOf(p.text, lexer.Place{}.In(c))
		p.harm = harmOfInserting(p.text, !sp.isPattern(t))
		sp.texts[key] = p
	}
	return p
}

// classOf returns that of the first token of a text at a place.
func (sp *speller) classOf(text string, at lexer.Place) lexer.Class {
	sp.cursor.SetText(text, nil)
	sp.cursor.Restore(at, 0)
	return scanToken(sp.cursor).Class
}

func (sp *speller) findText(t grammar.Symbol, c lexer.Condition) string {
	// lastResort is a text that only loses a tie, which under a guide it may not.
	lastResort := ""
	for _, r := range sp.emittersOf(t) {
		if !slices.Contains(r.Conditions, c) {
			continue
		}
		for text := range sp.samplesOf(r) {
			sp.cursor.SetText(text, nil)
			sp.cursor.Restore(sp.cursor.Save().In(c), 0)
			if l, _ := sp.cursor.Scan(); l.End == len(text) && slices.Contains(sp.lexer.Openers(l.Class), t) {
				return text
			}
			lastResort = cmp.Or(lastResort, text)
		}
	}
	if sp.lexer.Spec.IsGuided() {
		return lastResort
	}
	asksForMore := func(r lexer.Rule) bool { return r.Action == lexer.More && slices.Contains(r.Conditions, c) }
	if slices.ContainsFunc(sp.lexer.Spec.Rules, asksForMore) && len(sp.emittersOf(t)) > 0 {
		return sp.textAfterMore(t, c)
	}
	return ""
}

// textAfterMore is findText for a token that other rules begin.
func (sp *speller) textAfterMore(t grammar.Symbol, c lexer.Condition) string {
	if sp.writer == nil {
		sp.writer = sp.lexer.TokenAlphabet().NewWriter(sp.lexer.Mode().Universe(), nil)
	}
	return sp.writer.TokenIn(c, t)
}

// samplesOf yields some short matches of a rule, none of them empty.
func (sp *speller) samplesOf(r *lexer.Rule) iter.Seq[string] {
	const mostSamples = 64
	type prefix struct {
		text  string
		state automaton.State
	}
	return func(yield func(string) bool) {
		if r.Form == lexer.Literal && r.Text != "" {
			yield(r.Text)
			return
		}
		queue := []prefix{{"", automaton.Start}}
		for i := 0; i < len(queue) && i < mostSamples; i++ {
			p := queue[i]
			if text := p.text + sp.rest(r.Automaton, p.state); text != "" && !yield(text) {
				return
			}
			for _, move := range r.Automaton.Moves(p.state) {
				if on := move.On.Intersect(sp.lexer.Mode().Universe()); len(on) > 0 {
					queue = append(queue, prefix{p.text + string(on.Sample()), move.To})
				}
			}
		}
	}
}

// remaining returns how many more characters a terminal needs from a state.
func (sp *speller) remaining(x lexer.Expectation) int {
	return sp.distancesOf(sp.lexer.RuleOf(x.Terminal).Automaton)[x.State]
}

func (sp *speller) distancesOf(d *automaton.DFA) []int {
	if sp.distances[d] == nil {
		sp.distances[d] = d.Distances()
	}
	return sp.distances[d]
}

// rest returns the shortest and most readable text that finishes a match from a state.
func (sp *speller) rest(d *automaton.DFA, s automaton.State) string {
	distances := sp.distancesOf(d)
	var text strings.Builder
	for distances[s] > 0 {
		var nearer automaton.Set
		for _, move := range d.Moves(s) {
			if distances[move.To] == distances[s]-1 {
				nearer = nearer.Union(move.On)
			}
		}
		c := nearer.Sample()
		if c != automaton.EndOfText {
			text.WriteString(sp.lexer.Mode().Spell(c))
		}
		s = d.Step(s, c)
	}
	return text.String()
}

// spell returns the texts, one for each position, that finish a match under way and then hold some terminals. They are
// for a place, and are yet to be padded. There are none if one of the terminals has no text there.
func (sp *speller) spell(at lexer.Place, underway lexer.Expectation, terminals []grammar.Symbol) (texts []string) {
	if sp.lexer.Mode().Tokenised() {
		return sp.spellTokens(at, terminals)
	}
	var all strings.Builder
	if underway.Terminal != grammar.NoSymbol {
		all.WriteString(sp.rest(sp.lexer.RuleOf(underway.Terminal).Automaton, underway.State))
	}
	for _, t := range terminals {
		all.WriteString(sp.rest(sp.lexer.RuleOf(t).Automaton, automaton.Start))
	}
	text := all.String()
	if !sp.lexer.Binary() {
		return strings.Split(text, "")
	}
	for i := range len(text) {
		texts = append(texts, text[i:i+1])
	}
	return texts
}

// spellTokens writes the layout before a token as part of its text. That at the end is made by the end itself.
func (sp *speller) spellTokens(at lexer.Place, terminals []grammar.Symbol) (texts []string) {
	indentations := at.Indentations()
	offside := sp.lexer.Spec.Offside
	beginsLine := false
	for _, t := range terminals {
		switch inner := len(indentations) - 1; {
		case offside != nil && t == offside.Newline:
			beginsLine = true
		case offside != nil && t == offside.Indent:
			indentations = append(indentations, deeper(indentations[inner]))
		case offside != nil && t == offside.Dedent:
			indentations = indentations[:max(inner, 1)]
		default:
			text := sp.proposalOf(t, at.Condition()).text
			if text == "" {
				return nil
			}
			sp.classOf(text, at)
			at = sp.cursor.Save()
			if beginsLine {
				text = "\n" + indentations[inner] + text
				beginsLine = false
			}
			texts = append(texts, text)
		}
	}
	return texts
}
