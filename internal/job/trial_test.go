package job

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"earley/internal/bug"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

func inTokens() candidate {
	var c candidate
	c.grammar.Mode = lexer.Tokens
	return c
}

func TestALongInputIsTriedByItsBeginning(t *testing.T) {
	a := newAdviser(mustLoad(t, `<s> ::= "a"+`), Options{}, &transcript{})
	long := strings.Repeat("a ", mostTrialBytes)
	wantEqual(t, "a fault far on", a.helps(inTokens(), long+"b", 1, nil), true)
	wantEqual(t, "a fault near the start", a.helps(inTokens(), "a a b "+long, 1, nil), false)
	wantEqual(t, "languages loaded", len(a.languages), 2)
	wantEqual(t, "parsers made", len(a.parsers), 1)
}

func TestATrialEndsWhenItHasDoneEnoughWork(t *testing.T) {
	a := newAdviser(mustLoad(t, `<s> ::= "a" <s> "a" | "a" <s> | "a"`), Options{}, &transcript{})
	// The fault is within the bound on bytes, so only the bound on work keeps the trial from meeting it.
	text := strings.Repeat("a ", mostTrialBytes/16) + "b"
	wantEqual(t, "helps", a.helps(inTokens(), text, 1, nil), true)
}

// withRemedy puts a remedy before the real ones, for the length of a test.
func withRemedy(t *testing.T, first remedy) {
	t.Helper()
	usual := inputRemedies
	inputRemedies = append([]remedy{first}, usual...)
	t.Cleanup(func() { inputRemedies = usual })
}

func whoseTrialDoes(fault func()) remedy {
	return func(t *trouble) []candidate {
		suits := func(*grammarfile.Loaded) bool {
			fault()
			return true
		}
		return []candidate{{setup: t.setup, wording: "an untried hint", furtherIsEnough: true, suits: suits}}
	}
}

func TestATrialThatIsCutShortLeavesTheAnswer(t *testing.T) {
	origins := texts("a b", "a", "b c")
	want := ask(t, Options{Jobs: 1}, "", echo(nil), origins...)
	if !strings.Contains(want.stderr.String(), "--mode tokens") {
		t.Fatalf("the messages have no hint:\n%s", &want.stderr)
	}
	for _, c := range []struct {
		name      string
		remedy    remedy
		bugs      int
		keepsHint bool
	}{
		{"a limit", whoseTrialDoes(func() { reach(limit.ErrSize) }), 0, true},
		{"a panic", whoseTrialDoes(func() { panic("a fault") }), 2, true},
		{"a panic in proposing", func(*trouble) []candidate { panic("a fault") }, 2, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			withRemedy(t, c.remedy)
			got := ask(t, Options{Jobs: 2}, "", echo(nil), origins...)
			wantEqual(t, "output", got.stdout.String(), want.stdout.String())
			wantEqual(t, "rejections", got.rejected, 2)
			wantEqual(t, "the messages are the same", got.stderr.String() == want.stderr.String(), c.keepsHint)
			wantEqual(t, "failures", len(got.failures), c.bugs)
			for _, err := range got.failures {
				wantEqual(t, "it is a bug", bug.Is(err), true)
			}
		})
	}
}

func TestATrialOfAGrammarThatPanicsGivesNoHint(t *testing.T) {
	usual := loadRemedies
	t.Cleanup(func() { loadRemedies = usual })
	faulty := loadRemedy{change: usual[0].change, suits: func(*grammarfile.Loaded) bool { panic("a fault") }}
	loadRemedies = append([]loadRemedy{faulty}, usual[0])
	tr := &transcript{}
	loader := Loader{Options: grammarfile.Options{Syntax: notation.Lark}, Observer: tr}
	hints := loader.Remedies(&source.File{Name: "g", Text: letters}, nil)
	wantEqual(t, "hints", strings.Join(hints, "|"), usual[0].wording)
	wantEqual(t, "failures", len(tr.failures), 1)
}

func TestWorkGoesOnAfterATrialRanOutOfMemory(t *testing.T) {
	debug.FreeOSMemory() // or the garbage of earlier tests would count into the baseline
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	watchdog := limit.Watch(limit.Limits{Memory: 8 * limit.MiB}, func(err error) { t.Error(err) })
	meter := watchdog.NewMeter()
	meter.Begin(limit.Progress{Phase: limit.Parsing})
	attempt(meter, &transcript{}, func() {
		defer watchdog.Close() // so that only the stop which it has made is left
		held := make([]byte, 24*limit.MiB)
		for {
			meter.Check()
			runtime.KeepAlive(held)
			runtime.Gosched()
		}
	})
	err := meter.Run(func() error {
		meter.Check()
		return nil
	})
	wantEqual(t, "the stop after the trial", err, nil)
}
