package bnf

// Rules may end in a semicolon or a full stop, and remarks may follow either. But both marks are symbols in other
// notations, so whatever is skipped here must look like a remark, or else be reported.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const fullStopHint = `write "." for the terminal, or /./ for any character`

// RightSide reads a rule's alternatives. A semicolon ends them, or begins a comment after which a bar adds more.
func (r *Reader) RightSide() []*syntax.Expr {
	alternatives := r.Descent.RightSide()
	for r.AtAny(";.") {
		at := r.Pos()
		isFullStop := r.At(".")
		r.skipTerminator()
		r.SkipLayout()
		barIsOnSameLine := !r.AtLineStart()
		if r.AtAny("∣¦") || !r.Descent.AcceptBar() {
			if isFullStop {
				r.fullStops = append(r.fullStops, at)
			}
			break
		}
		if isFullStop {
			r.Warn(at, "this . is skipped, since the rule goes on after it", "remove it, or "+fullStopHint)
		} else if barIsOnSameLine {
			r.Warn(at, "this ; is skipped, since the rule goes on after it", `remove it, or write ";" for the terminal`)
		}
		alternatives = append(alternatives, r.Descent.RightSide()...)
	}
	return alternatives
}

// doubtFullStops warns of those that end rules in a file where that is not the habit.
func (r *Reader) doubtFullStops() {
	if 2*len(r.fullStops) > len(r.Doc.Rules) {
		return
	}
	for _, at := range r.fullStops {
		r.Warn(at, "this . is read as the end of the rule, though other rules have none",
			"remove it, or "+fullStopHint)
	}
}

// skipTerminator skips a semicolon or a full stop, and the remark that may follow it.
func (r *Reader) skipTerminator() {
	r.noteTerminator()
	at := r.Pos()
	terminator := r.Next()
	r.SkipBlanks()
	if r.Previous() == '.' || r.AtLineEnd() || r.atMoreGrammar() || r.onlyCounts && terminator == '.' {
		return
	}
	start := r.Pos()
	r.SkipLine()
	switch remark := r.Since(start); {
	case remark[0] == '#' || strings.HasPrefix(remark, "--"):
	case terminator == '.':
		r.reportAfterFullStop(at, remark)
		r.countAsSymbols(start)
	case r.looksLikeGrammar(remark):
		r.Warn(start, "this is read as a comment, since a ; comes before it",
			`begin a comment with #, or write ";" for the terminal`)
	}
}

func (r *Reader) reportAfterFullStop(at source.Pos, remark string) {
	const commentHint = "begin a comment with #"
	if r.looksLikeGrammar(remark) {
		r.Tolerate(func() { r.Fail(at, "this . ends the rule, but more follows it", fullStopHint, commentHint) })
		return
	}
	r.Warn(at, "this . ends the rule, so the rest of the line is read as a comment", fullStopHint, commentHint)
}

// looksLikeGrammar reports whether a remark holds a rule, or symbols and no word of prose.
func (r *Reader) looksLikeGrammar(remark string) bool {
	if strings.HasPrefix(remark, ";") && strings.Contains(remark, " "+r.Outline.Sign+" ") {
		return true
	}
	hasSymbol := false
	for word := range strings.FieldsSeq(remark) {
		name := strings.Trim(word, "<>(){}?*+|;.")
		isToken := r.Clues.DeclaresTokens && name == strings.ToUpper(name)
		switch {
		case name == "":
		case r.Outline.Knows(name), isToken, strings.ContainsAny(name[:1], `"'[/`):
			hasSymbol = true
		default:
			return false
		}
	}
	return hasSymbol
}

// atMoreGrammar reports whether what follows a terminator is something other than the words of a comment.
func (r *Reader) atMoreGrammar() bool {
	return r.AtHead() || lexeme.AtQuote(r.Scanner) || r.AtAny("<|%/(") || lexeme.AtBraceComment(r.Scanner)
}

// doubtCommentedRule warns if the semicolon here is indented, as one that ends a rule is, and the next rule follows.
func (r *Reader) doubtCommentedRule() {
	isBeforeRule := syntax.IsBlank(r.Previous()) && r.Sees(func() bool {
		r.Next()
		r.SkipBlanks()
		head, found := reading.ReadHead(r.Scanner, r.SkipBlanks)
		return found && head.Sign == r.Outline.Sign
	})
	if isBeforeRule {
		r.Warn(r.Pos(), "this ; begins its line, so the rule after it is read as a comment",
			"give the rule a line of its own, or begin a comment with #")
	}
}

// skipProgram ends the reading at a %% after the rules, where yacc has a program.
func (r *Reader) skipProgram() {
	at := r.Pos()
	r.Accept("%%")
	r.Descent.Stop()
	if syntax.Trim(r.Rest()) == "" {
		return
	}
	r.SkipSpace()
	rest := reading.ScanOutline(r.Scanner)
	isBeforeRule := r.Sees(func() bool {
		_, found := reading.ReadHead(r.Scanner, r.SkipSpace)
		return found
	})
	hasRules := isBeforeRule || rest.Sign == r.Outline.Sign && reading.IsStrongSign(rest.Sign)
	if hasRules || !r.Clues.HasSections {
		r.Warn(at, "all that follows this %% is skipped, as the program of a yacc file is",
			"remove the %% if rules follow it, or else remove what follows")
	}
}
