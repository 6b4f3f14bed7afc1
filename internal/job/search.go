package job

import (
	"errors"

	"earley/internal/console"
	"earley/internal/forest"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/sentence"
	"earley/internal/source"
)

// Finding is what a search for an ambiguous sentence came to.
type Finding struct {
	Search sentence.Search
	// Witness is the sentence with two of its trees, or nil if none was found and parsed.
	Witness *render.Witness
	// Doubt is a warning of what a search that found nothing may have missed, or nil.
	Doubt *source.Diagnostic
}

var errNoSecondTree = errors.New(
	"the search and the parser disagree, which is a bug in earley; please report it with the grammar")

// SearchAmbiguity finds a shortest sentence of at most maxLength positions that has two trees, which
// differ when printed in the format. If a limit cuts it short, the finding still says how far it got.
func (l *Language) SearchAmbiguity(maxLength int, format render.Format, meter *limit.Meter) (*Finding, error) {
	finding := &Finding{Search: sentence.Search{Mode: l.Lexer.Mode(), Checked: -1}}
	err := meter.Run(func() (err error) {
		meter.Begin(limit.Progress{Phase: limit.Searching, Subject: l.Name(), Unit: "length", Total: int64(maxLength)})
		finding.Search.Run(l.Resolved, l.Lexer, maxLength, meter)
		if finding.Search.Found {
			finding.Witness, err = l.witness(finding.Search.Sentence, format, meter)
		}
		if finding.Search.Undecided && !finding.Search.Found {
			const message = "the search cannot decide whether a longer sentence is ambiguous"
			const why = "some rows of tokens may have two trees, but no text was found that is split into one of them"
			return console.Remark(source.Error, l.Name(), message, why)
		}
		return err
	})
	if l.Lexer.MayOverlap() && !finding.Search.Found {
		const message = "a text may still be split into tokens in two ways, since the search tries that only on samples"
		const hint = "earley ambiguity on an input covers all its splits"
		finding.Doubt = console.Remark(source.Warning, l.Name(), message, hint)
	}
	return finding, err
}

// witness parses the sentence that a search found, for its first two trees.
func (l *Language) witness(text string, format render.Format, meter *limit.Meter) (*render.Witness, error) {
	row, _ := l.Parse("<sentence>", text, parser.Options{Exact: true}, meter)
	options := parser.Options{Forest: true, Exact: true, Splits: parser.AllSplits}
	in, result := l.Parse("<sentence>", text, options, meter)
	f := result.Forest
	if f == nil || !f.First(meter).Ambiguous() {
		return nil, errNoSecondTree
	}
	const unroll = 1 // a cycle gives its second tree only by going round once
	trees := render.Trees{
		Grammar: l.Resolved,
		All:     take(f.Trees(unroll, meter), 2, nil),
		View:    forest.View{Distinguisher: f.Distinguisher(format.Shown(), meter)},
	}
	return &render.Witness{Input: in, Length: int(row.Len()), Trees: trees, Ambiguities: f.Ambiguities(meter)}, nil
}
