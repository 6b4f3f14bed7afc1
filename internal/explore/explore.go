// Package explore makes the page on which people watch a parse: its steps, its tree and its forest.
//
// All that needs a parser is worked out here, and goes into the page as JSON. The scripts in the folder page only
// show it, and page/data.js describes it field by field. Long lists are columns of numbers, which a browser reads
// much faster than objects. Each part has a limit, past which the page holds an explanation in its place.
package explore

import (
	"fmt"
	"math/big"

	"earley/internal/explain"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/prefer"
	"earley/internal/source"
)

// Parse is an input that has been parsed, with its forest if it was accepted.
type Parse struct {
	// Grammar has the rules as written.
	Grammar *grammar.Grammar
	Lexer   *lexer.Lexer
	Options parser.Options
	Input   *lexer.Input
	Result  parser.Result
	// Failure is nil for an accepted input.
	Failure *explain.Failure
}

// Page is what the scripts are given. A part is nil if it is left out.
type Page struct {
	GrammarName string `json:"grammarName"`
	InputName   string `json:"inputName"`
	Verdict     string `json:"verdict"`
	// Unit names one position of the input.
	Unit    string   `json:"unit"`
	Failure *failure `json:"failure"`

	Grammar *rules  `json:"grammar"`
	Input   *text   `json:"input"`
	Steps   *steps  `json:"steps"`
	Tree    *tree   `json:"tree"`
	Forest  *packed `json:"forest"`

	LeftOut map[Part]Omission `json:"leftOut"`
}

// failure says where and why an input was rejected.
type failure struct {
	Position lexer.Position `json:"position"`
	Place    string         `json:"place"`
	Message  string         `json:"message"`
	Expected []string       `json:"expected"`
	Hints    []string       `json:"hints"`
}

// New works out the page of a parse. The meter may be nil.
func New(p Parse, limits Limits, meter *limit.Meter) *Page {
	page := &Page{
		GrammarName: source.Printable(p.Grammar.FileName()),
		InputName:   source.Printable(p.Input.File.Name),
		Verdict:     verdict(p, meter),
		Unit:        p.Input.Mode.Unit(),
		Failure:     newFailure(p.Failure),
		LeftOut:     map[Part]Omission{},
	}
	if p.Grammar.Items() > limits.GrammarItems {
		page.leaveOut(largeGrammar(p.Grammar, limits), Grammar, Input, Steps, Tree, Forest)
		return page
	}
	page.Grammar = newRules(p.Grammar)
	if int(p.Input.Len()) > limits.Positions || len(p.Input.File.Text) > int(limits.Text) {
		page.leaveOut(largeInput(p.Input, limits), Input, Steps, Tree, Forest)
		return page
	}
	page.Input = newText(p)
	page.addSteps(p, limits, meter)
	if p.Failure != nil {
		page.leaveOut(noSentence(), Tree, Forest)
		return page
	}
	page.addTreeAndForest(p, limits, meter)
	return page
}

func (page *Page) leaveOut(why Omission, parts ...Part) {
	for _, part := range parts {
		page.LeftOut[part] = why
	}
}

func (page *Page) addSteps(p Parse, limits Limits, meter *limit.Meter) {
	page.Steps = newSteps(p, limits.ChartEntries, meter)
	if page.Steps == nil {
		page.leaveOut(largeChart(limits), Steps)
	}
}

// addTreeAndForest adds the forest if it can be drawn, or if the tree needs it for its other readings.
func (page *Page) addTreeAndForest(p Parse, limits Limits, meter *limit.Meter) {
	f := p.Result.Forest
	size := f.Summarise(meter)
	isDrawn := size.Nodes() <= limits.DrawnNodes
	if !isDrawn {
		page.leaveOut(largeDrawing(size.Nodes(), limits), Forest)
	}
	written := newOriginals(p.Grammar, f.Grammar)
	preferred := prefer.For(f.Grammar).Choose(f, meter)
	whole := newDerivation(preferred.Tree, written, limits.TreeNodes, meter)
	ambiguities := f.Ambiguities(meter)

	isSwitched := preferred.IsAmbiguous && size.Nodes() <= limits.ForestNodes
	if isDrawn || isSwitched {
		page.Forest = newPacked(f, ambiguities, written, meter)
	}
	if whole == nil {
		page.leaveOut(largeTree(limits), Tree)
		return
	}
	switch {
	case isSwitched && !whole.findIn(page.Forest):
		page.leaveOut(foreignTree(p.Grammar.Tool), Readings)
		whole.countReadings(ambiguities.Places)
	case preferred.IsAmbiguous && !isSwitched:
		page.leaveOut(largeForest(size.Nodes(), limits), Readings)
		whole.countReadings(ambiguities.Places)
	}
	page.Tree = newTree(whole, preferred.Tree)
}

func newFailure(f *explain.Failure) *failure {
	if f == nil {
		return nil
	}
	return &failure{
		Position: f.Offset,
		Place:    source.Printable(f.Place()),
		Message:  source.Printable(f.Message),
		Expected: printableAll(f.Expected),
		Hints:    printableAll(f.Hints),
	}
}

func printableAll(texts []string) []string {
	printable := make([]string, len(texts))
	for i, text := range texts {
		printable[i] = source.Printable(text)
	}
	return printable
}

func verdict(p Parse, meter *limit.Meter) string {
	if p.Failure != nil {
		return "Rejected"
	}
	accepted := "Accepted"
	if p.Options.Prefix {
		accepted += " up to position " + grouped(int(p.Result.End))
	}
	return accepted + ", with " + treeCount(p.Result.Forest.Count(meter))
}

func treeCount(count *big.Int, finite bool) string {
	const longestExact = 9
	if !finite {
		return "infinitely many trees"
	}
	digits := count.String()
	switch {
	case digits == "1":
		return "1 tree"
	case len(digits) <= longestExact:
		return grouped(int(count.Int64())) + " trees"
	}
	return fmt.Sprintf("about %c.%c × 10^%d trees", digits[0], digits[1], len(digits)-1)
}
