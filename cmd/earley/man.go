package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"
)

func manCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "man FOLDER",
		Short:   "Write the manual pages into a folder",
		Example: "  earley man ~/.local/share/man/man1",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("name one folder")
			}
			escapeMarkdown(cmd.Root())
			err := os.MkdirAll(args[0], 0o755)
			if err == nil {
				err = doc.GenManTree(cmd.Root(), &doc.GenManHeader{Section: "1", Source: programName + " " + version, Manual: "User Commands"}, args[0])
			}
			if err != nil {
				return fileError("write the manual", args[0], err)
			}
			return nil
		},
	}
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
