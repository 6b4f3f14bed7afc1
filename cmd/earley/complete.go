package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/grammarfile"
	"earley/internal/job"
	"earley/internal/settings"
)

func completeWith(cmd *cobra.Command, flag string, complete cobra.CompletionFunc) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}

func completeWithWords(cmd *cobra.Command, flag string, words ...string) {
	completeWith(cmd, flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// completeSymbols offers the names of the grammar on the command line, also after the commas of a list.
func (a *app) completeSymbols(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	loaded := a.grammarToComplete(cmd, args)
	if loaded == nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return offerInList(loaded.Grammar.Names(), typed), cobra.ShellCompDirectiveNoFileComp
}

// completeNodes is completeSymbols with the labels of alternatives.
func (a *app) completeNodes(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	loaded := a.grammarToComplete(cmd, args)
	if loaded == nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return offerInList(loaded.NodeNames(), typed), cobra.ShellCompDirectiveNoFileComp
}

// completeMatchable is completeNodes with the names of skipped tokens.
func (a *app) completeMatchable(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	loaded := a.grammarToComplete(cmd, args)
	if loaded == nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	names := slices.Concat(loaded.NodeNames(), loaded.Lexical.DroppedNames())
	slices.Sort(names)
	return offerInList(slices.Compact(names), typed), cobra.ShellCompDirectiveNoFileComp
}

// offerInList returns the ways to finish the last item of a list with a name.
func offerInList(names []string, typed string) []string {
	var offers []string
	listed := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, name := range names {
		if strings.HasPrefix(listed+name, typed) {
			offers = append(offers, listed+name)
		}
	}
	return offers
}

// grammarToComplete returns nil for any fault, which shows when the command is run.
func (a *app) grammarToComplete(cmd *cobra.Command, args []string) *grammarfile.Loaded {
	a.flags.noteCommand(cmd)
	_, _ = settings.Apply(cmd)
	paths, err := a.flags.splitArguments(args)
	if err != nil || paths.grammar == job.StdinPath {
		return nil
	}
	loader := a.loader()
	loader.Options.Start = "" // it may be the very name that is half typed
	loaded, err := loader.Read(paths.grammar)
	if err != nil {
		return nil
	}
	return loaded
}
