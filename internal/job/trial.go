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
)

// noFailure stands for the offset of the failure where a text has not been parsed before.
const noFailure = -1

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
	hasLinesFlag bool
	starts       func() otherStarts
	scanners     func() []string
	observer     Observer

	mu sync.Mutex
	// languages holds nil for the variants in which the grammar is not usable.
	languages map[variant]*Language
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
		hasLinesFlag: !o.LacksLines,
		starts:       sync.OnceValue(func() otherStarts { return findOtherStarts(l) }),
		scanners:     sync.OnceValue(func() []string { return scannersBeside(l) }),
		observer:     observer,
		languages:    map[variant]*Language{{options: o.Grammar}: l},
		parsers:      map[parserKey]parser.Parser{},
	}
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
	t := &trouble{setup: a.given, loaded: a.language.Loaded, text: text, failure: f, starts: a.starts()}
	t.encoding = source.Encoding{} // the text has been decoded
	t.hasLinesFlag = a.hasLinesFlag
	t.scanners = a.scanners()
	if hint := unreadHint(t.loaded, f); hint != "" {
		f.Hints = append(f.Hints, hint)
	}
	for _, propose := range inputRemedies {
		for _, c := range propose(t) {
			if shown := a.prove(c, text.File.Text, int(bytesBefore)+int(f.At), meter); shown != noHelp {
				c.addHint(f, shown)
				break
			}
		}
	}
	if text.File.LinesBefore == 0 && a.isSwapped(path, meter) {
		f.Hints = append(f.Hints, SwappedHint(path, a.language.Name()))
	}
}

func (c candidate) addHint(f *explain.Failure, shown proof) {
	wording := c.wording
	if shown != isAccepted {
		wording = strings.Replace(wording, claimOfAcceptance, "the parse gets further", 1)
	}
	if c.followsClue && f.Clue != "" {
		f.Hints[0] += ": " + wording
	} else {
		f.Hints = append(f.Hints, wording)
	}
}

// accepts reports whether a text is a sentence under the options as they were given.
func (a *adviser) accepts(text string, meter *limit.Meter) bool {
	c := candidate{setup: a.given}
	c.encoding = source.Encoding{}
	return a.helps(c, text, noFailure, meter)
}

// proof is how much a trial has shown.
type proof uint8

const (
	noHelp proof = iota
	// getsFurther is for a parse that gets past the failure, and is not known to accept.
	getsFurther
	isAccepted
)

// helps reports whether a candidate does better on a text that failed at an offset, or at noFailure.
func (a *adviser) helps(c candidate, text string, failedAt int, meter *limit.Meter) bool {
	return a.prove(c, text, failedAt, meter) != noHelp
}

func (a *adviser) prove(c candidate, text string, failedAt int, meter *limit.Meter) (shown proof) {
	if failedAt >= mostTrialBytes {
		return noHelp
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	attempt(meter, a.observer, func() {
		if c.sieve != nil && a.try(c.sieve(), c, text, failedAt, meter) == noHelp {
			return
		}
		l := a.languageOf(variant{c.grammar, c.addition})
		if l != nil && (c.suits == nil || c.suits(l.Loaded)) {
			shown = a.try(l, c, text, failedAt, meter)
		}
	})
	return shown
}

func (a *adviser) languageWith(options grammarfile.Options) *Language {
	return a.languageOf(variant{options: options})
}

func (a *adviser) languageOf(v variant) *Language {
	if _, tried := a.languages[v]; !tried {
		a.languages[v] = nil // this stays if the loading is cut short
		a.languages[v] = v.load(a.language.Loaded.Grammar.Files.Main())
	}
	return a.languages[v]
}

func (a *adviser) try(l *Language, c candidate, text string, failedAt int, meter *limit.Meter) proof {
	for size := firstTrialBytes; ; size *= 2 {
		isWhole := size >= len(text)
		result := a.recognise(l, c.setup, text[:min(size, len(text))], meter)
		if !isWhole && size < mostTrialBytes && result.items < mostTrialItems {
			continue
		}
		// If only a beginning was read, its last token or line may be incomplete. So a failure near its end
		// says nothing against the candidate.
		isFarEnough := !isWhole && result.reached > max(size*3/4, 2*failedAt)
		switch {
		case !c.maySkip && a.hidesFailure(l, failedAt, result):
			return noHelp
		case isWhole && result.accepted:
			return isAccepted
		case c.furtherIsEnough && result.reached > failedAt, !c.furtherIsEnough && isFarEnough:
			return getsFurther
		}
		return noHelp
	}
}

// hidesFailure reports whether the latest trial may have got on only by skipping text other than white space.
func (a *adviser) hidesFailure(l *Language, failedAt int, result trialResult) bool {
	if l == a.language {
		return false
	}
	// The true mistake may lie after the failure, as it does when that is only the first space of the input.
	if result.skipsByGuess && !a.given.grammar.Infer {
		return true
	}
	return failedAt != noFailure && a.in.Skips(source.Offset(failedAt))
}
