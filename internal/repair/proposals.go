package repair

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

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
	texts     map[terminalIn]string
	lists     map[expectedIn][]string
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
		texts:     map[terminalIn]string{},
		lists:     map[expectedIn][]string{},
		distances: map[*automaton.DFA][]int{},
	}
}

// proposals returns a text for each position that could come here: the shortest first, and signs before words.
func (sp *speller) proposals(expected []lexer.Expectation, c lexer.Condition) []string {
	const mostKept = 1 << 12
	key := expectedIn{lexer.KeyOf(expected), c}
	if texts, known := sp.lists[key]; known {
		return texts
	}
	var texts []string
	if sp.lexer.Mode().Tokenised() {
		for _, x := range expected {
			texts = append(texts, sp.textOf(x.Terminal, key.condition))
		}
	} else {
		texts = sp.charsFor(expected)
	}
	slices.SortFunc(texts, compareProposals)
	texts = slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "" })
	if len(sp.lists) > mostKept {
		clear(sp.lists)
	}
	sp.lists[key] = texts
	return texts
}

func compareProposals(a, b string) int {
	rank := func(text string) int {
		first, _ := utf8.DecodeRuneInString(text)
		if strings.ContainsRune(`,;)]}:`, first) {
			return -1 // these are what people forget
		}
		return automaton.ReadabilityRank(first)
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}

func (sp *speller) charsFor(expected []lexer.Expectation) []string {
	var texts []string
	for _, c := range sp.lexer.Classes() {
		reads := func(x lexer.Expectation) bool { return sp.lexer.Step(x.Terminal, x.State, c) != automaton.Dead }
		if slices.ContainsFunc(expected, reads) {
			texts = append(texts, sp.lexer.Sample(c))
		}
	}
	return texts
}

// canSpell reports whether a text is known that the lexer takes for a terminal, or the off-side rule makes it.
func (sp *speller) canSpell(t grammar.Symbol) bool {
	if !sp.lexer.Mode().Tokenised() {
		return true
	}
	return slices.ContainsFunc(sp.emittersOf(t), func(r *lexer.Rule) bool {
		return r.IsTried() && (r.Conditions[0] == lexer.Layout || sp.textOf(t, r.Conditions[0]) != "")
	})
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

// textOf returns a short text that is one token of a terminal in a condition, or nothing.
func (sp *speller) textOf(t grammar.Symbol, c lexer.Condition) string {
	key := terminalIn{t, c}
	if _, known := sp.texts[key]; !known {
		sp.texts[key] = sp.findText(t, c)
	}
	return sp.texts[key]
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

// closings returns the ways to finish, as a token that is expected, one that begins at an offset and is cut short.
// Each replaces its beginning by the whole.
func (sp *speller) closings(text string, start int, expected []lexer.Expectation) []splice {
	var closings []splice
	for _, x := range expected {
		d := sp.lexer.RuleOf(x.Terminal).Automaton
		state, end := automaton.Start, start
		for _, c := range text[start:] {
			next := d.Step(state, c)
			if next == automaton.Dead || c == '\n' {
				break
			}
			state = next
			end += utf8.RuneLen(c)
		}
		if end > start && !d.Accepts(state) {
			closings = append(closings, splice{start, end, text[start:end] + sp.rest(d, state)})
		}
	}
	return closings
}

// spell returns the texts, one for each position, that finish a match under way and then hold some terminals. They are
// for a place, and are yet to be padded. It reports false if one of the terminals has no text there.
func (sp *speller) spell(
	at lexer.Place, underway lexer.Expectation, terminals []grammar.Symbol,
) (texts []string, found bool) {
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
		return strings.Split(text, ""), true
	}
	for i := range len(text) {
		texts = append(texts, text[i:i+1])
	}
	return texts, true
}

// spellTokens writes the layout before a token as part of its text. That at the end is made by the end itself.
func (sp *speller) spellTokens(at lexer.Place, terminals []grammar.Symbol) (texts []string, found bool) {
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
			text := sp.textOf(t, at.Condition())
			if text == "" {
				return nil, false
			}
			sp.cursor.SetText(text, nil)
			sp.cursor.Restore(at, 0)
			scanToken(sp.cursor)
			at = sp.cursor.Save()
			if beginsLine {
				text = "\n" + indentations[inner] + text
				beginsLine = false
			}
			texts = append(texts, text)
		}
	}
	return texts, true
}
