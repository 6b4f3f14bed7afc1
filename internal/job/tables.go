package job

// This file says what the LALR(1) tables of bison and of Lark make of a grammar and of its inputs.

import (
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/lalr"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/prefer"
	"earley/internal/source"
)

// canWatchBison reports whether a parser.BisonWatcher serves a language.
func canWatchBison(l *Language, options Options) bool {
	return l.Resolved.Tool == grammar.Bison && l.Lexer.Mode().Tokenised() && !options.Prefix
}

// watcher returns the engine if bison's tables run beside it, and else nil.
func (p *textParser) watcher() *parser.BisonWatcher {
	watcher, _ := p.engine.(*parser.BisonWatcher)
	return watcher
}

// bisonsStop has a stream keep the place at which bison's tables fail, as it would the end of a prefix.
type bisonsStop struct{ *parser.BisonWatcher }

func (b bisonsStop) Longest() int64 { return b.Stop() }

func lostSentenceWarning(file *source.File, at source.Offset) *source.Diagnostic {
	return file.WarningAt(at, prefer.LostToConflict, "earley lint lists the conflicts")
}

// withoutTables is the remedy for a sentence that only Lark's LALR parser rejects.
func withoutTables(t *trouble) []candidate {
	if !t.loaded.Grammar.IsLALR {
		return nil
	}
	const cause = "Lark's LALR parser settles a conflict against this text, or its lexer takes another token; "
	c := candidate{setup: t.setup, wording: cause + claimOfAcceptance + " with --syntax lark", furtherIsEnough: true}
	c.grammar.Syntax = notation.Lark
	return []candidate{c}
}

// CollisionWarning returns nil unless a grammar is read for Lark's LALR parser, and Lark would refuse to build that.
func CollisionWarning(loaded *grammarfile.Loaded, meter *limit.Meter) *source.Diagnostic {
	if !loaded.Grammar.IsLALR || len(loaded.Errors()) > 0 {
		return nil
	}
	tables := lalr.New(loaded.Grammar, meter)
	g := tables.Grammar
	for _, c := range tables.Conflicts(meter) {
		if c.Kind != lalr.ReduceReduce {
			continue
		}
		first, second := &g.Rules[c.Reductions[0]], &g.Rules[c.Reductions[1]]
		message := "Lark refuses this grammar for a reduce/reduce conflict of <" + g.OwnerName(first.LHS) + "> and <" +
			g.OwnerName(second.LHS) + ">; here the first wins"
		return g.Files.WarningAt(second.At, message, "give one a priority, or use --syntax lark; earley lint lists all")
	}
	return nil
}
