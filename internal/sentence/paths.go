package sentence

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"earley/internal/input"
	"earley/internal/source"
)

// letter is a run of texts of one class.
type letter struct {
	class input.Class
	texts iter.Seq[string]
}

func letterOf(class input.Class, text string) letter {
	return letter{class, slices.Values([]string{text})}
}

// paths yields the strings of a diagram that lead only through wanted diagrams, in the order of the letters.
func (l *language) paths(root diagram, letters []letter, wanted func(diagram) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		var texts []string
		var classes []input.Class
		var in input.Input
		var walk func(d diagram) bool
		walk = func(d diagram) bool {
			if l.meter.Check(); d <= twice {
				text := join(l.alphabet, texts)
				return !splitsAs(l.alphabet, text, classes, &in) || yield(text)
			}
			depth := len(texts)
			for _, next := range letters {
				i, found := slices.BinarySearchFunc(l.edges[d], next.class, func(e edge, c input.Class) int { return cmp.Compare(e.class, c) })
				if !found || !wanted(l.edges[d][i].to) {
					continue
				}
				for text := range next.texts {
					if texts, classes = append(texts[:depth], text), append(classes[:depth], next.class); !walk(l.edges[d][i].to) {
						return false
					}
				}
			}
			return true
		}
		if wanted(root) {
			walk(root)
		}
	}
}

func join(alphabet *input.Alphabet, texts []string) string {
	if alphabet.Mode().Tokenised() {
		return strings.Join(texts, " ")
	}
	return strings.Join(texts, "")
}

// splitsAs reports whether a text is read back as these classes. Tokens may run together even across a space.
func splitsAs(alphabet *input.Alphabet, text string, classes []input.Class, scratch *input.Input) bool {
	if !alphabet.Mode().Tokenised() {
		return true
	}
	alphabet.Split(&source.File{Text: text}, scratch)
	return slices.Equal(scratch.Classes, classes)
}

// classOf returns the class of a text that is one token, or else Unknown.
func classOf(alphabet *input.Alphabet, text string, scratch *input.Input) input.Class {
	if alphabet.Split(&source.File{Text: text}, scratch); scratch.Len() != 1 || scratch.Text(0, 1) != text {
		return input.Unknown
	}
	return scratch.Classes[0]
}
