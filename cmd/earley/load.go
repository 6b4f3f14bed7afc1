package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/graph"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

const (
	// stdinName stands for standard input in arguments and in JSON, and stdinLabel in messages.
	stdinName, stdinLabel = "-", "<stdin>"
	textLabel             = "<text>"
)

// language is a grammar that is ready to parse with.
type language struct {
	*grammarfile.Loaded
	alphabet *input.Alphabet
	// resolved has the precedence declarations applied.
	resolved *grammar.Grammar
}

// splitArguments tells the grammar from the inputs.
func (a *app) splitArguments(args []string) (path string, inputs []string, err error) {
	switch {
	case a.grammarByFlag || len(args) == 0 && a.grammarPath != "":
		return a.grammarPath, args, nil
	case len(args) == 0:
		return "", nil, usagef("no grammar: name one as the first argument, with -g, or as \"grammar: FILE\" in %s", configName)
	}
	return args[0], args[1:], nil
}

// open opens a file or standard input. size is 0 if it is not known.
func (a *app) open(path string) (r io.ReadCloser, size int64, err error) {
	file, _ := a.stdin.(*os.File)
	if r = io.NopCloser(a.stdin); path != stdinName {
		if file, err = os.Open(path); err != nil {
			return nil, 0, err
		}
		r = file
	}
	switch info, err := file.Stat(); {
	case err == nil && info.IsDir():
		return nil, 0, errors.Join(errFolder, r.Close())
	case err == nil && info.Mode().IsRegular():
		size = info.Size()
	}
	return r, size, nil
}

var errFolder = errors.New("it is a folder, not a file")

func labelOf(path string) string {
	if path == stdinName {
		return stdinLabel
	}
	return path
}

// readError words a failure to read, unless it has its own words.
func readError(what, path string, err error) error {
	_, isLimit := errors.AsType[*limit.Error](err)
	if _, isWorded := errors.AsType[*source.Diagnostic](err); isLimit || isWorded {
		return err
	}
	return fileError("read "+what, labelOf(path), err)
}

func (a *app) readGrammar(path string) (*grammarfile.Loaded, error) {
	r, _, err := a.open(path)
	if err != nil {
		return nil, readError("the grammar", path, err)
	}
	defer r.Close()
	file, err := grammarfile.Read(labelOf(path), r, a.encoding.Encoding)
	if err != nil {
		return nil, readError("the grammar", path, err)
	}
	return grammarfile.Load(file, a.Options)
}

// loadAsWritten loads a grammar that may have undefined names.
func (a *app) loadAsWritten(path string, inputs []string) (*language, error) {
	if path == stdinName {
		a.noteTyping("the grammar")
	}
	a.beginReading(a.meter, limit.Progress{Phase: limit.Loading, Subject: labelOf(path)}, path)
	loaded, err := a.readGrammar(path)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		d.Hints = slices.Concat(a.argumentHints(path, inputs), d.Hints)
	}
	if err != nil {
		return nil, err
	}
	a.totals.loaded = loaded
	a.sayFirst(loaded.Warnings)
	alphabet, err := input.NewAlphabet(loaded.Grammar)
	return &language{Loaded: loaded, alphabet: alphabet}, err
}

func (a *app) load(path string, inputs []string) (*language, error) {
	l, err := a.loadAsWritten(path, inputs)
	if err != nil {
		return nil, err
	}
	if faults := l.Errors(); len(faults) > 0 {
		faults[0].Hints = slices.Concat(a.argumentHints(path, inputs), faults[0].Hints)
		a.sayFirst(faults)
		return nil, errReported
	}
	l.resolved = l.Grammar.WithPrecedence()
	a.meter.Check()
	return l, nil
}

// grammarArgument returns the grammar of a command that takes no input.
func (a *app) grammarArgument(args []string) (string, error) {
	path, inputs, err := a.splitArguments(args)
	if err == nil && len(inputs) > 0 {
		err = usagef("this takes a grammar and no input, so %s is one argument too many", inputs[0])
	}
	return path, err
}

func (a *app) loadAlone(args []string) (*language, error) {
	path, err := a.grammarArgument(args)
	if err != nil {
		return nil, err
	}
	return a.load(path, nil)
}

// argumentHints looks for an input that was taken for the grammar.
func (a *app) argumentHints(path string, inputs []string) []string {
	if a.grammarByFlag || path == a.grammarPath {
		return nil
	}
	if len(inputs) > 0 && a.isGrammar(inputs[len(inputs)-1]) {
		return []string{swappedHint(inputs[len(inputs)-1], path)}
	}
	if a.grammarPath != "" {
		return []string{fmt.Sprintf("the first argument is the grammar; to parse %s with the one from the settings, pass -g %s or use standard input", path, a.grammarPath)}
	}
	return nil
}

func swappedHint(grammarPath, inputPath string) string {
	return fmt.Sprintf("are the arguments swapped? The grammar comes first: %s %s", grammarPath, inputPath)
}

func (a *app) isGrammar(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > int64(limit.MiB) {
		return false
	}
	loaded, err := a.readGrammar(path)
	return err == nil && len(loaded.Errors()) == 0
}

// symbols returns the symbols that a flag names, with their copies for precedence, or nil if it names none.
func (a *app) symbols(l *language, flag string, list symbolList) (grammar.SymbolSet, error) {
	if len(list) == 0 {
		return nil, nil
	}
	set := graph.NewSet[grammar.Symbol](len(l.resolved.Symbols))
	for _, name := range list {
		named, ok := l.Lookup(name)
		if !ok {
			return nil, l.NoSuchName("--"+flag, name)
		}
		if d := l.Grammar.Symbols[named]; !l.Grammar.Reachable(named) {
			a.say(l.Grammar.File.WarningAt(d.At, fmt.Sprintf("--%s names <%s>, which is in no tree: it is not reached, or only within a token", flag, d.Name)))
		}
		for s, d := range l.resolved.Symbols {
			if d.Kind == grammar.Named && d.Name == l.Grammar.Name(named) {
				set.Add(grammar.Symbol(s))
			}
		}
	}
	return set, nil
}
