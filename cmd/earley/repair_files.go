package main

// This file is what repair does under --diff and --write. Its saver also serves grep --rewrite.

import (
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/input"
	"earley/internal/job"
	"earley/internal/render"
	"earley/internal/save"
	"earley/internal/source"
)

// saver shows the revisions of files as diffs, or writes them, or both.
type saver struct {
	diffs, writes bool
	status        *highestStatus
}

func (a *app) addSavingFlags(cmd *cobra.Command) *saver {
	s := a.addWriteFlag(cmd, "replace each file with its mended text")
	cmd.Flags().BoolVar(&s.diffs, "diff", false, "print the edits as a unified diff, for patch -p1")
	return s
}

func (a *app) addWriteFlag(cmd *cobra.Command, usage string) *saver {
	s := &saver{status: &a.status}
	cmd.Flags().BoolVar(&s.writes, "write", false, usage)
	cmd.PreRun = func(*cobra.Command, []string) {
		if s.writes {
			a.finishWritesAtExit()
		}
	}
	return s
}

// finishWritesAtExit keeps a limit or a closed pipe from ending the run in the middle of a write.
func (a *app) finishWritesAtExit() {
	exit := a.exit
	a.exit = func(code status) {
		save.Finish()
		exit(code)
	}
}

// checkSaving returns an error for what does not go with --diff or --write.
func (a *app) checkSaving(s *saver, paths arguments) error {
	hasOnlyFiles := len(a.flags.texts) == 0 && len(paths.inputs) > 0 && !slices.Contains(paths.inputs, job.StdinPath)
	switch {
	case s.writes && !a.command.Flags().Changed("write"):
		return usagef("write cannot be a setting: files are replaced only if --write is on the command line")
	case s.writes && !hasOnlyFiles:
		return usagef("--write replaces files, so it takes neither standard input nor --text")
	case s.diffs && a.asksForJSON():
		return usagef("choose one of --diff and --json")
	}
	return nil
}

// asksForJSON reports whether the command line does, and not only a setting.
func (a *app) asksForJSON() bool {
	flags := a.command.Flags()
	return a.format == render.JSON && (flags.Changed("json") || flags.Changed("format"))
}

// writeInTurn makes --write take one file after another. Otherwise a run that is cut short could have replaced a file
// whose messages still awaited their turn.
func (a *app) writeInTurn(s *saver) {
	if s.writes {
		a.warnOfIdle("with --write, which takes one file after another", "jobs")
		a.flags.jobs.value = 1
	}
}

const mendedNote = "the file is mended"

// repairFiles mends each input, and saves the result.
func (a *app) repairFiles(s *saver, args []string) error {
	paths, origins, err := a.flags.inputArguments(args)
	if err != nil {
		return err
	}
	if err := a.checkSaving(s, paths); err != nil {
		return err
	}
	if s.diffs {
		a.format = render.Text // a setting may have asked for JSON
	}
	l, origins, err := a.loadWithInputs(paths, origins)
	if err != nil {
		return err
	}
	if a.flags.lines {
		a.repairByLines(s, l, origins)
		return nil
	}
	a.writeInTurn(s)
	a.askLoaded(l, origins, job.Repair(s.takeWhole))
	return nil
}

// repairByLines saves each input once all its lines are known.
func (a *app) repairByLines(s *saver, l *job.Language, origins []job.Origin) {
	a.out.Results = render.NewPrinter(a.console.Stdout, false) // a diff is printed even under -q
	for _, origin := range origins {
		a.meter.Check()
		lines := &revisedLines{}
		a.askLoaded(l, []job.Origin{origin}, job.Repair(lines.take))
		if whole, isComplete := lines.join(); isComplete {
			s.save(a.out, lines.name, lines.label, whole, mendedNote)
			a.out.Flush()
		}
	}
}

func (s *saver) takeWhole(w *job.Worker, r *job.Reply, result job.Repaired) {
	s.save(w.Out, r.Name, r.Label, result.Revision, mendedNote)
}

// save deals with the revision of a whole input, which has a path and a label for messages.
// The note is said once it is written. If it cannot be, its diff is not printed either.
func (s *saver) save(out *console.Output, path, label string, r input.Revision, note string) {
	if len(r.Changes) == 0 {
		return
	}
	if s.writes {
		warnings, err := save.Replace(path, r)
		if err != nil {
			s.status.Failed(err)
			out.Say(console.FileError("replace the file", label, err))
			return
		}
		out.Say(console.Remark(source.Note, label, note))
		for _, warning := range warnings {
			out.Say(console.Remark(source.Warning, label, warning))
		}
	}
	if s.diffs {
		printDiff(out, path, label, r)
	}
}

func printDiff(out *console.Output, path, label string, r input.Revision) {
	name, root := label, ""
	if path != job.StdinPath {
		name, root = save.NameInDiff(path)
	}
	if root != "" {
		const outside = "the file is outside the working folder, so the diff applies with patch -p1 -d "
		out.Say(console.Remark(source.Note, label, outside+root))
	}
	out.Results.Bytes(save.Diff(name, r))
}

// revisedLines gathers the lines of one input, which the workers finish in any order.
type revisedLines struct {
	mu          sync.Mutex
	name, label string
	lines       []input.Revision
	hasGap      bool
}

func (l *revisedLines) take(_ *job.Worker, r *job.Reply, result job.Repaired) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if result.State == job.Unread {
		l.hasGap = true
		return
	}
	if len(result.Changes) > 0 {
		l.name, l.label = r.Name, r.Label
	}
	for len(l.lines) < r.Line {
		l.lines = append(l.lines, input.Revision{})
	}
	l.lines[r.Line-1] = result.Revision
}

// join returns the revision of the whole input, in which a line that is not mended stays as it is.
// There is none if a line could not be read, or reached a limit.
func (l *revisedLines) join() (whole input.Revision, isComplete bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.hasGap {
		return input.Revision{}, false
	}
	return input.Join(l.lines), true
}
