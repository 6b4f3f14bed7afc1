package bnf

// These count clues for detection as the reader goes. None changes how a file without faults is read.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// allOthers is what a form rules out that only bnf has.
const allOthers = reading.Classic | reading.W3C | reading.GBNF

// withoutClues reads something that is no symbol of a rule, and so says nothing of how terminals are written.
func (r *Reader) withoutClues(read func()) {
	before := r.Clues
	defer func() { r.Clues = before }()
	read()
}

// skipStray counts and skips a word or a mark that has no meaning in BNF. Only a trial gets here.
func (r *Reader) skipStray() *syntax.Expr {
	nothing := syntax.NewSequence(r.Pos())
	if word := r.TakeWhile(syntax.IsWordChar); word != "" {
		r.noteWord(word)
		return nothing
	}
	mark, size := utf8.DecodeRuneInString(r.Rest())
	r.noteMark(mark)
	r.Advance(size)
	// What follows a stray mark repeats nothing, so ++ is two marks.
	for !strings.ContainsRune(")]}", mark) && r.Descent.AcceptAfterLayout("*", "+") {
		r.Clues.StrayMarks++
	}
	return nothing
}

// noteDashComment counts the comment that was just read from start, if it could be the terminal -- and more symbols.
func (r *Reader) noteDashComment(start source.Pos) {
	if start <= r.lastDashes { // looking ahead passes over a comment more than once
		return
	}
	r.lastDashes = start
	words := strings.Fields(r.Since(start))
	isAtMargin := r.Before(start) == "" || strings.HasSuffix(r.Before(start), "\n")
	if words[0] != "--" || isAtMargin {
		return
	}
	r.Clues.AfterDashes += countBareSymbols(words, r.Outline)
}

// countBareSymbols returns how many of some words would be bare terminals, or 0 if one of them looks like prose.
func countBareSymbols(words []string, outline *reading.Outline) int {
	count := 0
	for _, word := range words {
		switch {
		case outline.Knows(syntax.NormalName(word)), word == "|", strings.ContainsAny(word[:1], `"'`):
		case len(word) > len("id") && strings.ContainsFunc(word, unicode.IsLower):
			return 0
		case word == "--":
			count += len(word)
		default:
			count++
		}
	}
	return count
}

func (r *Reader) noteMark(mark rune) {
	switch {
	case mark == ',':
		r.Clues.Commas++
	case mark == '/':
		r.Clues.Slashes++
	case mark == '[':
		r.Clues.Groups++
	case !r.AtEnd() && !strings.ContainsRune("|)]}?\\$`", mark):
		r.Clues.StrayMarks++
	}
}

// doubtful reads a string, a class or a pattern whose first character could be a bare terminal in another notation.
// So that it does not speak for bnf, its text is counted as if it were a row of separate symbols.
func (r *Reader) doubtful(read func() *syntax.Expr) *syntax.Expr {
	if r.Fault != nil || r.onlyCounts {
		return r.skipStray()
	}
	start := r.Pos()
	var e *syntax.Expr
	if fault := syntax.Catch(func() { e = read() }); fault != nil {
		r.Seek(start)
		r.Tolerate(func() { panic(fault) })
		return r.skipStray()
	}
	r.countAsSymbols(start)
	return e
}

// countAsSymbols counts the clues of the text from a place up to here, as if it were the right side of a rule.
func (r *Reader) countAsSymbols(from source.Pos) {
	if r.onlyCounts || from == r.Pos() {
		return
	}
	s := r.Over(r.Before(r.Pos()))
	s.Seek(from)
	trial := reading.Trial(s, func(in *reading.Reader) {
		in.Clues = r.Clues
		counter := newReader(in, r.Outline, noHooks{})
		counter.onlyCounts = true
		counter.Descent.Statements(func() { counter.RightSide() })
	})
	r.Clues = trial.Clues
}

func (r *Reader) noteWord(word string) {
	if r.Outline.Declared[word] {
		r.Clues.OffsideNames++
	}
	if r.Outline.Knows(word) || lexeme.IsEmptyWord(word) {
		return
	}
	r.Clues.BareWords++
	if strings.ToUpper(word) == word && strings.ContainsFunc(word, unicode.IsLetter) {
		r.Clues.Capitals++
	}
}

