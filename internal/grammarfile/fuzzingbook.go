package grammarfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"earley/internal/source"
)

// fuzzingbookReader reads the grammars of The Fuzzing Book, as JSON or as a Python literal.
type fuzzingbookReader struct {
	*scanner
	// operators makes ? * + after a name or a group in a string what they are in bnf.
	operators bool
	// names maps each key to its name, which is the key without its angle brackets.
	names  map[string]string
	warned map[string]bool
}

func readFuzzingbook(s *scanner, operators bool) {
	literal := literalReader{s}
	literal.skipPreamble()
	top := literal.value()
	if top.kind != dictValue {
		s.fail(top.at, "a grammar must be an object that maps names to lists of alternatives, and this is "+string(top.kind))
	}
	if s.eat(";"); !s.atEnd() && !s.onlyBlanksFollow() {
		s.fail(s.at, "text follows the grammar", "if it is Python code, "+codeHint)
	}
	r := &fuzzingbookReader{scanner: s, operators: operators, names: map[string]string{}, warned: map[string]bool{}}
	rules := top
	if wrapped := top.field("[grammar]"); wrapped != nil {
		rules = r.expect(wrapped, dictValue, "[grammar]")
	}
	r.learnNames(rules.keys)
	for i, key := range rules.keys {
		if string(key.text) == "[start]" {
			continue
		}
		var alternatives []*expr
		for _, item := range r.expect(rules.items[i], listValue, "the alternatives of "+string(key.text)).items {
			alternatives = append(alternatives, r.alternative(item))
		}
		s.doc.rules = append(s.doc.rules, rule{nameAt(key.at, r.names[string(key.text)]), alternatives})
	}
	if start := top.field("[start]"); start != nil {
		key := string(r.expect(start, stringValue, "[start]").text)
		s.doc.start = nameAt(start.at, cmp.Or(r.names[key], normalName(key)))
	}
}

func (r *fuzzingbookReader) expect(v *value, kind valueKind, what string) *value {
	if v.kind != kind {
		r.fail(v.at, fmt.Sprintf("%s must be %s, and this is %s", what, kind, v.kind))
	}
	return v
}

func (r *fuzzingbookReader) learnNames(keys []*value) {
	for _, key := range keys {
		r.names[string(key.text)] = string(key.text)
	}
	for key := range r.names {
		if len(key) > 2 && key[0] == '<' && key[len(key)-1] == '>' {
			if _, taken := r.names[key[1:len(key)-1]]; !taken {
				r.names[key] = key[1 : len(key)-1]
			}
		}
	}
}

func (r *fuzzingbookReader) alternative(v *value) *expr {
	sequence := sequenceAt(v.at)
	if v.kind == listValue && len(v.items) == 2 && v.items[1].kind == dictValue {
		if prob := v.items[1].field("prob"); prob != nil && string(prob.text) != "null" && string(prob.text) != "None" {
			r.setWeight(sequence, prob.at, string(r.expect(prob, scalarValue, "prob").text))
		}
		v = v.items[0]
	}
	if v.kind == stringValue {
		sequence.parts = r.split(v.at, v.text)
		return sequence
	}
	for _, token := range r.expect(v, listValue, "an alternative that is no string").items {
		text := r.expect(token, stringValue, "a token").text
		if name, isKey := r.names[string(text)]; isKey {
			sequence.parts = append(sequence.parts, nameAt(token.at, name))
			continue
		}
		r.warnOfToken(token.at, text)
		sequence.parts = append(sequence.parts, textAt(token.at, text))
	}
	return sequence
}

// nameLength returns the length of the <name> that text begins with, or 0.
func nameLength(text []rune) int {
	if text[0] == '<' {
		if end := 1 + slices.IndexFunc(text[1:], func(c rune) bool { return c == '<' || c == '>' || c == ' ' }); end > 0 && text[end] == '>' {
			return end + 1
		}
	}
	return 0
}

