package explain

// This file has the hints about a token: one that no terminal matches, and one that looks like another.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/repair"
	"earley/internal/source"
)

// firstUnknownHint names the first word that no terminal matches, even if the parse failed before it. in may be nil.
func (e *Explainer) firstUnknownHint(in *lexer.Input, f *Failure, reader *ruleReader) string {
	if in == nil || !in.Mode.Tokenised() {
		return ""
	}
	unknown := lexer.Position(slices.Index(in.Tokens(), lexer.Unknown))
	if unknown < 0 || in.Fault(unknown) != "" {
		return ""
	}
	t := tokenAt(in, unknown)
	where := ""
	if in.PositionsBefore+int64(unknown) != f.PositionsBefore+int64(f.Offset) {
		where = " " + at(t.file.Position(t.start))
	}
	if failed := in.FailedAt(unknown); failed != nil {
		return predicateHint(failed, where)
	}
	return cmp.Or(reader.hint(t, nil), e.unknownWord(t.text, where))
}

func predicateHint(failed *lexer.Predicate, where string) string {
	return "no token can begin" + cmp.Or(where, " here") + ", as " + failed.Meaning
}

func failedPredicatesHint(failed []lexer.Asked) string {
	sources := make([]string, len(failed))
	for i, asked := range failed {
		sources[i] = asked.Source
	}
	return "this would fit if the predicate " + strings.Join(sources, " or ") + " held here"
}

func (e *Explainer) unknownWord(word, where string) string {
	hint := "the grammar does not know the " + e.lexer.Mode().Unit() + " " + quoteShort(word) + where
	if nearest, ok := source.Nearest(word, e.literals()); ok {
		hint += "; " + didYouMean(nearest)
	}
	return hint
}

func didYouMean(word string) string { return "did you mean " + strconv.Quote(word) + "?" }

func literalsOf(lex *lexer.Lexer) []string {
	var texts []string
	for _, t := range lex.Terminals() {
		if rule := lex.RuleOf(t); rule.IsFixed() {
			texts = append(texts, rule.Text)
		}
	}
	return texts
}

// isKnownToken reports whether the site has a token that some terminal matches.
func (e *Explainer) isKnownToken(s site) bool {
	return e.lexer.Mode().Tokenised() && s.text != "" && s.class != lexer.Unknown
}

// misreadHint is for a token whose text an expected terminal matches too.
func (e *Explainer) misreadHint(s site) string {
	if !e.isKnownToken(s) || e.lexer.Spec.IsGuided() {
		return ""
	}
	for _, x := range s.Expected {
		rule := e.lexer.RuleOf(x.Terminal)
		if nesting.TakesFreeText(rule.Automaton, automaton.Start) || !rule.Automaton.Matches(s.text) {
			continue
		}
		found := e.lexer.Openers(s.class)[0]
		wanted := cmp.Or(rule.Name, e.g.Title(x.Terminal))
		switch {
		case !e.isKeyword(found):
			readAs := cmp.Or(e.nameOf(s.class), e.g.Title(found))
			return quoteShort(s.text) + " is read as the token " + readAs + ", and not as " + wanted
		case s.precedesWord() && !strings.Contains(e.summary(s.Rejection).words, wanted):
			return "" // it is most likely meant as a keyword, and the mistake lies before it
		}
		return quoteShort(s.text) + " is read as a keyword, and not as " + wanted
	}
	return ""
}

// misspeltHint is for a name that is nearly an expected keyword. It may be meant as a name, so one slip is the most.
func (e *Explainer) misspeltHint(s site) string {
	const shortest = 3
	if !e.isKnownToken(s) || !isWord(s.text) || len(s.text) < shortest {
		return ""
	}
	if e.isKeyword(e.lexer.Openers(s.class)[0]) {
		return ""
	}
	for _, x := range s.Expected {
		keyword := e.lexer.RuleOf(x.Terminal).Text
		if !e.isKeyword(x.Terminal) || keyword == s.text {
			continue
		}
		if repair.IsOneSlip(strings.ToLower(s.text), strings.ToLower(keyword)) {
			return didYouMean(keyword)
		}
	}
	return ""
}

func (e *Explainer) isKeyword(terminal grammar.Symbol) bool {
	rule := e.lexer.RuleOf(terminal)
	return rule.Form == lexer.Literal && strings.ContainsFunc(rule.Text, unicode.IsLetter)
}

// precedesWord reports whether the next thing on a token's line is a word.
func (t token) precedesWord() bool {
	line, _ := t.restOfLine()
	return beginsWithWord(strings.TrimLeft(strings.TrimPrefix(line, t.text), " \t"))
}

func beginsWithWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return lexer.IsWordChar(first)
}

func isWord(text string) bool { return strings.TrimFunc(text, lexer.IsWordChar) == "" }
