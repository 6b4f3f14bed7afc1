// Package fuzzingbook reads the grammars of The Fuzzing Book, as JSON or as Python.
package fuzzingbook

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reader struct {
	*evaluator
	// hasOperators makes ? * + after a name or a group in a string what they are in BNF.
	hasOperators bool
	// names maps each key to its name, which is the key without its angle brackets.
	names  map[string]string
	warned map[string]bool
}

// Read reads a file in which ? * + are text.
func Read(in *reading.Reader) { (&reader{evaluator: newEvaluator(in)}).read() }

// ReadEBNF reads a file in which ? * + are operators.
func ReadEBNF(in *reading.Reader) { (&reader{evaluator: newEvaluator(in), hasOperators: true}).read() }

func (r *reader) read() {
	r.names = map[string]string{}
	r.warned = map[string]bool{}
	r.Doc.Starts = syntax.AlwaysStart
	top := r.topValue()
	rules := top
	if wrapped := top.field("[grammar]"); wrapped != nil {
		rules = r.expect(wrapped, dictValue, "[grammar]")
	}
	r.learnNames(rules.keys)
	for i, key := range rules.keys {
		if key.text.String() != "[start]" {
			r.rule(key, rules.items[i])
		}
	}
	if start := top.field("[start]"); start != nil {
		key := r.expect(start, stringValue, "[start]").text.String()
		r.Doc.Start = syntax.NewName(start.at, cmp.Or(r.names[key], syntax.NormalName(key)))
	}
}

func (r *reader) topValue() *value {
	top := r.file()
	if top.kind != dictValue {
		r.Fail(top.at,
			"a grammar must be an object that maps names to lists of alternatives, and this is "+string(top.kind))
	}
	return top
}

// learnNames names each key. <a> keeps its brackets only if a is a key too.
func (r *reader) learnNames(keys []*value) {
	for _, key := range keys {
		text := key.text.String()
		r.names[text] = text
	}
	for key := range r.names {
		if len(key) <= len("<>") || key[0] != '<' || key[len(key)-1] != '>' {
			continue
		}
		inner := key[1 : len(key)-1]
		if _, isTaken := r.names[inner]; !isTaken {
			r.names[key] = inner
		}
	}
}

func (r *reader) rule(key, body *value) {
	var alternatives []*syntax.Expr
	if body.kind == setValue {
		body = newList(body.at, body.items)
	}
	for _, item := range r.expect(body, listValue, "the alternatives of "+key.text.String()).items {
		alternatives = append(alternatives, r.alternative(item))
	}
	r.AddRule(syntax.NewName(key.at, r.names[key.text.String()]), alternatives)
}

// alternative reads a string, a list of tokens, or a pair of either with its options.
func (r *reader) alternative(v *value) *syntax.Expr {
	sequence := syntax.NewSequence(v.at)
	if v.kind == listValue && len(v.items) == 2 && v.items[1].kind == dictValue {
		r.applyOptions(sequence, v.items[1])
		v = v.items[0]
	}
	r.spend(1 + len(v.text))
	if v.kind == stringValue {
		sequence.Parts = r.split(v.at, v.text, r.hasOperators || v.hasOperators)
		return sequence
	}
	for _, token := range r.expect(v, listValue, "an alternative that is no string").items {
		sequence.Parts = append(sequence.Parts, r.token(token))
	}
	return sequence
}

func (r *reader) applyOptions(alternative *syntax.Expr, options *value) {
	prob := options.field("prob")
	if prob == nil || prob.kind == nullValue {
		return
	}
	lexeme.SetWeight(r.Scanner, alternative, prob.at, r.expect(prob, numberValue, "prob").String())
}

func (r *reader) token(token *value) *syntax.Expr {
	text := r.expect(token, stringValue, "a token").text
	r.spend(1 + len(text))
	if name, isName := r.nameOf(text.String()); isName {
		return syntax.NewName(token.at, name)
	}
	if len(text) > 0 && nameLength(text) == len(text) {
		r.warnOfUnknownName(token.at, text.String())
	} else {
		r.warnOfInnerName(token.at, text)
	}
	return syntax.NewLiteral(token.at, text)
}

// warnOfInnerName speaks up if a token that is no key holds one.
func (r *reader) warnOfInnerName(at source.Pos, text syntax.Text) {
	for i := range text {
		length := nameLength(text[i:])
		if length == 0 {
			continue
		}
		key := text[i : i+length].String()
		if r.names[key] == "" {
			continue
		}
		message := fmt.Sprintf("the token %s is read as text, though it holds the name %s", excerpt(text), key)
		if !r.warned[message] {
			r.warned[message] = true
			r.Warn(at, message, "make "+key+" a token of its own")
		}
		return
	}
}

func (r *reader) warnOfUnknownName(at source.Pos, text string) {
	const mostSuggestions = 20 // each compares with every key
	if text == "<>" || r.warned[text] {
		return
	}
	r.warned[text] = true
	hint := "add a rule for it if it is a name"
	if len(r.warned) < mostSuggestions {
		if nearest, ok := source.Nearest(text, slices.Sorted(maps.Keys(r.names))); ok {
			hint = "did you mean " + nearest + "?"
		}
	}
	r.Warn(at, text+" has no rule, so it is read as text", hint)
}

func excerpt(text syntax.Text) string { return strconv.Quote(source.Shorten(text.String(), 40)) }
