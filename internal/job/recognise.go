package job

// This file reads a text as a run would, for a trial.

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// trialResult is what came of recognising a text.
type trialResult struct {
	accepted bool
	// reached is how many bytes were read without a fault.
	reached int
	items   int
	// skipsByGuess is set if a guessed comment took some of the text.
	skipsByGuess bool
}

// recognise reads data as a run with these options would.
func (a *adviser) recognise(l *Language, s setup, data string, meter *limit.Meter) trialResult {
	key := parserKey{l, parser.Options{Engine: parser.Auto, Prefix: s.prefix, Exact: s.exact}}
	p, isKept := a.parsers[key]
	if !isKept {
		p = l.NewParser(key.options)
	}
	delete(a.parsers, key)
	result := a.recogniseWith(p, l, s, data, meter)
	a.parsers[key] = p
	return result
}

func (a *adviser) recogniseWith(p parser.Parser, l *Language, s setup, data string, meter *limit.Meter) trialResult {
	decoder := newDecoder(l.Lexer, s.encoding, s.exact)
	if !s.lines {
		text, err := decoder.Read("", strings.NewReader(data), int64(len(data)), nil)
		if err != nil {
			return trialResult{}
		}
		return a.recogniseText(l.Lexer, p, text.File, meter)
	}
	var total trialResult
	for line := range strings.Lines(data) {
		text, err := decoder.Read("", strings.NewReader(line), int64(len(line)), nil)
		if err != nil {
			return total
		}
		text.File.Text = decoder.WithoutLineEnd(text.File.Text)
		if strings.TrimSpace(text.File.Text) != "" {
			result := a.recogniseText(l.Lexer, p, text.File, meter)
			total.items += result.items
			total.skipsByGuess = total.skipsByGuess || result.skipsByGuess
			if !result.accepted {
				total.reached += result.reached
				return total
			}
		}
		total.reached += len(line)
	}
	total.accepted = true
	return total
}

// recogniseText reads a file as far as it could be decoded.
func (a *adviser) recogniseText(lex *lexer.Lexer, p parser.Parser, file *source.File, meter *limit.Meter) trialResult {
	invalid := source.FirstInvalid(file.Text)
	isDecoded := file.Binary || invalid == source.Nowhere
	if !isDecoded {
		file = &source.File{Text: file.Text[:invalid]}
	}
	lex.Split(file, &a.in)
	result := p.Parse(&a.in, meter)
	reached := len(file.Text)
	if !result.Accepted {
		reached = int(a.in.Offset(result.Rejection.At))
	}
	skipped := a.in.Skipped()
	return trialResult{
		accepted:     result.Accepted && isDecoded,
		reached:      reached,
		items:        result.Work.Items,
		skipsByGuess: skipped != nil && len(skipped.Forms) > 0,
	}
}
