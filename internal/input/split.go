package input

import (
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/memory"
	"earley/internal/source"
)

// Split divides a decoded text into positions. It reuses the buffers of in.
func (a *Alphabet) Split(file *source.File, in *Input) {
	in.File, in.Mode = file, a.g.Mode
	in.Classes, in.starts, in.ends = in.Classes[:0], in.starts[:0], in.ends[:0]
	switch a.g.Mode {
	case grammar.Tokens:
		a.lexer.splitTokens(in)
	case grammar.Words:
		a.lexer.splitWords(in)
	default:
		a.splitChars(in)
	}
}

func (a *Alphabet) splitChars(in *Input) {
	text := in.File.Text
	classes := memory.Grow(in.Classes, len(text))[:len(text)]
	count := 0
	for at := 0; at < len(text); count++ {
		if b := text[at]; b < utf8.RuneSelf || in.Mode == grammar.Bytes {
			classes[count] = a.lowChars[b]
			at++
			continue
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		classes[count] = Class(a.partition.BlockOf(c))
		at += size
	}
	in.Classes = classes[:count]
}

func (in *Input) addToken(c Class, start, end int) {
	if len(in.Classes) == cap(in.Classes) || len(in.starts) == cap(in.starts) {
		// Room for the rest at the density so far: append would copy a long input many times over.
		const leastSample = 1024
		more := leastSample
		if len(in.Classes) >= leastSample {
			more += (len(in.File.Text) - start) * len(in.Classes) / start * 9 / 8
		}
		in.Classes, in.starts, in.ends = memory.Grow(in.Classes, more), memory.Grow(in.starts, more), memory.Grow(in.ends, more)
	}
	in.Classes = append(in.Classes, c)
	in.starts, in.ends = append(in.starts, source.Offset(start)), append(in.ends, source.Offset(end))
}

// spaceAt returns the size of the white space character at an offset, or 0.
func spaceAt(text string, at int) int {
	switch b := text[at]; {
	case b >= utf8.RuneSelf:
		return wideSpace(text[at:])
	case b == ' ' || b-'\t' <= '\r'-'\t':
		return 1
	}
	return 0
}

func wideSpace(text string) int {
	if c, size := utf8.DecodeRuneInString(text); unicode.IsSpace(c) {
		return size
	}
	return 0
}

func (l *lexer) splitWords(in *Input) {
	text := in.File.Text
	for at := 0; at < len(text); {
		if size := spaceAt(text, at); size > 0 {
			at += size
			continue
		}
		start, state := at, automaton.Start
		for at < len(text) && spaceAt(text, at) == 0 {
			size := 1
			if state != automaton.Dead {
				state, size = l.step(state, text, at)
			}
			at += size
		}
		switch {
		case state == automaton.Dead:
			in.addToken(Unknown, start, at)
		case l.classes[state] != skipped:
			in.addToken(l.classes[state], start, at)
		}
	}
}

// splitTokens stops after the first text that is no token, since no parser gets past it.
func (l *lexer) splitTokens(in *Input) {
	text := in.File.Text
	var hopeless deadEnds
	for at := 0; at < len(text); {
		if size := spaceAt(text, at); size > 0 {
			at += size
			continue
		}
		class, end := l.longestMatch(text, at, &hopeless)
		if class == Unknown {
			in.addToken(Unknown, at, wordEnd(text, at))
			return
		}
		if class != skipped {
			in.addToken(class, at, end)
		}
		at = end
	}
}

// deadEnds holds places from which the automaton is known to find no further match.
// With it, a pattern that runs far ahead and fails does not do so again from the next token (Reps, 1998).
type deadEnds map[deadEnd]bool

type deadEnd struct {
	state automaton.State
	at    int
}

// Only offsets that are a multiple of this are remembered, which keeps short tokens away from the table.
const deadEndSpacing = 64

func (l *lexer) longestMatch(text string, start int, hopeless *deadEnds) (class Class, end int) {
	var passed []deadEnd
	for state, at := automaton.Start, start; at < len(text); {
		var size int
		if state, size = l.step(state, text, at); state == automaton.Dead {
			break
		}
		at += size
		if c := l.classes[state]; c != Unknown {
			class, end, passed = c, at, passed[:0]
		} else if at%deadEndSpacing < size {
			if (*hopeless)[deadEnd{state, at}] {
				break
			}
			passed = append(passed, deadEnd{state, at})
		}
	}
	for _, place := range passed {
		if *hopeless == nil {
			*hopeless = deadEnds{}
		}
		(*hopeless)[place] = true
	}
	return class, end
}

// wordEnd returns the end of the word, or else the one character, that begins at an offset.
func wordEnd(text string, start int) int {
	for i, c := range text[start:] {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' {
			if i == 0 {
				i = utf8.RuneLen(c)
			}
			return start + i
		}
	}
	return len(text)
}
