//go:build manual

package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"
)

// packagingCommands returns the command that writes the manual pages. It is behind a
// build tag because its Markdown library would add a tenth to the start of every run.
func packagingCommands() []*cobra.Command {
	return []*cobra.Command{{
		Use:    "man FOLDER",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			escapeMarkdown(cmd.Root())
			if err := os.MkdirAll(args[0], 0o755); err != nil {
				return err
			}
			header := &doc.GenManHeader{Section: "1", Source: programName + " " + version, Manual: "User Commands"}
			return doc.GenManTree(cmd.Root(), header, args[0])
		},
	}}
}

// escapeMarkdown keeps the help as it is, since cobra reads it as Markdown on the way to a manual page.
func escapeMarkdown(cmd *cobra.Command) {
	escaper := strings.NewReplacer("*", `\*`, "_", `\_`, "<", `\<`, ">", `\>`)
	cmd.Long = escaper.Replace(cmd.Long)
	cmd.NonInheritedFlags().VisitAll(func(f *pflag.Flag) { f.Usage = escaper.Replace(f.Usage) })
	for _, sub := range cmd.Commands() {
		escapeMarkdown(sub)
	}
}
