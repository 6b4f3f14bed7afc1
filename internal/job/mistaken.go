package job

// This file finds the hints for a grammar that does not load, and for a command line that has the input in its place.

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"earley/internal/limit"
	"earley/internal/source"
)

// Remedies returns a hint for each change of options that makes usable a grammar that failed to load.
// file must be one that was read, and not the file of a ReadError.
func (l Loader) Remedies(file *source.File, meter *limit.Meter) []string {
	var hints []string
	for _, remedy := range loadRemedies {
		options := l.Options
		remedy.change(&options)
		if options == l.Options {
			continue
		}
		attempt(meter, l.Observer, func() {
			changed := variant{options: options}.load(file)
			if changed != nil && (remedy.suits == nil || remedy.suits(changed.Loaded)) {
				hints = append(hints, remedy.wording)
			}
		})
	}
	return hints
}

// SwappedHint is the hint for a command line that names the input before the grammar.
func SwappedHint(grammarPath, inputPath string) string {
	return fmt.Sprintf("are the arguments swapped? The grammar comes first: %s %s", grammarPath, inputPath)
}

// IsGrammar reports whether a path holds a usable grammar.
func (l Loader) IsGrammar(path string) bool { return l.loadIfSmall(path, nil) != nil }

// IsGrammarFor reports whether one path holds a usable grammar, and the other an input that is meant for it.
// That is so if the grammar accepts the input, or if only the first path has the extension of a grammar.
func (l Loader) IsGrammarFor(grammarPath, inputPath string, meter *limit.Meter) bool {
	if _, isFile := fileSize(inputPath); !isFile {
		return false
	}
	language := l.loadIfSmall(grammarPath, meter)
	if language == nil {
		return false
	}
	return onlyFirstHasGrammarExtension(grammarPath, inputPath) || l.acceptsFile(language, inputPath, meter)
}

// isSwapped reports whether a rejected input is a grammar that accepts the file that was taken for the grammar.
func (a *adviser) isSwapped(inputPath string, meter *limit.Meter) bool {
	grammarPath := a.language.Name()
	if !a.mayBeSwapped || !onlyFirstHasGrammarExtension(inputPath, grammarPath) {
		return false
	}
	loader := Loader{Options: a.given.grammar, Encoding: a.given.encoding, Observer: a.observer}
	language := loader.loadIfSmall(inputPath, meter)
	return language != nil && loader.acceptsFile(language, grammarPath, meter)
}

// loadIfSmall returns nil unless the path is a small regular file that holds a usable grammar.
func (l Loader) loadIfSmall(path string, meter *limit.Meter) (language *Language) {
	if size, isFile := fileSize(path); !isFile || size > largestTrialGrammar {
		return nil
	}
	attempt(meter, l.Observer, func() { language, _ = l.Load(path) })
	return language
}

func (l Loader) acceptsFile(language *Language, path string, meter *limit.Meter) bool {
	if _, isFile := fileSize(path); !isFile {
		return false
	}
	file, _, err := open(path, nil)
	if err != nil {
		return false
	}
	defer file.Close()
	// One byte more than a trial reads tells it that there is more.
	head, err := io.ReadAll(io.LimitReader(file, mostTrialBytes+1))
	if err != nil {
		return false
	}
	a := newAdviser(language, Options{Grammar: l.Options, Encoding: l.Encoding}, l.Observer)
	return a.helps(candidate{setup: a.given}, string(head), noFailure, meter)
}

// fileSize leaves out pipes and devices, which cannot be read a second time.
func fileSize(path string) (size int64, isFile bool) {
	info, err := os.Stat(path)
	if path == StdinPath || err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

func onlyFirstHasGrammarExtension(first, second string) bool {
	return hasGrammarExtension(first) && !hasGrammarExtension(second)
}

func hasGrammarExtension(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return strings.HasSuffix(extension, "bnf") || extension == ".cfg" || extension == ".pcfg"
}
