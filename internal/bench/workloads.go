package main

import (
	"encoding/json"
	"math/rand/v2"
	"strconv"
	"strings"

	"earley/internal/grammarfile"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/sentence"
)

type workload struct {
	name, grammar string
	mode          lexer.Mode
	// input returns a sentence of about so many bytes, the same each time.
	input func(l *job.Language, size int) string
	sizes []int
}

var workloads = []workload{
	{"JSON", "testdata/examples/json.bnf", lexer.Chars, jsonInput, []int{50_000, 5_000_000}},
	{"arithmetic", "testdata/bench/expr.json", lexer.Chars, arithmeticInput, []int{10_000, 1_000_000}},
	{"C tokens, generated", "testdata/bench/c99.bnf", lexer.Words, generatedInput, []int{30_000, 3_000_000}},
	{
		"right recursion, LR(2)", "testdata/bench/right-lr2.bnf", lexer.Chars,
		copiesOf("a", "a"), []int{1000, 1_000_000},
	},
	{"S ::= S S", "testdata/bench/catalan.bnf", lexer.Chars, copiesOf("b", "b"), []int{50, 400}},
	{"E ::= E + E", "testdata/bench/sums.bnf", lexer.Chars, copiesOf("a", "+a"), []int{51, 401}},
}

func (w workload) load() (*job.Language, error) {
	return job.Loader{Options: grammarfile.Options{Mode: w.mode}}.Load(w.grammar)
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

func copiesOf(first, next string) func(*job.Language, int) string {
	return func(_ *job.Language, size int) string {
		return first + strings.Repeat(next, (size-len(first))/len(next))
	}
}

func jsonInput(_ *job.Language, size int) string {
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

func arithmeticInput(_ *job.Language, size int) string {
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
func generatedInput(l *job.Language, size int) string {
	generator := sentence.NewGenerator(l.Resolved, l.Lexer, l.Lexer.Mode().Universe(), seeded(), nil)
	return joined(size, func() string {
		text, _ := generator.Next(100) // words always read back
		return text
	}, fixed("\n"))
}
