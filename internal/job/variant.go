package job

import (
	"earley/internal/grammarfile"
	"earley/internal/source"
)

// largestTrialGrammar is in bytes. A larger grammar takes too long to load again.
const largestTrialGrammar = 1 << 20

// variant is a way to load the grammar of a run.
type variant struct {
	options  grammarfile.Options
	addition addition
}

// addition is a line that a hint proposes to add to the grammar. Its zero value adds nothing.
type addition struct {
	way  wayToAdd
	line string
}

type wayToAdd uint8

const (
	inMainFile wayToAdd = iota + 1
	byDefine
	byWith
	// byWithPath takes the line for the path of a file.
	byWithPath
)

// load returns nil if the grammar is too large to try, or not usable in this way.
func (v variant) load(file *source.File) *Language {
	if len(file.Text) > largestTrialGrammar {
		return nil
	}
	options := v.options
	switch line := v.addition.line; v.addition.way {
	case inMainFile:
		file = file.WithText(file.Text + "\n" + line + "\n")
	case byDefine:
		options.Sources = options.Sources.PlusDefine(line)
	case byWith:
		options.Sources = options.Sources.PlusWith(line)
	case byWithPath:
		options.Sources = options.Sources.PlusWithPath(line)
	}
	l, _ := Load(file, options)
	return l
}
