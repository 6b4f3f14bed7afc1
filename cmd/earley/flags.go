package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/console"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/repair"
	"earley/internal/source"
)

// sharedFlags holds the flags that several commands have.
type sharedFlags struct {
	grammarPath string
	// grammarByFlag is set if -g gave the grammar, so that all arguments are inputs.
	grammarByFlag bool
	grammar       grammarfile.Options
	encoding      encoding

	texts                textList
	exact, lines, prefix bool
	engine               parser.Engine
	jobs                 number
	// hasLines is set if the command has --lines.
	hasLines bool
	globs    globList
	// hasFolder is set once an input has proved to be a folder.
	hasFolder bool

	recover   bool
	maxErrors number
	maxLoss   number

	format    formatFlags
	stats     bool
	maxMemory memory
	timeout   duration
}

func defaultFlags() sharedFlags {
	return sharedFlags{
		grammar:   grammarfile.Options{Sources: &grammarfile.Sources{}},
		engine:    parser.Auto,
		maxErrors: number{value: defaultMaxErrors},
		maxLoss:   number{value: defaultMaxLoss},
		maxMemory: memory(4 * limit.GiB),
	}
}

// noteCommand records what the values of the flags do not tell. A setting is no -g, though it has that name.
func (f *sharedFlags) noteCommand(cmd *cobra.Command) {
	f.grammarByFlag = cmd.Flags().Changed("grammar")
	f.hasLines = cmd.Flags().Lookup("lines") != nil
}

// addChoiceFlag adds a flag that takes one of a few words, which its help and the shell offer.
func addChoiceFlag[T ~string](cmd *cobra.Command, flags *pflag.FlagSet, value *T, name, usage string, allowed ...T) {
	flags.Var(choice[T]{value, allowed}, name, usage+": "+source.List(names(allowed), "or"))
	completeWithWords(cmd, name, names(allowed)...)
}

func (a *app) addGlobalFlags(root *cobra.Command) {
	f := &a.flags
	flags := root.PersistentFlags()
	flags.StringVarP(&f.grammarPath, "grammar", "g", "", "the grammar `FILE`; all arguments are then inputs")
	flags.StringVarP(&f.grammar.Start, "start", "s", "", "the `NAME` of the start symbol")
	completeWith(root, "start", a.completeSymbols)
	addChoiceFlag(root, flags, &f.grammar.Mode, "mode", "what one position of the input is", lexer.Modes...)
	addChoiceFlag(root, flags, &f.grammar.Syntax, "syntax", "the grammar's notation", notation.Names()...)
	flags.Var((*valueList)(&f.grammar.Sources.With), "with",
		"take what is undefined or prose from this grammar `FILE`; may be repeated")
	flags.Var((*valueList)(&f.grammar.Sources.Defines), "define", "add or replace this `RULE`, in bnf; may be repeated")
	flags.BoolVar(&f.grammar.Infer, "infer", false,
		"guess the tokens, white space and comments that the grammar leaves unsaid")
	flags.Var(&f.encoding, "encoding", "the input's encoding (default UTF-8, or what a byte-order mark says)")
	completeWithWords(root, "encoding", "utf-8", "utf-16le", "utf-16be", "latin1", "windows-1252", "shift_jis")
	flags.BoolVarP(&a.console.Quiet, "quiet", "q", false, "print no results or notes")
	addChoiceFlag(root, flags, &a.console.Color, "color", "when to use colour",
		console.ColorAuto, console.ColorAlways, console.ColorNever)
	flags.BoolVar(&f.stats, "stats", false, "print work counters, time and memory on standard error")
	flags.Var(&f.maxMemory, "max-memory", "stop with exit 3 at this much memory; 0 for no limit")
	flags.Var(&f.timeout, "timeout", "stop with exit 3 after this long, such as 10s (default none)")
}

// addInputFlags adds the flags that say how inputs are read and parsed.
func (a *app) addInputFlags(cmd *cobra.Command) {
	a.addReadingFlags(cmd)
	f := &a.flags
	flags := cmd.Flags()
	flags.BoolVar(&f.prefix, "prefix", false, "parse the longest prefix that is a sentence")
	addChoiceFlag(cmd, flags, &f.engine, "engine", "the engine, which changes no result", parser.Auto, parser.Textbook)
}

func (a *app) addReadingFlags(cmd *cobra.Command) {
	f := &a.flags
	flags := cmd.Flags()
	flags.VarP(&f.texts, "text", "t", "parse this text; may be given more than once")
	flags.BoolVar(&f.lines, "lines", false, "each line that is not blank is an input of its own")
	flags.BoolVar(&f.exact, "exact", false, "keep a byte-order mark, CRLF and the final line end")
	flags.VarP(&f.jobs, "jobs", "j", "inputs to parse at once (default: the cores)")
}

// inputOptions returns what the flags say about reading and parsing inputs.
func (a *app) inputOptions() job.Options {
	f := &a.flags
	return job.Options{
		Grammar:      f.grammar,
		Encoding:     f.encoding.value,
		Engine:       f.engine,
		Lines:        f.lines,
		Prefix:       f.prefix,
		Exact:        f.exact,
		Recover:      f.recover,
		Mending:      repair.Limits{Errors: f.maxErrors.value, Loss: f.maxLoss.value},
		Jobs:         f.jobs.value,
		Format:       a.format,
		MayBeSwapped: !f.grammarByFlag,
		HasFolder:    f.hasFolder,
		LacksLines:   !f.hasLines,
	}
}

// loader returns what the flags say about reading a grammar.
func (a *app) loader() job.Loader {
	a.flags.grammar.Sources.Encoding = a.flags.encoding.value
	return job.Loader{
		Options:  a.flags.grammar,
		Encoding: a.flags.encoding.value,
		Stdin:    a.console.Stdin,
		Observer: &a.status,
	}
}