// noteHead counts a head that is more likely two terminals, as "id =" is in S -> id = E.
func (r *Reader) noteHead(start source.Pos, head reading.Head) {
	before := strings.TrimRightFunc(r.Before(start), syntax.IsBlank)
	last, _ := utf8.DecodeLastRuneInString(before)
	canBeginRule := before == "" || strings.ContainsRune("\n;", last) || strings.HasSuffix(before, "*/") ||
		strings.HasSuffix(before, "*)")
	if canBeginRule && r.Outline.Admits(head) {
		return
	}
	r.Clues.StrayMarks += utf8.RuneCountInString(strings.Trim(head.Sign, "-"))
	if !head.Name.Is(syntax.InAngles) {
		r.noteWord(head.Name.Name)
	}
}

func (r *Reader) noteDirective() {
	switch word := reading.PeekPercentWord(r.Scanner); {
	case word == "%start":
		r.Clues.RuleOut(reading.W3C | reading.GBNF)
	case reading.ImpliesTokens(word):
		r.Clues.DeclaresTokens = true
		r.Clues.RuleOut(allOthers)
	case len(word) > len("%x41") && !r.At("%x", "%d"): // and not a number of ABNF
		r.Clues.RuleOut(allOthers)
	}
}

// noteTerminator counts the semicolon or full stop here, if it does end a rule.
func (r *Reader) noteTerminator() {
	rest := syntax.Trim(r.Ahead()[1:])
	if strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "{-") {
		rest = ""
	}
	switch {
	case r.At(".") && rest == "":
		r.Clues.Terminators++
	case r.At("."):
		r.Clues.StrayMarks++
	case r.Pos() > r.lastSemicolon: // looking ahead passes over a comment more than once
		r.lastSemicolon = r.Pos()
		r.Clues.RuleOut(reading.GBNF)
		if rest == "" || strings.HasPrefix(rest, "(*") || strings.HasSuffix(rest, ";") || r.isAheadCut() {
			r.Clues.Terminators++
		}
	}
}

func (r *Reader) isAheadCut() bool { return len(r.Ahead()) < len(r.RestOfLine()) }

// skipProse reads past text that is no rule. After rules with quotes, lines of mere words are likely to be prose,
// and so are not counted as bare terminals.
func (r *Reader) skipProse() {
	before := r.Clues
	beginsLine := r.AtLineStart()
	r.RightSide()
	if beginsLine && before.Quoted > 0 && r.Clues.Quoted == before.Quoted && r.Clues.Bars == before.Bars {
		before.Terminators = r.Clues.Terminators
		r.Clues = before
	}
}

// noteMinus counts an exception, or a terminal if the file has shown no quotes so far.
func (r *Reader) noteMinus() {
	if r.Clues.Quoted > 0 {
		r.Clues.Exceptions++
	} else {
		r.Clues.StrayMarks++
	}
}

// atStrayQuote reports whether the quote here is never closed, and does not look as if it was meant to be.
func (r *Reader) atStrayQuote() bool {
	if _, _, closed := lexeme.CutString(r.Ahead()); closed {
		return false
	}
	opensWord := r.Sees(func() bool {
		r.Next()
		word := r.TakeWhile(syntax.IsWordChar)
		return word != "" && !r.Outline.Knows(word)
	})
	return !opensWord || !syntax.IsSpace(r.Previous())
}

func (r *Reader) noteString(written string) {
	if written[0] != '"' {
		r.Clues.RuleOut(reading.GBNF)
	}
	if written == `"\"` {
		return
	}
	for _, escape := range []string{`\n`, `\t`, `\"`, `\\`} {
		if strings.Contains(written, escape) {
			r.Clues.RuleOut(reading.W3C)
		}
	}
}

// noteClass counts the brackets here, and reports whether they are more likely a class than anything else.
func (r *Reader) noteClass() bool {
	line := r.Ahead()
	if !strings.Contains(line, "]") {
		return false
	}
	after, closed := lexeme.AfterCloser(line[1:], "]")
	if !closed {
		_, after, _ = strings.Cut(line, "]")
	}
	inner := line[1 : len(line)-len(after)-1]
	// With the sign of ABNF and ISO, which have no classes, long brackets with spaces are an option.
	lacksClasses := r.Outline.Sign == "="
	if lacksClasses && len(inner) > len("a-zA-Z0-9_") && strings.Contains(inner, " ") {
		return false
	}
	if !lexeme.LooksLikeClass(inner) {
		return !lacksClasses && !strings.Contains(inner, "<") && !syntax.IsWordChar(r.Previous())
	}
	r.Clues.Quoted++
	r.Clues.RuleOut(reading.Classic)
	if strings.Contains(inner, `\`) && !strings.HasSuffix(inner, `\`) {
		r.Clues.RuleOut(reading.W3C)
	}
	return true
}
