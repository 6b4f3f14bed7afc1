package main

// This file answers for help and the version, and for a word that names no command.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/source"
)

// addHelp adds the commands that cobra supplies, and makes them refuse a word that they do not know.
func (a *app) addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = knownTopic
			cmd.PreRun = a.warnOfIdleGlobals
		case "completion":
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = unknownShell
			cmd.PersistentPreRun = a.warnOfIdleGlobals
		}
	}
	showHelp := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		if words := root.Flags().Args(); cmd == root && len(words) > 0 {
			a.report(withUsage(a.unknownCommand(root, words), root))
			return
		}
		showHelp(cmd, args)
	})
}

// addVersionFlag gives --version to the commands below one. Only the root has -v for it.
func addVersionFlag(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		cmd.Version = version
		cmd.Flags().Bool("version", false, "version for "+programName)
		flag := cmd.Flags().Lookup("version")
		flag.Value = versionValue{flag.Value, cmd}
		addVersionFlag(cmd)
	}
}

// versionValue makes cobra print the program's name with the version, and not the command's. A template for that line
// would link text/template, and with it every method of every type: a fifth of the binary.
type versionValue struct {
	pflag.Value
	cmd *cobra.Command
}

func (v versionValue) Set(text string) error {
	v.cmd.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: programName}
	return v.Value.Set(text)
}

func knownTopic(help *cobra.Command, args []string) error {
	parent, unknown, _ := help.Root().Find(args)
	if len(unknown) == 0 {
		return nil
	}
	if !parent.HasSubCommands() {
		return usagef("help takes one command, so %s is one argument too many", unknown[0])
	}
	return usagef("there is no help on %q; %s", unknown[0], offerCommands(parent, unknown[0]))
}

func unknownShell(completion *cobra.Command, args []string) error {
	if len(args) == 0 {
		return completion.Help()
	}
	return usagef("unknown shell %q; %s", args[0], offerCommands(completion, args[0]))
}

func (a *app) unknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return root.Help()
	}
	_, isMisspelt := source.Nearest(args[0], commandNames(root))
	if isMisspelt || !a.loader().IsGrammar(args[0]) {
		return fmt.Errorf("unknown command %q; %s", args[0], offerCommands(root, args[0]))
	}
	command, rest := "parse", args
	isCommand := func(word string) bool { return slices.Contains(commandNames(root), word) }
	if at := slices.IndexFunc(args, isCommand); at >= 0 {
		command, rest = args[at], slices.Concat(args[:at], args[at+1:])
	}
	example := programName + " " + command + " " + strings.Join(rest, " ")
	return fmt.Errorf("unknown command %q; the command comes first, as in: %s", args[0], example)
}

// offerCommands names the command that a word is nearest to, or else all of them.
func offerCommands(parent *cobra.Command, word string) string {
	names := commandNames(parent)
	if nearest, ok := source.Nearest(word, names); ok {
		return "did you mean " + nearest + "?"
	}
	return "choose " + source.List(names, "or")
}

func commandNames(parent *cobra.Command) []string {
	var names []string
	for _, cmd := range parent.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}
