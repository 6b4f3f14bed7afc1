package main

import (
	"strings"

	"github.com/spf13/cobra"
)

func completeWith(cmd *cobra.Command, flag string, complete cobra.CompletionFunc) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}

// completeSymbols offers the names of the grammar on the command line, also after the commas of a list.
func (a *app) completeSymbols(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	_, _ = a.applySettings(cmd) // a broken setting shows when the command is run
	path, _, err := a.splitArguments(args)
	if err != nil || path == stdinName {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	a.Start = ""
	loaded, err := a.readGrammar(path)
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var offers []cobra.Completion
	listed := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, name := range loaded.Grammar.Names() {
		if strings.HasPrefix(listed+name, typed) {
			offers = append(offers, listed+name)
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}
