package main

// A flag that has no effect gets a warning, and no error, as a script that passes it must keep working.
// Settings get none: they are meant for many commands.

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/console"
	"earley/internal/job"
	"earley/internal/source"
)

// warnOfIdle warns of each of some flags that is on the command line. why follows "has no effect".
func (a *app) warnOfIdle(why string, flags ...string) {
	for _, name := range flags {
		if flag := a.command.Flags().Lookup(name); flag != nil && flag.Changed && !isSwitchedOff(flag) {
			a.out.SayNow(console.Remark(source.Warning, programName, "--"+name+" has no effect "+why))
		}
	}
}

func isSwitchedOff(flag *pflag.Flag) bool {
	return flag.Value.Type() == "bool" && flag.Value.String() == "false"
}

// warnOfIdleEncoding speaks up where no input is decoded. The flag may still serve to read the grammar.
func (a *app) warnOfIdleEncoding(l *job.Language, origins []job.Origin) {
	switch {
	case l.Lexer.Binary():
		a.warnOfIdle("on the input in bytes mode", "encoding")
	case !a.flags.encoding.value.IsUTF8() && job.AreTyped(origins):
		a.warnOfIdle("on --text, which is taken as it was typed", "encoding")
	}
}

// warnOfIdleGlobals is for the commands that read no grammar, such as completion.
func (a *app) warnOfIdleGlobals(cmd *cobra.Command, _ []string) {
	a.command = cmd
	a.out = a.console.Output()
	cmd.InheritedFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "quiet" && flag.Name != "color" {
			a.warnOfIdle("on "+cmd.CommandPath(), flag.Name)
		}
	})
}
