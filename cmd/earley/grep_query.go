package main

// This file reads from the command line what grep is to look for.

import (
	"errors"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/grep"
	"earley/internal/search"
	"earley/internal/settings"
	"earley/internal/source"
)

// queryFlags holds the flags that say what a match is.
type queryFlags struct {
	patterns, where          textList
	rules, inside, notInside symbolList
	command                  *cobra.Command
}

func addQueryFlags(cmd *cobra.Command) *queryFlags {
	f := &queryFlags{command: cmd}
	flags := cmd.Flags()
	flags.VarP(&f.patterns, "pattern", "e", "find this `PATTERN`; may be repeated")
	flags.Var(&f.rules, "rule", "find whole nodes of these rules, tokens or labelled alternatives")
	flags.Var(&f.inside, "inside", "keep the matches that lie within a node of one of these")
	flags.Var(&f.notInside, "not-inside", "drop the matches that lie within a node of one of these")
	flags.Var(&f.where, "where", "`X=REGEX` keeps the matches whose hole $X fits REGEX; may be repeated")
	settings.Exclude(flags, "pattern", "rule", "inside", "not-inside", "where")
	completeWithWords(cmd, "pattern")
	completeWithWords(cmd, "where")
	return f
}

// takesPatternArgument reports whether the argument after the grammar is a pattern.
func (f *queryFlags) takesPatternArgument() bool { return len(f.patterns) == 0 && len(f.rules) == 0 }

// request returns what to look for, and those of the arguments after the grammar that are paths.
func (f *queryFlags) request(args []string) (r grep.Request, paths []string, err error) {
	if err := f.checkNames(); err != nil {
		return r, nil, err
	}
	texts, paths, err := f.splitPatterns(args)
	if err != nil {
		return r, nil, err
	}
	r = grep.Request{Rules: f.rules, Inside: f.inside, NotInside: f.notInside}
	for _, text := range texts {
		pattern, err := parsePattern(text)
		if err != nil {
			return r, nil, err
		}
		r.Patterns = append(r.Patterns, pattern)
	}
	for _, text := range f.where {
		where, err := parseWhere(text, r.Patterns)
		if err != nil {
			return r, nil, err
		}
		r.Where = append(r.Where, where)
	}
	return r, paths, nil
}

// checkNames refuses a flag without a name. An unset shell variable would otherwise widen the search in silence.
func (f *queryFlags) checkNames() error {
	lists := []symbolList{f.rules, f.inside, f.notInside}
	for i, flag := range []string{"rule", "inside", "not-inside"} {
		if f.command.Flags().Changed(flag) && len(lists[i]) == 0 {
			return usagef("--%s needs a name", flag)
		}
	}
	return nil
}

func (f *queryFlags) splitPatterns(args []string) (patterns, paths []string, err error) {
	if !f.takesPatternArgument() {
		if at := slices.IndexFunc(args, isStrayPattern); at >= 0 {
			return nil, nil, usagef("there is no file %s; beside -e or --rule, a pattern needs -e before it", args[at])
		}
		return f.patterns, args, nil
	}
	if len(args) == 0 {
		return nil, nil, usagef("nothing to look for: give a pattern after the grammar, or -e PATTERN, or --rule NAME")
	}
	return args[:1], args[1:], nil
}

// isStrayPattern reports whether an argument names no file, and has a hole.
func isStrayPattern(arg string) bool {
	pattern, err := search.Parse(arg)
	if err != nil || !slices.ContainsFunc(pattern.Pieces, func(p search.Piece) bool { return p.IsHole }) {
		return false
	}
	_, err = os.Stat(arg)
	return errors.Is(err, fs.ErrNotExist)
}

func parsePattern(text string) (*search.Pattern, error) {
	pattern, err := search.Parse(text)
	switch {
	case err != nil:
		return nil, usagef("in the pattern '%s': %w", text, err)
	case pattern.IsBlank():
		return nil, usagef("the pattern is empty; put it in single quotes, or the shell takes $X for a variable")
	}
	return pattern, nil
}

// parseWhere reads X=REGEX. The name may have its dollar signs.
func parseWhere(text string, patterns []*search.Pattern) (search.Where, error) {
	name, expression, hasSign := strings.Cut(text, "=")
	name = strings.TrimLeft(strings.TrimSpace(name), "$")
	if !hasSign || name == "" {
		const form = "--where takes a hole's name and a regular expression, as in 'X=^get', not '%s'"
		return search.Where{}, usagef(form, text)
	}
	if !slices.ContainsFunc(patterns, func(p *search.Pattern) bool { return p.Has(name) }) {
		return search.Where{}, usagef("--where names $%s, and no pattern has a hole of that name", name)
	}
	compiled, err := regexp.Compile(expression)
	if err != nil {
		return search.Where{}, usagef("in --where '%s': %w", text, err)
	}
	return search.Where{Name: name, Regexp: compiled}, nil
}

// warnOfPathAsPattern speaks up if the pattern seems to have been forgotten. A plain word that names a folder, such as
// test, is a likely pattern if other inputs follow.
func (a *app) warnOfPathAsPattern(pattern string, paths arguments) {
	hasInputs := len(paths.inputs) > 0 || len(a.flags.texts) > 0
	if _, err := os.Stat(pattern); err != nil || hasInputs && !strings.ContainsAny(pattern, "./") {
		return
	}
	message := pattern + " is taken as the pattern, though it is also a path"
	const hint = "the pattern comes before the paths, or after -e"
	a.out.SayNow(console.Remark(source.Warning, programName, message, hint))
}
