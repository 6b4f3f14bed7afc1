package main

import (
	"strings"

	"github.com/spf13/cobra"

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
	var offers []string
	listed := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, name := range a.symbolNames(cmd, args) {
		if strings.HasPrefix(listed+name, typed) {
			offers = append(offers, listed+name)
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}

// symbolNames keeps quiet about any fault, which shows when the command is run.
func (a *app) symbolNames(cmd *cobra.Command, args []string) []string {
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
	return loaded.Grammar.Names()
}
