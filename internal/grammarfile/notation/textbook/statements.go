package textbook

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// statement is a directive, or the right side of a rule, that has not been read yet.
type statement struct {
	// head has no name for a directive.
	head       reading.Head
	start, end source.Pos
}

func (s statement) isRule() bool { return s.head.Name != nil }

// findStatements divides the text at the heads of rules and at directives, and adds the heads to the outline.
func (r *Reader) findStatements() []statement {
	var statements []statement
	// inRule is set while the last statement is a rule that further text can belong to.
	inRule := false
	endOfText := r.Pos() + source.Pos(len(r.Rest()))
	endRule := func(at source.Pos) {
		if inRule {
			statements[len(statements)-1].end = at
		}
		inRule = false
	}
	r.SkipSpace()
	for !r.AtEnd() {
		start := r.Pos()
		switch head, isHead := r.head(); {
		case isHead:
			endRule(start)
			r.Outline.Add(head)
			statements = append(statements, statement{head, r.Pos(), endOfText})
			inRule = true
		case reading.AtDirective(r.Scanner) && len(reading.PeekPercentWord(r.Scanner)) > len("%d"):
			endRule(start)
			r.SkipLine()
			statements = append(statements, statement{start: start, end: r.Pos()})
		case r.AtLineStart() && r.Accept("%%"):
			endRule(start)
		case !inRule || r.atStrayLine():
			r.FailNotARule("E -> E + T | T")
		default:
			r.Advance(1)
			r.TakeWhile(func(c rune) bool { return c != '\n' && c != ';' && c != ',' })
		}
		r.SkipSpace()
	}
	return statements
}

// finishSigns takes what belongs to the signs out of the right sides, now that all heads are known.
func (r *Reader) finishSigns(statements []statement) {
	for i, statement := range statements {
		if statement.isRule() {
			r.Seek(statement.start)
			r.FinishSign(statement.head, r.Outline)
			statements[i].start = r.Pos()
		}
	}
}

// head reads the head of a rule, if one begins this line or follows the semicolon or comma here.
func (r *Reader) head() (head reading.Head, found bool) {
	start := r.Pos()
	beginsLine := r.AtLineStart()
	if reading.IsStrongSign(r.Outline.Sign) && r.Accept(";", ",") {
		r.SkipBlanks()
	} else if !beginsLine {
		return head, false
	}
	head, found = reading.ReadHead(r.Scanner, r.SkipSpace)
	if found && r.Outline.Admits(head) && (beginsLine || head.Sign == r.Outline.Sign) {
		return head, true
	}
	r.Seek(start)
	return head, false
}

// atStrayLine reports whether a line that begins no rule is no part of the last one either:
// it has a broken head, or is prose after a blank line.
func (r *Reader) atStrayLine() bool {
	sign := r.Outline.Sign
	before := syntax.TrimEnd(r.Before(r.Pos()))
	if !r.AtLineStart() || r.At(bar) || strings.HasSuffix(before, bar) {
		return false
	}
	line := r.RestOfLine()
	if words := strings.Fields(line); len(words) > 1 && strings.HasPrefix(words[1], "::") && words[1] != "::" {
		return true
	}
	if syntax.IsBlank(r.Previous()) {
		return false
	}
	holdsSign := reading.IsStrongSign(sign) && strings.Contains(line, " "+sign+" ")
	followsBlankLine := strings.Count(r.Before(r.Pos())[len(before):], "\n") > 1
	return holdsSign || followsBlankLine && !strings.HasSuffix(before, sign)
}

// dropTerminators cuts a closing mark off the rules if every one has it, and it is unlikely to be a terminal.
func (r *Reader) dropTerminators(statements []statement, mark string) {
	rules := 0
	var lacking []source.Pos
	for _, statement := range statements {
		if !statement.isRule() {
			continue
		}
		rules++
		// The mark between two rules on one line lies just beyond the first.
		following := r.Text()[len(r.Before(statement.end)):]
		if !strings.HasSuffix(r.trimmedText(statement), mark) && !strings.HasPrefix(following, mark) {
			lacking = append(lacking, statement.head.Name.At)
		}
	}
	if len(lacking) > 0 && !r.hooks.IsTerminator(r, rules, lacking) {
		return
	}
	for i, statement := range statements {
		text, found := strings.CutSuffix(r.trimmedText(statement), mark)
		if !statement.isRule() || !found || strings.HasSuffix(text, "..") {
			continue
		}
		if rules > 1 || cannotPrecedeTerminal(text) {
			statements[i].end = statement.start + source.Pos(len(text))
		}
	}
}

func (r *Reader) trimmedText(s statement) string { return syntax.TrimEnd(r.Between(s.start, s.end)) }

// cannotPrecedeTerminal reports whether a right side ends with its line, or with a word for the empty string.
func cannotPrecedeTerminal(text string) bool {
	text = strings.TrimRightFunc(text, syntax.IsBlank)
	words := strings.Fields(text)
	return strings.HasSuffix(text, "\n") || len(words) > 0 && lexeme.IsEmptyWord(words[len(words)-1])
}
