package main

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/sentence"
	"earley/internal/source"
)

type workload struct {
	name, grammar string
	mode          grammar.Mode
	// input returns a sentence of about so many bytes, the same each time.
	input func(l language, size int) string
	sizes []int
}

var workloads = []workload{
	{"JSON", "testdata/examples/json.bnf", grammar.Chars, jsonInput, []int{50_000, 5_000_000}},
	{"arithmetic", "testdata/bench/expr.json", grammar.Chars, arithmeticInput, []int{10_000, 1_000_000}},
	{"C tokens, generated", "testdata/bench/c99.bnf", grammar.Words, generatedInput, []int{30_000, 3_000_000}},
	{
		"right recursion, LR(2)", "testdata/bench/right-lr2.bnf", grammar.Chars,
		copiesOf("a", "a"), []int{1000, 1_000_000},
	},
	{"S ::= S S", "testdata/bench/catalan.bnf", grammar.Chars, copiesOf("b", "b"), []int{50, 400}},
	{"E ::= E + E", "testdata/bench/sums.bnf", grammar.Chars, copiesOf("a", "+a"), []int{51, 401}},
}

type language struct {
	g        *grammar.Grammar
	alphabet *input.Alphabet
}

func (w workload) load() (language, error) {
	text, err := os.ReadFile(w.grammar)
	if err != nil {
		return language{}, err
	}
	file := &source.File{Name: w.grammar, Text: string(text)}
	loaded, err := grammarfile.Load(file, grammarfile.Options{Mode: w.mode})
	if err != nil {
		return language{}, err
	}
	alphabet, err := input.NewAlphabet(loaded.Grammar)
	return language{loaded.Grammar, alphabet}, err
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// joined returns pieces with separators between them, up to a size.
func joined(size int, piece, separator func() string) string {
	var text strings.Builder
	text.WriteString(piece())
	for text.Len() < size {
		text.WriteString(separator() + piece())
	}
	return text.String()
}

func fixed(text string) func() string { return func() string { return text } }

func copiesOf(first, next string) func(language, int) string {
	return func(_ language, size int) string { return first + strings.Repeat(next, (size-len(first))/len(next)) }
}

func jsonInput(_ language, size int) string {
	type record struct {
		ID       int        `json:"id"`
		Text     string     `json:"text"`
		Place    [2]float64 `json:"place"`
		Open     bool       `json:"open"`
		Children []record   `json:"children"`
	}
	random := seeded()
	var next func(depth int) record
	next = func(depth int) record {
		word := func() string { return strconv.FormatUint(random.Uint64N(1<<30), 36) }
		r := record{
			ID:    random.IntN(1e6),
			Text:  joined(random.IntN(60), word, fixed(" ")) + "\n",
			Place: [2]float64{random.NormFloat64(), random.ExpFloat64()},
			Open:  depth%2 == 0,
		}
		for range random.IntN(depth + 1) {
			r.Children = append(r.Children, next(depth-1))
		}
		return r
	}
	element := func() string {
		data, _ := json.MarshalIndent(next(3), "", " ") // a record always marshals
		return string(data)
	}
	return "[" + joined(size, element, fixed(",\n")) + "]"
}

func arithmeticInput(_ language, size int) string {
	random := seeded()
	operator := func() string { return string("+-*/"[random.IntN(4)]) }
	var expression func(size int) string
	expression = func(size int) string {
		operand := func() string {
			if size > 2 && random.IntN(5) == 0 {
				return "(" + expression(random.IntN(min(size, 40))) + ")"
			}
			bits := 1 + random.IntN(20)
			return strconv.Itoa(random.IntN(1 << bits))
		}
		return joined(size, operand, operator)
	}
	return expression(size)
}

// generatedInput joins random sentences, which unlike real text hardly ever repeat: the hard case for the caches.
func generatedInput(l language, size int) string {
	generator := sentence.NewGenerator(l.g, l.alphabet, input.Universe(l.g.Mode), seeded(), nil)
	return joined(size, func() string {
		text, _ := generator.Next(100) // words always read back
		return text
	}, fixed("\n"))
}
