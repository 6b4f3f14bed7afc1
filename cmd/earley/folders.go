package main

import (
	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/folder"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/source"
)

// globList is the value of --glob.
type globList struct {
	valueList
	globs folder.Globs
}

func (l *globList) Set(text string) error {
	glob, err := folder.ParseGlob(text)
	if err != nil {
		return err
	}
	l.globs = append(l.globs, glob)
	return l.valueList.Set(text)
}

// addFolderFlags is for a command that takes several inputs, and so folders.
func (a *app) addFolderFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&a.flags.globs, "glob",
		"in folders, take only files that match this `GLOB`, or with ! that do not; may be repeated")
}

// loadWithInputs loads the grammar, and returns the origins with the files of each folder in its place.
func (a *app) loadWithInputs(paths arguments, named []job.Origin) (*job.Language, []job.Origin, error) {
	l, err := a.load(paths)
	if err != nil {
		return nil, nil, err
	}
	lister := &folder.Lister{Globs: a.flags.globs.globs, Meter: a.meter}
	var origins []job.Origin
	for _, origin := range named {
		if path, isFolder := origin.Folder(); isFolder {
			a.flags.hasFolder = true
			origins = append(origins, a.inputsIn(path, lister, l)...)
		} else {
			origins = append(origins, origin)
		}
	}
	if !a.flags.hasFolder {
		a.warnOfIdle("without a folder: a file that is named is always read", "glob")
	}
	if len(origins) == 0 {
		return nil, nil, console.Remark(source.Error, programName, "there is no input to read")
	}
	return l, origins, nil
}

// inputsIn returns the inputs in a folder. It says so if there are none, or if binary files are left out.
func (a *app) inputsIn(path string, lister *folder.Lister, l *job.Language) []job.Origin {
	a.meter.Begin(limit.Progress{Phase: limit.Reading, Subject: path})
	var origins []job.Origin
	var binaries []string
	for _, entry := range lister.List(path) {
		a.meter.Check()
		switch {
		case entry.Err != nil:
			origins = append(origins, job.Unreadable(entry.Path, entry.Err))
		case !l.Lexer.Binary() && folder.IsBinary(entry.Path, a.flags.encoding.value):
			binaries = append(binaries, entry.Path)
		default:
			origins = append(origins, job.FromPath(entry.Path))
		}
	}
	if len(binaries) > 0 {
		message := "left out " + source.Plural(len(binaries), "binary file") + ", beginning with " + binaries[0]
		if len(binaries) == 1 {
			message = "left out the binary file " + binaries[0]
		}
		a.out.SayNow(console.Remark(source.Note, path, message))
	}
	if len(origins) == 0 {
		hint := "hidden, binary and git-ignored files are left out, and so are links"
		if len(lister.Globs) > 0 {
			hint = "--glob may leave out too much: one with a slash is matched from the working folder"
		}
		a.out.SayNow(console.Remark(source.Warning, path, "the folder has no input", hint))
	}
	return origins
}
