package main

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/sentence"
	"earley/internal/source"
)

// defaultRoom is how much longer than the shortest a random sentence may be without --max-length.
const defaultRoom = 100

type generateCommand struct {
	*app
	*language
	count, maxLength number
	seed             seed
	all              bool
	folder           string
	// err is what ended the sentences early.
	err error
}

func (a *app) generateCommand() *cobra.Command {
	c := &generateCommand{app: a, count: number{value: 10}}
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR",
		Short: "Print sentences of the language",
		Long: `Print random sentences, one a line, following the grammar's weights if it has any.
Tokens are joined by a space. Text output leaves out the sentences that hold a line
end where it can; --json and --out have them too.`,
		Example: `  earley generate expr.bnf -n 5 --seed 7
  earley generate expr.bnf --all --max-length 3
  earley generate json.bnf -n 1000 --out corpus`,
	}
	flags := cmd.Flags()
	flags.VarP(&c.count, "number", "n", "how many sentences")
	flags.Var(&c.seed, "seed", "the seed; the same one gives the same sentences")
	flags.Var(&c.maxLength, "max-length", fmt.Sprintf("the most positions in a sentence (default: %d more than the shortest has)", defaultRoom))
	flags.BoolVar(&c.all, "all", false, "print every sentence up to --max-length once, shortest first")
	flags.StringVar(&c.folder, "out", "", "write each sentence to a file in this `DIR`")
	return a.action(cmd, textOrJSON, func(args []string) (err error) {
		if c.language, err = a.loadAlone(args); err != nil {
			return err
		}
		return c.run()
	})
}

func (c *generateCommand) run() error {
	g := c.resolved
	if !g.Productive().Has(g.Start) {
		return g.File.ErrorAt(g.Symbols[g.Start].At, "<"+g.Name(g.Start)+"> derives no text, so there is no sentence", "earley lint says why")
	}
	if c.all && !c.maxLength.given && !c.count.given && g.Pruned().Longest()[g.Start] == grammar.Never {
		return usagef("--all needs --max-length or -n, as this grammar is recursive")
	}
	c.meter.Begin(limit.Progress{Phase: limit.Generating, Subject: g.File.Name})
	sentences := c.random
	if c.all {
		sentences = c.every()
	}
	if c.folder != "" {
		return c.writeFiles(sentences)
	}
	warned := false
	for text := range sentences {
		// One sentence alone is a whole input, and needs no line of its own.
		breaks := c.format == render.Text && (c.all || c.count.value > 1) && strings.ContainsAny(text, "\r\n")
		if breaks && !warned {
			c.say(remark(source.Warning, g.File.Name, `a sentence holds a line end, which is written as \n`, "--json and --out give each sentence exactly"))
			warned = true
		}
		c.out.Sentence(text, g.Mode, breaks || c.console.stdout.isTerminal, c.format)
	}
	return c.err
}

func (c *generateCommand) every() iter.Seq[string] {
	most := grammar.Never - 1
	if c.maxLength.given {
		most = c.maxLength.value
	}
	sentences, sampled := sentence.All(c.resolved, c.alphabet, most, c.meter)
	for _, t := range sampled {
		c.say(remark(source.Note, c.Grammar.File.Name, "the token "+c.resolved.Title(t)+" has too many spellings to list, and stands in one"))
	}
	if c.count.given {
		return first(sentences, c.count.value, new(bool))
	}
	return sentences
}

func (c *generateCommand) random(yield func(string) bool) {
	generator := c.generator()
	most := generator.Shortest() + defaultRoom
	if c.maxLength.given {
		most = c.maxLength.value
	}
	switch shortest := generator.Shortest(); {
	case shortest == grammar.Never:
		c.err = remark(source.Error, c.Grammar.File.Name, "no sentence can be written so that "+string(c.Grammar.Mode)+" mode reads it back", "try --mode chars")
	case shortest > int(input.MaxSize):
		c.err = input.ErrTooLong
	case shortest > most:
		c.raise(statusNo)
		c.say(remark(source.Error, c.Grammar.File.Name, "the shortest sentence has "+source.Plural(shortest, c.Grammar.Mode.Unit()), "raise --max-length"))
	default:
		c.meter.Begin(limit.Progress{Phase: limit.Generating, Subject: c.Grammar.File.Name, Unit: "sentence", Total: int64(c.count.value)})
		for done := range c.count.value {
			var text string
			c.meter.Reach(done)
			if text, c.err = generator.Next(most); c.err != nil || !yield(text) {
				return
			}
		}
	}
}

// generator avoids line ends where the sentences go one to a line, unless the grammar cannot do without.
func (c *generateCommand) generator() *sentence.Generator {
	within := func(chars automaton.Set) *sentence.Generator {
		return sentence.NewGenerator(c.resolved, c.alphabet, chars, rand.New(rand.NewPCG(uint64(c.seed), 0)), c.meter)
	}
	if c.format == render.Text && c.folder == "" && (c.alphabet.Mentions('\n') || c.alphabet.Mentions('\r')) {
		g := within(automaton.NewSet(automaton.Range{Lo: '\n', Hi: '\n'}, automaton.Range{Lo: '\r', Hi: '\r'}).Complement())
		if g.Shortest() != grammar.Never && (g.Shortest() > 0 || g.Longest() > 0) && (!c.maxLength.given || g.Shortest() <= c.maxLength.value) {
			c.say(remark(source.Note, c.Grammar.File.Name, "sentences that hold a line end are left out; --json and --out have them too"))
			return g
		}
	}
	return within(input.Universe(c.Grammar.Mode))
}

func (c *generateCommand) writeFiles(sentences iter.Seq[string]) error {
	if err := os.MkdirAll(c.folder, 0o755); err != nil {
		return fileError("make the folder", c.folder, err)
	}
	written := 0
	for text := range sentences {
		written++
		path := filepath.Join(c.folder, fmt.Sprintf("sentence-%06d.txt", written))
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			return fileError("write", path, err)
		}
	}
	c.say(remark(source.Note, c.folder, "wrote "+source.Plural(written, "sentence")))
	return c.err
}