// warnOfToken speaks up if a token that is no key looks like a name or holds one.
func (r *fuzzingbookReader) warnOfToken(at source.Offset, text []rune) {
	if len(text) > 0 && nameLength(text) == len(text) {
		r.warnOfName(at, string(text))
		return
	}
	for i := range text {
		if key := string(text[i : i+nameLength(text[i:])]); key != "" && r.names[key] != "" {
			r.warnOnce(at, fmt.Sprintf("the token %s is read as text, though it holds the name %s", strconv.Quote(source.Shorten(string(text), 40)), key),
				"make "+key+" a token of its own")
			return
		}
	}
}

func (r *fuzzingbookReader) warnOfName(at source.Offset, text string) {
	if len(text) == len("<>") || r.warned[text] {
		return
	}
	r.warned[text] = true
	hint := "add a rule for it if it is a name"
	const mostSuggestions = 20 // each compares with every key
	if len(r.warned) < mostSuggestions {
		if nearest, ok := source.Nearest(text, slices.Sorted(maps.Keys(r.names))); ok {
			hint = "did you mean " + nearest + "?"
		}
	}
	r.warn(at, text+" has no rule, so it is read as text", hint)
}

func (r *fuzzingbookReader) warnOnce(at source.Offset, message, hint string) {
	if !r.warned[message] {
		r.warned[message] = true
		r.warn(at, message, hint)
	}
}

// split divides an alternative that is one string into names, text and, if asked for, operators.
func (r *fuzzingbookReader) split(at source.Offset, text []rune) []*expr {
	var parts []*expr
	// groups holds the index in parts of each open parenthesis, which is text until an operator follows its partner.
	var groups []int
	for i := 0; i < len(text); {
		length := max(nameLength(text[i:]), 1)
		token := text[i : i+length]
		name, isKey := r.names[string(token)]
		operand := -1
		switch {
		case isKey && length > 1:
			operand, parts = len(parts), append(parts, nameAt(at, name))
		case token[0] == '(':
			groups, parts = append(groups, len(parts)), append(parts, textAt(at, token))
		case token[0] == ')' && len(groups) > 0:
			operand, groups, parts = groups[len(groups)-1], groups[:len(groups)-1], append(parts, textAt(at, token))
		default:
			if length > 1 {
				r.warnOfName(at, string(token))
			}
			parts = append(parts, textAt(at, token))
		}
		if i += length; operand < 0 || i == len(text) || !isPostfix(string(text[i])) {
			continue
		}
		if !r.operators {
			r.noteOperator(at, text, i)
			continue
		}
		if len(groups) > maxNesting {
			r.fail(at, fmt.Sprintf("this is nested more than %d levels deep", maxNesting))
		}
		e := parts[operand]
		if e.op != opName {
			e = sequenceAt(at, joinTexts(parts[operand+1:len(parts)-1])...)
		}
		least, most, _ := (&scanner{text: string(text[i])}).repeatSign()
		parts = append(parts[:operand], repeated(e, least, most))
		i++
	}
	return joinTexts(parts)
}

// noteOperator remembers the first sign that may have been meant as an operator.
func (r *fuzzingbookReader) noteOperator(at source.Offset, text []rune, index int) {
	if r.doc.literalOperators == nil {
		r.doc.literalOperators = r.file.WarningAt(at, fmt.Sprintf("the %c in %s is read as text", text[index], strconv.Quote(source.Shorten(string(text), 40))),
			"if it is an operator, pass --syntax fuzzingbook-ebnf")
	}
}

// joinTexts returns the parts with each run of texts as one.
func joinTexts(parts []*expr) []*expr {
	var joined []*expr
	for _, e := range parts {
		switch last := len(joined) - 1; {
		case e.op != opText:
			joined = append(joined, e)
		case last >= 0 && joined[last].op == opText:
			joined[last].text = append(joined[last].text, e.text...)
		default:
			joined = append(joined, textAt(e.at, slices.Clone(e.text)))
		}
	}
	return joined
}
