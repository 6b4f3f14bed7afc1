package explore

import (
	"fmt"
	"strconv"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Limits holds the most that a page may have of each thing.
type Limits struct {
	GrammarItems int
	Positions    int
	Text         limit.Bytes
	// ChartEntries counts the items of the chart with the start and end nodes of the flow graph.
	ChartEntries int
	// TreeNodes counts helpers too.
	TreeNodes int
	// ForestNodes is for switching readings, and DrawnNodes for the picture. Both count packed nodes too.
	ForestNodes, DrawnNodes int
}

// DefaultLimits returns the limits within which a page opens quickly, and a picture can be read.
func DefaultLimits() Limits {
	return Limits{
		GrammarItems: 200_000,
		Positions:    200_000,
		Text:         4 * limit.MiB,
		ChartEntries: 100_000,
		TreeNodes:    1_000_000,
		ForestNodes:  1_000_000,
		DrawnNodes:   1_000,
	}
}

// Part names what a page can leave out.
type Part string

// The parts. Readings is the switching between the trees of an ambiguous input.
const (
	Grammar  Part = "grammar"
	Input    Part = "input"
	Steps    Part = "steps"
	Tree     Part = "tree"
	Readings Part = "readings"
	Forest   Part = "forest"
)

// Omission says why a part is left out, and what to try.
type Omission struct {
	Why string `json:"why"`
	Try string `json:"try"`
}

const tryLess = "Try a shorter input, or a part of this one with --start and the name of its rule. "

func noSentence() Omission {
	return Omission{
		Why: "The input was rejected, so it has no tree and no forest.",
		Try: "Steps has the chart up to the failure.",
	}
}

func largeGrammar(g *grammar.Grammar, limits Limits) Omission {
	const why = "With its repeats spelled out the grammar has %s dotted rules, and a page holds %s."
	return Omission{
		Why: fmt.Sprintf(why, grouped(g.Items()), grouped(limits.GrammarItems)),
		Try: "Try smaller counts in its repeats, or fewer rules. See also earley parse.",
	}
}

func largeInput(in *lexer.Input, limits Limits) Omission {
	const why = "The input has %[1]s %[2]ss in %[3]s bytes, and a page holds %[4]s %[2]ss in %[5]s bytes."
	return Omission{
		Why: fmt.Sprintf(why, grouped(int(in.Len())), in.Mode.Unit(), grouped(len(in.File.Text)),
			grouped(limits.Positions), grouped(int(limits.Text))),
		Try: tryLess + "See also earley parse.",
	}
}

func largeChart(limits Limits) Omission {
	const why = "The chart has more than %s entries, which is too many to step through."
	return Omission{
		Why: fmt.Sprintf(why, grouped(limits.ChartEntries)),
		Try: tryLess + "See also earley chart.",
	}
}

func largeTree(limits Limits) Omission {
	return Omission{
		Why: fmt.Sprintf("The tree has more than %s nodes, which is too many for a page.", grouped(limits.TreeNodes)),
		Try: tryLess + "See also earley parse --select NAME.",
	}
}

func largeDrawing(nodes int, limits Limits) Omission {
	const why = "The forest has %s nodes, and a picture of more than %s cannot be read."
	return Omission{
		Why: fmt.Sprintf(why, grouped(nodes), grouped(limits.DrawnNodes)),
		Try: tryLess + "See also earley forest.",
	}
}

func largeForest(nodes int, limits Limits) Omission {
	const why = "Readings cannot be switched: the forest has %s nodes, and a page holds %s."
	return Omission{
		Why: fmt.Sprintf(why, grouped(nodes), grouped(limits.ForestNodes)),
		Try: tryLess + "earley ambiguity lists the readings.",
	}
}

func foreignTree(tool grammar.Tool) Omission {
	const why = "Readings cannot be switched: this is the tree of %s, and it was not found in the forest."
	return Omission{Why: fmt.Sprintf(why, tool), Try: "earley parse --all prints the trees of the forest."}
}

// grouped writes a count with commas between its thousands.
func grouped(count int) string {
	digits := strconv.Itoa(count)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
