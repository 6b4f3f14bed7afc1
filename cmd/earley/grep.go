package main

import (
	"github.com/spf13/cobra"

	"earley/internal/grep"
	"earley/internal/job"
	"earley/internal/render"
	"earley/internal/settings"
)

// grepOutput holds the flags that say what to print of the matches.
type grepOutput struct {
	onlyMatch, counts, onlyNames bool
	context                      number
}

func (a *app) grepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grep GRAMMAR PATTERN [PATH...]",
		Short: "Find or rewrite code by its structure",
		Long: `Print each place where a pattern matches, as file:line:column: and the line.

A pattern is text of the language with holes. $X stands for one node of the
tree, and $$$X for a run of nodes, which may be empty. A name that is used twice
stands for the same text, and $_ and $$$ have no name. \$ is a dollar sign.
White space and comments do not count. Put a pattern in single quotes.

With -e or --rule there is no PATTERN argument, and all that follow the grammar
are paths. A folder stands for the files in it.

--rewrite prints a diff that puts a template, with the pattern's holes, in the
place of each match, and --write applies it. The result is parsed, and a match
that cannot be replaced safely is left alone, with a warning.

Exit codes: 0 a match, 1 none, 2 an input could not be searched or a match could
not be rewritten, 3 a limit was reached. An input that lacks the words of the
patterns is not parsed.`,
		Example: `  earley grep Java20Parser.g4 'assertEquals($A, $A)' src/
  earley grep json.bnf '"id": $V' data.json --json | jq -r .holes.V.text
  earley grep Java20Parser.g4 '$F($$$)' --where 'F=^test' --inside lambdaBody src/
  earley grep Java20Parser.g4 --rule LINE_COMMENT -c src/
  earley grep SQLiteParser.g4 --rule table_name -e users --rewrite people queries/`,
	}
	query := addQueryFlags(cmd)
	completeWith(cmd, "rule", a.completeMatchable)
	completeWith(cmd, "inside", a.completeNodes)
	completeWith(cmd, "not-inside", a.completeNodes)
	output := addGrepOutputFlags(cmd)
	rewrites := a.addRewriteFlags(cmd)
	a.addReadingFlags(cmd)
	a.addFolderFlags(cmd)
	a.addRecoverFlags(cmd)
	return a.action(cmd, textOrJSON, func(args []string) error {
		if err := a.flags.checkRecover(cmd); err != nil {
			return err
		}
		if a.asksForRewrite(rewrites) {
			return a.rewriteMatches(rewrites, query, output, args)
		}
		if err := a.checkGrepOutput(output); err != nil {
			return err
		}
		g, err := a.prepareGrep(query, args)
		if err != nil {
			return err
		}
		a.printMatches(g, output)
		a.concludeGrep(g)
		return nil
	})
}

func addGrepOutputFlags(cmd *cobra.Command) *grepOutput {
	o := &grepOutput{}
	flags := cmd.Flags()
	flags.BoolVarP(&o.onlyMatch, "only-matching", "o", false, "print the text of each match in place of its line")
	flags.BoolVarP(&o.counts, "count", "c", false, "print how many matches each input has")
	flags.BoolVarP(&o.onlyNames, "files-with-matches", "l", false, "print the name of each input that has a match")
	flags.VarP(&o.context, "context", "C", "print all lines of each match, and N lines on each side")
	settings.Exclude(flags, "only-matching", "count", "files-with-matches")
	return o
}

// checkGrepOutput returns an error for flags that ask for two kinds of output, and warns of those that are outranked.
func (a *app) checkGrepOutput(o *grepOutput) error {
	flags := a.command.Flags()
	isSummary := o.counts || o.onlyNames
	asksForJSON := a.asksForJSON()
	if !asksForJSON && (isSummary || o.onlyMatch || flags.Changed("context")) {
		a.format = render.Text // a setting may have asked for JSON
	}
	switch {
	case o.counts && o.onlyNames, isSummary && asksForJSON:
		return usagef("choose one of --count, --files-with-matches and --json")
	case isSummary:
		a.warnOfIdle("with -c or -l, which print no matches", "only-matching", "context")
	case asksForJSON:
		a.warnOfIdle("with --json", "only-matching", "context")
	case o.onlyMatch:
		a.warnOfIdle("with --only-matching", "context")
	case a.flags.lines:
		a.warnOfIdle("with --lines, where each line stands alone", "context")
	}
	return nil
}

// grepRun is a search that is ready to begin.
type grepRun struct {
	paths    arguments
	origins  []job.Origin
	language *job.Language
	request  grep.Request
	search   *grep.Search
}

func (a *app) prepareGrep(query *queryFlags, args []string) (*grepRun, error) {
	paths, err := a.flags.splitArguments(args)
	if err != nil {
		return nil, err
	}
	g := &grepRun{}
	g.request, paths.inputs, err = query.request(paths.inputs)
	if err != nil {
		return nil, err
	}
	g.paths = paths
	if query.takesPatternArgument() {
		a.warnOfPathAsPattern(g.request.Patterns[0].Source, paths)
	}
	g.origins, err = a.flags.origins(paths)
	if err != nil {
		return nil, err
	}
	g.language, g.origins, err = a.loadWithInputs(paths, g.origins)
	if err != nil {
		return nil, err
	}
	g.search, err = grep.New(g.language, g.request, a.out.SayNow)
	return g, err
}

func (a *app) printMatches(g *grepRun, o *grepOutput) {
	counter := grep.Counter{OnlyNames: o.onlyNames}
	switch {
	case !o.counts && !o.onlyNames:
		a.listMatches(g, o)
	case a.flags.lines:
		a.countByLines(g, counter)
	default:
		a.askLoaded(g.language, g.origins, g.search.Question(counter))
	}
}

func (a *app) listMatches(g *grepRun, o *grepOutput) {
	style := render.MatchStyle{
		Format:      a.format,
		OnlyMatch:   o.onlyMatch,
		HasContext:  o.context.given && a.format == render.Text && !o.onlyMatch && !a.flags.lines,
		Context:     o.context.value,
		ForTerminal: a.console.Stdout.IsTerminal(),
	}
	question := g.search.Question(grep.Lister{Style: style})
	question.Locates = a.format == render.JSON
	if style.HasContext {
		question.Separator = render.GroupSeparator
	}
	a.askLoaded(g.language, g.origins, question)
}

// countByLines prints the count of each file once all its lines are searched.
func (a *app) countByLines(g *grepRun, counter grep.Counter) {
	for _, origin := range g.origins {
		tally := &grep.LineTally{}
		a.askLoaded(g.language, []job.Origin{origin}, g.search.Question(tally))
		a.meter.Check() // after a timeout the count would be too low
		tally.Print(a.out.Results, counter)
		a.out.Flush()
	}
}

// concludeGrep says what holds for all inputs together, and sets the exit code of a search without a match.
func (a *app) concludeGrep(g *grepRun) {
	if note := g.search.Note(); note != nil {
		a.out.SayNow(note)
	}
	if !g.search.HasMatched() {
		a.status.raise(statusNo)
	}
}
