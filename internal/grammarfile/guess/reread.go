package guess

// These rows read a file again, in another text or notation, and keep that reading if it is better.

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// as reads the file in a notation.
func (f file) as(name notation.Name) attempt {
	f.request.Name = name
	return f.attempt()
}

// withoutStrays reads a file again without the headings and prose between its rules.
func withoutStrays(a attempt, g *row) attempt {
	f := a.edited(g, blankStrays)
	if len(f.changes) == len(a.changes) {
		return a
	}
	next := f.attempt().withSlips()
	isEnoughOnPage := next.Fault == nil && a.now&onPage != 0 && len(next.Doc.Rules) > 1
	if next.isConvincing() || isEnoughOnPage || next.getsFurtherThan(a) {
		return next
	}
	return a
}

func afterSlip(a attempt, _ *row) attempt { return a.withSlips() }

func afterInnerSign(a attempt, _ *row) attempt {
	if a.Fault != nil {
		return a
	}
	return a.withSlips()
}

// withSlips reads a file with quoted terminals again as bnf, with the rows that apply after a fault.
// A sign such as = in the middle of a rule counts as a fault, though bnf takes it to begin another rule.
func (a attempt) withSlips() attempt {
	hasInnerSign := a.Notation == notation.BNF && a.Clues.StrayMarks > 0 &&
		(a.now&onPage != 0 || reading.IsStrongSign(reading.ScanOutline(a.text).Sign))
	if a.now&afterFault != 0 || a.Notation.IsTextbook() || a.Fault == nil && !hasInnerSign {
		return a
	}
	f := a.file
	f.now |= afterFault
	next := f.as(notation.BNF)
	if next.isConvincing() || next.getsFurtherThan(a) && len(next.Doc.Rules) >= fewestRules {
		if a.Notation != notation.BNF {
			next.NoteOnce(next.Doc.Rules[0].Name.At, fmt.Sprintf(asBNFMessage, a.Notation))
		}
		return next
	}
	return a
}

// withCommas reads a file again that passed for textbook, if it has more bare commas than rules, and quotes as well.
func withCommas(a attempt, g *row) attempt {
	if !a.Notation.IsTextbook() {
		return a
	}
	commas, quoted := 0, 0
	syntax.Walk(a.Doc.Rules, func(e *syntax.Expr) {
		switch {
		case e.Kind == syntax.Literal && !isUnquoted(e):
			quoted++
		case strings.HasSuffix(e.Text.String(), ","):
			commas++
		}
	})
	if commas <= len(a.Doc.Rules) || 2*quoted <= len(a.Doc.Rules) {
		return a
	}
	if next := a.as(notation.EBNF).withSlips(); next.isConvincing() {
		return next
	}
	f := a.edited(g, func(d draft) { blankCommas(d, a.Doc) })
	if next := f.as(notation.TextbookEBNF); next.isConvincing() {
		return next
	}
	return a
}

// blankCommas removes the bare commas of a textbook reading. One that is a whole alternative stays.
func blankCommas(d draft, doc *syntax.Document) {
	syntax.Walk(doc.Rules, func(sequence *syntax.Expr) {
		if sequence.Kind != syntax.Sequence || len(sequence.Parts) < 2 {
			return
		}
		for _, e := range sequence.Parts {
			if word, hasComma := strings.CutSuffix(e.Text.String(), ","); hasComma && e.Is(syntax.Bare) {
				d.overwrite(e.At+source.Pos(len(word)), " ")
				d.say(e.At)
			}
		}
	})
}

// afterQuotedPunctuation reads the brackets of a textbook file as operators, if its punctuation has quotes or names.
func afterQuotedPunctuation(a attempt, g *row) attempt {
	return a.withOperators(g, func(terminal *syntax.Expr) bool {
		marks := marksOf(terminal)
		if isUnquoted(terminal) {
			return marks == "" && strings.Contains(strings.ToUpper(terminal.Text.String()), "PAREN")
		}
		return marks != "" && marks != "|"
	})
}

// afterQuotedBracket does the same if a bracket has quotes.
func afterQuotedBracket(a attempt, g *row) attempt {
	return a.withOperators(g, func(terminal *syntax.Expr) bool {
		return !isUnquoted(terminal) && (terminal.Char() == '(' || terminal.Char() == '{')
	})
}

const operatorMarks = "()[]{}?*+"

// withOperators reads a textbook file as bnf whose undefined words are terminals. It does so if all of its bare marks
// can be operators, and some terminal is evidence that they are.
func (a attempt) withOperators(g *row, isEvidence func(terminal *syntax.Expr) bool) attempt {
	if !a.Notation.IsTextbook() || a.Fault != nil {
		return a
	}
	var bareMarks []string
	hasEvidence := false
	syntax.Walk(a.Doc.Rules, func(e *syntax.Expr) {
		hasEvidence = hasEvidence || e.Kind == syntax.Literal && isEvidence(e)
		if isUnquoted(e) && marksOf(e) != "" {
			bareMarks = append(bareMarks, marksOf(e))
		}
	})
	isTerminal := func(marks string) bool {
		return strings.Trim(marks, operatorMarks) != "" && marks != ".." && marks != "..."
	}
	if !hasEvidence || len(bareMarks) == 0 || slices.ContainsFunc(bareMarks, isTerminal) {
		return a
	}
	next := a.as(notation.BNF)
	if next.Fault != nil || next.Clues.Infixes+next.Clues.StrayMarks > 0 || len(next.Doc.Rules) != len(a.Doc.Rules) {
		return a
	}
	quoteAllWords(next.Reader)
	next.Notation = notation.TextbookEBNF
	syntax.Walk(a.Doc.Rules, func(e *syntax.Expr) {
		if e.Is(syntax.Bare) && strings.ContainsAny(e.Text.String(), operatorMarks) {
			g.say(next.Reader, e.At)
		}
	})
	return next
}

// isUnquoted reports whether a node is a bare terminal that is no bar, and does not begin with a quote.
func isUnquoted(e *syntax.Expr) bool {
	return e.Is(syntax.Bare) && e.Char() != '|' && lexeme.ClosingQuotes(e.Text[0].Rune()) == ""
}

// marksOf returns the characters of a terminal that a name cannot hold.
func marksOf(terminal *syntax.Expr) string {
	return strings.Join(strings.FieldsFunc(terminal.Text.String(), isNameChar), "")
}

func isNameChar(c rune) bool { return syntax.IsWordChar(c) || c == '-' }

func isNoNameChar(c rune) bool { return !isNameChar(c) }
