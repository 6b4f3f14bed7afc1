package job

// A hint is given only if following it helps, which is found out by following it: the grammar is loaded again with
// the changed options, once in a run, and the input is recognised again.
//
// The answer never depends on a trial: one that reaches a limit or panics has only failed to give its hint.
//
// A rejection must stay cheap. So a trial reads ever longer beginnings of the input, and ends at mostTrialBytes or
// once one has taken mostTrialItems. The bounds hold for each input by itself, so no hint depends on the other inputs.

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"earley/internal/bug"
	"earley/internal/explain"
	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

const (
	firstTrialBytes = 128
	mostTrialBytes  = 64 << 10
	mostTrialItems  = 1 << 18
	// largestTrialGrammar is in bytes. A larger grammar takes too long to load again.
	largestTrialGrammar = 1 << 20
)

// attempt runs a trial, and goes on if that is cut short. The observer is told of a panic.
func attempt(meter *limit.Meter, observer Observer, trial func()) {
	var reached error
	panicked := bug.Catch(func() {
		reached = meter.Run(func() error {
			trial()
			return nil
		})
	})
	if errors.Is(reached, limit.ErrMemory) {
		meter.LiftMemoryStop() // what the trial took is garbage now
	}
	if panicked != nil {
		observer.Failed(panicked)
	}
}

// adviser tries remedies on the inputs of one grammar. It is safe for concurrent use.
type adviser struct {
	language     *Language
	given        setup
	mayBeSwapped bool
	betterStart  func() string
	observer     Observer

	mu sync.Mutex
	// languages holds nil for the options with which the grammar is not usable.
	languages map[grammarfile.Options]*Language
	// parsers lacks one while it is in use, so one that is cut short is not used again.
	parsers map[parserKey]parser.Parser
	// in is kept for its buffers.
	in lexer.Input
}

type parserKey struct {
	language *Language
	options  parser.Options
}

func newAdviser(l *Language, o Options, observer Observer) *adviser {
	return &adviser{
		language:     l,
		given:        setup{grammar: o.Grammar, encoding: o.Encoding, exact: o.Exact, lines: o.Lines, prefix: o.Prefix},
		mayBeSwapped: o.MayBeSwapped,
		betterStart:  sync.OnceValue(func() string { return betterStartName(l.Loaded) }),
		observer:     observer,
		languages:    map[grammarfile.Options]*Language{o.Grammar: l},
		parsers:      map[parserKey]parser.Parser{},
	}
}

func betterStartName(loaded *grammarfile.Loaded) string {
	if better, ok := loaded.BetterStart(); ok {
		return loaded.Grammar.Name(better)
	}
	return ""
}

// advise adds to a failure the hints that prove true. path is that of the input.
func (a *adviser) advise(path string, text *input.Text, f *explain.Failure, meter *limit.Meter) {
	a.adviseAt(path, text, f, 0, meter)
}

// adviseAt needs only the head of the text. bytesBefore is how much of the input precedes the failure's file.
func (a *adviser) adviseAt(path string, text *input.Text, f *explain.Failure, bytesBefore int64, meter *limit.Meter) {
	attempt(meter, a.observer, func() { a.addHints(path, text, f, bytesBefore, meter) })
}

func (a *adviser) addHints(path string, text *input.Text, f *explain.Failure, bytesBefore int64, meter *limit.Meter) {
	t := &trouble{setup: a.given, loaded: a.language.Loaded, text: text, failure: f, betterStart: a.betterStart()}
	t.encoding = source.Encoding{} // the text has been decoded
	helps := func(c candidate) bool { return a.helps(c, text.File.Text, int(bytesBefore)+int(f.At), meter) }
	for _, propose := range inputRemedies {
		candidates := propose(t)
		i := slices.IndexFunc(candidates, helps)
		switch {
		case i < 0:
		case candidates[i].followsClue && f.Clue != "":
			f.Hints[0] += ": " + candidates[i].wording
		default:
			f.Hints = append(f.Hints, candidates[i].wording)
		}
	}
	if text.File.LinesBefore == 0 && a.isSwapped(path, meter) {
		f.Hints = append(f.Hints, SwappedHint(path, a.language.Name()))
	}
}

// accepts reports whether a text is a sentence under the options as they were given.
func (a *adviser) accepts(text string, meter *limit.Meter) bool {
	c := candidate{setup: a.given}
	c.encoding = source.Encoding{}
	return a.helps(c, text, 0, meter)
}

// helps reports whether a candidate does better on a text that failed at an offset.
func (a *adviser) helps(c candidate, text string, failedAt int, meter *limit.Meter) (helped bool) {
	if failedAt >= mostTrialBytes {
		return false
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	attempt(meter, a.observer, func() {
		l := a.languageWith(c.grammar)
		helped = l != nil && (c.suits == nil || c.suits(l.Loaded)) && a.try(l, c, text, failedAt, meter)
	})
	return helped
}

func (a *adviser) languageWith(options grammarfile.Options) *Language {
	if _, tried := a.languages[options]; !tried {
		a.languages[options] = nil // this stays if the loading is cut short
		a.languages[options] = reload(a.language.Loaded.Grammar.Files.Main(), options)
	}
	return a.languages[options]
}

// reload returns nil if the grammar is too large to try, or not usable with these options.
func reload(file *source.File, options grammarfile.Options) *Language {
	if len(file.Text) > largestTrialGrammar {
		return nil
	}
	l, _ := Load(file, options)
	return l
}

func (a *adviser) try(l *Language, c candidate, text string, failedAt int, meter *limit.Meter) bool {
	for size := firstTrialBytes; ; size *= 2 {
		isWhole := size >= len(text)
		result := a.recognise(l, c.setup, text[:min(size, len(text))], meter)
		if !isWhole && size < mostTrialBytes && result.items < mostTrialItems {
			continue
		}
		switch {
		case isWhole && result.accepted:
			return true
		case c.furtherIsEnough:
			return result.reached > failedAt
		}
		// Only a beginning was read, and its last token or line may be incomplete. So a failure near its end
		// says nothing against the candidate.
		return !isWhole && result.reached > max(size*3/4, 2*failedAt)
	}
}

// trialResult is what came of recognising a text.
type trialResult struct {
	accepted bool
	// reached is how many bytes were read without a fault.
	reached int
	items   int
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
	return trialResult{accepted: result.Accepted && isDecoded, reached: reached, items: result.Work.Items}
}
