package job

// This file tries the hints for a grammar that was mistaken: it does not load, or it is really the input.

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
func (l Loader) Remedies(file *source.File, meter *limit.Meter) []string {
	var hints []string
	for _, remedy := range loadRemedies {
		options := l.Options
		remedy.change(&options)
		// A trial that reaches a limit has not helped.
		_ = meter.Run(func() error {
			if options == l.Options {
				return nil
			}
			changed := reload(file, options)
			if changed != nil && (remedy.suits == nil || remedy.suits(changed.Loaded)) {
				hints = append(hints, remedy.wording)
			}
			return nil
		})
	}
	return hints
}

// SwappedHint is the hint for a command line that names the input before the grammar.
func SwappedHint(grammarPath, inputPath string) string {
	return fmt.Sprintf("are the arguments swapped? The grammar comes first: %s %s", grammarPath, inputPath)
}

// IsGrammarFor reports whether one path holds a usable grammar, and the other an input that is meant for it:
// the grammar accepts it, or only the grammar is named as one.
func (l Loader) IsGrammarFor(grammarPath, inputPath string, meter *limit.Meter) bool {
	if _, isFile := fileSize(inputPath); !isFile {
		return false
	}
	language := l.loadIfSmall(grammarPath, meter)
	if language == nil {
		return false
	}
	return namesSayWhich(grammarPath, inputPath) || l.acceptsFile(language, inputPath, meter)
}

// isSwapped reports whether a rejected input is a grammar that accepts the file that was taken for the grammar.
func (a *adviser) isSwapped(inputPath string, meter *limit.Meter) bool {
	grammarPath := a.language.Name()
	if !a.mayBeSwapped || !namesSayWhich(inputPath, grammarPath) {
		return false
	}
	loader := Loader{Options: a.given.grammar, Encoding: a.given.encoding}
	language := loader.loadIfSmall(inputPath, meter)
	return language != nil && loader.acceptsFile(language, grammarPath, meter)
}

// loadIfSmall returns nil unless the path is a small regular file that holds a usable grammar.
func (l Loader) loadIfSmall(path string, meter *limit.Meter) (language *Language) {
	if size, isFile := fileSize(path); !isFile || size > largestTrialGrammar {
		return nil
	}
	_ = meter.Run(func() (err error) {
		language, err = l.Load(path)
		return err
	})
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
	a := newAdviser(language, Options{Grammar: l.Options, Encoding: l.Encoding})
	return a.helps(candidate{setup: a.given}, string(head), 0, meter)
}

// fileSize leaves out pipes and devices, which cannot be read a second time.
func fileSize(path string) (size int64, isFile bool) {
	info, err := os.Stat(path)
	if path == StdinPath || err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

func namesSayWhich(grammarPath, inputPath string) bool {
	return hasGrammarExtension(grammarPath) && !hasGrammarExtension(inputPath)
}

func hasGrammarExtension(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return strings.HasSuffix(extension, "bnf") || extension == ".cfg" || extension == ".pcfg"
}
