package job

// This file is the remedy for an input that fails at a comment which the grammar does not have.

import (
	"slices"
	"strings"

	"earley/internal/explain"
	"earley/internal/grammarfile/infer"
	"earley/internal/lexer"
)

func declareComment(t *trouble) []candidate {
	comment, isFound := t.refusedComment()
	if !isFound {
		return nil
	}
	propose := func(change addition, how string) candidate {
		c := candidate{setup: t.setup, wording: "if " + comment.Opener() + " begins a comment, " + how, maySkip: true}
		c.addition = change
		// Where there are no tokens yet, %ignore changes the mode, and so the meaning of all the input.
		c.furtherIsEnough = t.loaded.Lexical.Mode.Tokenised()
		return c
	}
	var candidates []candidate
	if t.grammar.Infer {
		rule := comment.Rule(t.hasRule)
		candidates = append(candidates, propose(addition{byDefine, rule}, "declare it with --define '"+rule+"'"))
	}
	directive := "%ignore " + comment.Pattern()
	return append(candidates,
		propose(addition{inMainFile, directive}, "add this line to the grammar: "+directive),
		propose(addition{byWith, directive}, "pass --with a file that has this line: "+directive))
}

func (t *trouble) hasRule(name string) bool {
	_, isDefined := t.loaded.Lookup(name)
	return isDefined
}

// refusedComment finds the usual comment at whose opener the input failed, or at the blanks before that.
func (t *trouble) refusedComment() (comment infer.UsualComment, isFound bool) {
	if t.failure.Code != explain.Rejected || t.failure.Found == "" {
		return comment, false
	}
	text := t.failure.File.Text
	at := len(text) - len(strings.TrimLeft(text[t.failure.At:], " \t"))
	for _, usual := range infer.UsualComments {
		opener := usual.Opener()
		// The first sign of an opener may have been taken for a token.
		near := text[max(at-len(opener)+1, 0):min(at+len(opener), len(text))]
		if strings.Contains(near, opener) && !t.hasTerminalFor(opener) {
			return usual, true
		}
	}
	return comment, false
}

// hasTerminalFor reports whether a string of the grammar begins with an opener, which then is only out of place.
func (t *trouble) hasTerminalFor(opener string) bool {
	return slices.ContainsFunc(t.loaded.Lexical.Rules, func(r lexer.Rule) bool {
		return r.Action == lexer.Emit && strings.HasPrefix(r.Text, opener)
	})
}
