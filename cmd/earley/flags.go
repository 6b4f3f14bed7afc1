package main

import (
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/source"
)

// options holds the flags that several commands share.
type options struct {
	grammarPath string
	// grammarByFlag is set if -g gave the grammar, so that all arguments are inputs.
	grammarByFlag bool
	grammarfile.Options
	encoding encoding

	texts                textList
	exact, lines, prefix bool
	engine               parser.Engine
	jobs                 number

	wish struct {
		format    render.Format
		json, dot bool
	}
	quiet, stats bool
	color        colorMode
	maxMemory    memory
	timeout      duration
}

func defaultOptions() options {
	return options{engine: parser.Auto, color: colorAuto, maxMemory: memory(4 * limit.GiB)}
}

func (o *options) jobCount() int {
	if o.jobs.value > 0 {
		return min(o.jobs.value, mostJobs)
	}
	return runtime.GOMAXPROCS(0)
}

// More jobs than any machine has cores would only take memory.
const mostJobs = 1024

// choiceFlag adds a flag that takes one of a few words, which its help and the shell offer.
func choiceFlag[T ~string](cmd *cobra.Command, flags *pflag.FlagSet, value *T, name, short, usage string, allowed ...T) {
	flags.VarP(choice[T]{value, allowed}, name, short, usage+": "+source.List(names(allowed), "or"))
	completeWith(cmd, name, cobra.FixedCompletions(names(allowed), cobra.ShellCompDirectiveNoFileComp))
}

func (a *app) globalFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVarP(&a.grammarPath, "grammar", "g", "", "the grammar `FILE`; all arguments are then inputs")
	flags.StringVarP(&a.Start, "start", "s", "", "the `NAME` of the start symbol")
	completeWith(root, "start", a.completeSymbols)
	choiceFlag(root, flags, &a.Mode, "mode", "", "what one position of the input is", grammar.Modes...)
	choiceFlag(root, flags, &a.Syntax, "syntax", "", "the grammar's notation", grammarfile.Syntaxes...)
	flags.Var(&a.encoding, "encoding", "the input's encoding (default UTF-8, or what a byte-order mark says)")
	completeWith(root, "encoding", cobra.FixedCompletions(strings.Fields("utf-8 utf-16le utf-16be latin1 windows-1252 shift_jis"), cobra.ShellCompDirectiveNoFileComp))
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "print no results or notes")
	choiceFlag(root, flags, &a.color, "color", "", "when to use colour", colorAuto, colorAlways, colorNever)
	flags.BoolVar(&a.stats, "stats", false, "print work counters, time and memory on standard error")
	flags.Var(&a.maxMemory, "max-memory", "stop with exit 3 at this much memory; 0 for no limit")
	flags.Var(&a.timeout, "timeout", "stop with exit 3 after this long, such as 10s (default none)")
}

func (a *app) formatFlags(cmd *cobra.Command, formats []render.Format) {
	flags := cmd.Flags()
	// Any format is taken here, for chooseFormat to judge by where it came from.
	flags.VarP(choice[render.Format]{&a.wish.format, render.TreeFormats}, "format", "f", "the output's format: "+source.List(names(formats), "or"))
	completeWith(cmd, "format", cobra.FixedCompletions(names(formats), cobra.ShellCompDirectiveNoFileComp))
	flags.BoolVar(&a.wish.json, "json", false, "short for --format json")
	flags.BoolVar(&a.wish.dot, "dot", false, "short for --format dot")
	flags.Lookup("dot").Hidden = !slices.Contains(formats, render.DOT)
}

func (a *app) inputFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.VarP(&a.texts, "text", "t", "parse this text; may be given more than once")
	flags.BoolVar(&a.lines, "lines", false, "each line that is not blank is an input of its own")
	flags.BoolVar(&a.prefix, "prefix", false, "parse the longest prefix that is a sentence")
	flags.BoolVar(&a.exact, "exact", false, "keep a byte-order mark, CRLF and the final line end")
	choiceFlag(cmd, flags, &a.engine, "engine", "", "the engine, which changes no result", parser.Auto, parser.Textbook)
	flags.VarP(&a.jobs, "jobs", "j", "inputs to parse at once (default: the cores)")
}

var (
	textOrJSON    = []render.Format{render.Text, render.JSON}
	textJSONOrDOT = []render.Format{render.Text, render.JSON, render.DOT}
)
