package main

import (
	"slices"

	"earley/internal/job"
	"earley/internal/settings"
)

// arguments is a command line's paths.
type arguments struct {
	grammar string
	inputs  []string
}

// splitArguments tells the grammar from the inputs.
func (f *sharedFlags) splitArguments(args []string) (arguments, error) {
	switch {
	case f.grammarByFlag:
		return arguments{grammar: f.grammarPath, inputs: args}, nil
	case len(args) > 0:
		return arguments{grammar: args[0], inputs: args[1:]}, nil
	case f.grammarPath != "":
		return arguments{grammar: f.grammarPath}, nil
	}
	const missing = `no grammar: name one as the first argument, with -g, or as "grammar: FILE" in %s`
	return arguments{}, usagef(missing, settings.FileName)
}

// grammarArgument is splitArguments for a command that takes no input.
func (f *sharedFlags) grammarArgument(args []string) (arguments, error) {
	paths, err := f.splitArguments(args)
	if err == nil && len(paths.inputs) > 0 {
		err = usagef("this takes a grammar and no input, so %s is one argument too many", paths.inputs[0])
	}
	return paths, err
}

// inputArguments is splitArguments for a command that takes inputs, and also returns where they come from.
func (f *sharedFlags) inputArguments(args []string) (arguments, []job.Origin, error) {
	paths, err := f.splitArguments(args)
	if err != nil {
		return paths, nil, err
	}
	origins, err := f.origins(paths)
	return paths, origins, err
}

// origins returns the texts and then the files, or standard input if there are neither.
func (f *sharedFlags) origins(paths arguments) ([]job.Origin, error) {
	inputs := paths.inputs
	if len(inputs) == 0 && len(f.texts) == 0 {
		inputs = []string{job.StdinPath}
	}
	all := slices.Concat([]string{paths.grammar}, inputs)
	if first := slices.Index(all, job.StdinPath); first >= 0 && slices.Contains(all[first+1:], job.StdinPath) {
		return nil, usagef("standard input can be read only once: give the rest as files, or with --text")
	}
	var origins []job.Origin
	for _, text := range f.texts {
		origins = append(origins, job.FromText(text))
	}
	for _, path := range inputs {
		origins = append(origins, job.FromPath(path))
	}
	return origins, nil
}
