package loose

// These rewrite the tree of a file that has been read. Some habits have no other sensible meaning, and are always
// corrected. The rest could be meant as they stand, and are left so unless guessing is allowed.

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reviser struct {
	*reading.Reader
	guesses bool
	defined map[string]bool
	// uses counts the names and the terminals without quotes, if guessing is allowed.
	uses map[string]int
}

// Revise corrects the document of a reader. text is a scanner over all that it has read.
func Revise(r *reading.Reader, text *syntax.Scanner, guesses bool) {
	r.Scanner = text.Over(text.Text())
	v := reviser{Reader: r, guesses: guesses, defined: map[string]bool{}, uses: map[string]int{}}
	for _, rule := range r.Doc.Rules {
		v.defined[rule.Name.Name] = true
	}
	if guesses {
		walkRules(r.Doc, func(e *syntax.Expr) { v.uses[v.wordOf(e)]++ })
	}
	v.dropLeadingBars()
	for i, rule := range r.Doc.Rules {
		whole := syntax.NewChoice(rule.Name.At, rule.Alternatives...)
		whole.Walk(v.revise)
		r.Doc.Rules[i].Alternatives = whole.Parts
	}
}

func walkRules(doc *syntax.Document, visit func(*syntax.Expr)) {
	for _, rule := range doc.Rules {
		for _, alternative := range rule.Alternatives {
			alternative.Walk(visit)
		}
	}
}

// written returns the line from an expression on.
func (v *reviser) written(e *syntax.Expr) string {
	v.Seek(e.At)
	return v.RestOfLine()
}

// wordOf returns the text of a name without brackets or of a terminal without quotes, and else nothing.
func (v *reviser) wordOf(e *syntax.Expr) string {
	switch {
	case e.Kind == syntax.Name && !e.Is(syntax.InAngles):
		return e.Name
	case e.Kind == syntax.Literal && strings.HasPrefix(v.written(e), e.Text.String()) && !lexeme.AtQuote(v.Scanner):
		return e.Text.String()
	}
	return ""
}

// unknownWordOf is wordOf for what has no rule. A terminal could be meant, and so counts only as a guess.
func (v *reviser) unknownWordOf(e *syntax.Expr) string {
	word := v.wordOf(e)
	if v.defined[word] || v.Supplied.Has(word) || e.Kind == syntax.Literal && !v.guesses {
		return ""
	}
	return word
}

// unwarn takes back the warnings about a stretch of text that is now read otherwise.
func (v *reviser) unwarn(from, to source.Pos) {
	first, last := source.Offset(len(v.Before(from))), source.Offset(len(v.Before(to)))
	v.Doc.Warnings = slices.DeleteFunc(v.Doc.Warnings, func(w *source.Diagnostic) bool {
		return first <= w.At && w.At <= last
	})
}

func (v *reviser) replace(e, with *syntax.Expr, message, hint string) {
	if with != nil {
		v.unwarn(e.At, e.At)
		v.Warn(e.At, message, hint)
		*e = *with
	}
}

const rangeHint = `write "a" … "z"`

func (v *reviser) revise(e *syntax.Expr) {
	switch e.Kind {
	case syntax.Choice:
		v.fillEllipses(e)
	case syntax.Sequence:
		v.dropRemark(e)
		v.joinProse(e)
	case syntax.Except:
		v.reviseException(e)
	case syntax.Name:
		v.replace(e, lexeme.BareRange(e.At, v.unknownWordOf(e)), "this is read as a range", rangeHint)
	case syntax.Class:
		v.reviseClass(e)
	case syntax.Literal:
		v.reviseLiteral(e)
	case syntax.Repeat:
		v.reviseRepeat(e)
	}
}

// reviseException makes a range of "a" - "z", which takes nothing away.
func (v *reviser) reviseException(e *syntax.Expr) {
	lo := e.Parts[0].Char()
	hi := e.Parts[1].Char()
	if lexeme.IsRange(lo, hi) {
		v.unwarn(e.At, e.Parts[1].At)
		v.replace(e, syntax.NewClass(e.At, automaton.Set{{Lo: lo, Hi: hi}}), "this is read as a range", rangeHint)
	}
}

// fillEllipses makes a range of "a" | "..." | "z", and all the letters of "a" | ... | "Z".
func (v *reviser) fillEllipses(choice *syntax.Expr) {
	for i := 1; i+1 < len(choice.Parts); i++ {
		e := choice.Parts[i].Unwrapped()
		text := e.Text.String()
		if e.Kind == syntax.Prose {
			text = e.Name
		}
		if text != "..." && text != "…" && text != ".." {
			continue
		}
		lo := choice.Parts[i-1].Char()
		hi := choice.Parts[i+1].Char()
		if between := charsBetween(lo, hi); len(between) > 0 {
			const message = "this is read as the characters between its neighbours"
			v.replace(e, syntax.NewClass(e.At, between), message, rangeHint)
		}
	}
}

func charsBetween(lo, hi rune) automaton.Set {
	switch {
	case lexeme.IsRange(lo+1, hi):
		return automaton.Set{{Lo: lo + 1, Hi: hi - 1}}
	case lexeme.IsRange(lo, 'z') && hi == 'Z':
		return automaton.NewSet(automaton.Range{Lo: lo + 1, Hi: 'z'}, automaton.Range{Lo: 'A', Hi: 'Y'})
	case lexeme.IsRange(lo, 'Z') && hi == 'z':
		return automaton.NewSet(automaton.Range{Lo: lo + 1, Hi: 'Z'}, automaton.Range{Lo: 'a', Hi: 'y'})
	case lexeme.IsRange(lo, '9') && hi == '0':
		return automaton.Set{{Lo: lo + 1, Hi: '9'}}
	}
	return nil
}

// reviseClass makes a range of [0..9], and an option of [NAME] if other rules use that name.
func (v *reviser) reviseClass(e *syntax.Expr) {
	if !v.guesses || !strings.HasPrefix(v.written(e), "[") {
		return
	}
	inner, _, _ := strings.Cut(v.written(e)[1:], "]")
	if ranges := plainRanges(inner); ranges != inner {
		v.replace(e, lexeme.Regexp(e.At, "["+ranges+"]"), "this is read as the class ["+ranges+"]", "write it so")
		return
	}
	isName := len(inner) > len("eE") && !strings.ContainsFunc(inner, isNoNameChar) && !lexeme.LooksLikeClass(inner)
	if isName && (v.uses[inner] > 0 || v.defined[inner]) {
		option := lexeme.Optional.Of(syntax.NewName(e.At+1, inner))
		v.replace(e, option, "these brackets are read as an option, and not as a class", "write "+inner+"?")
	}
}

// plainRanges returns 0-9a-f for the likes of 0..9, 'a'-'f', and any other text as it is.
func plainRanges(text string) string {
	ranges := strings.NewReplacer("'", "", `"`, "", " ", "", ",", "", "|", "", "...", "-", "..", "-").Replace(text)
	isDressed := strings.Contains(text, "..") || strings.Contains(text, "'-'") || strings.Contains(text, `"-"`)
	if isDressed && len(ranges) >= len("a-z") && ranges[1] == '-' && lexeme.IsRange(rune(ranges[0]), rune(ranges[2])) {
		return ranges
	}
	return text
}

// reviseLiteral makes a range of 'a-z' and a pattern of "[a-z]+".
func (v *reviser) reviseLiteral(e *syntax.Expr) {
	if !v.guesses {
		return
	}
	if class := lexeme.BareRange(e.At, e.Text.String()); class != nil {
		v.replace(e, class, "this is read as a range", rangeHint)
		return
	}
	line := v.written(e)
	text, _, _ := strings.Cut(strings.TrimPrefix(line, "`"), "`")
	if v.AtAny(`"'`) {
		quoted, _, _ := lexeme.CutString(v.Ahead())
		text = strings.TrimSuffix(strings.TrimPrefix(quoted, line[:1]), line[:1])
	} else if !v.At("`") {
		return
	}
	if pattern := lexeme.Regexp(e.At, text); lexeme.LooksLikeRegexp(text) && pattern != nil {
		v.unwarn(e.At, e.At+source.Pos(len(text)))
		v.replace(e, pattern, "this string is read as a regular expression", "put a pattern between slashes")
	}
}

// reviseRepeat takes the brackets of [x]* for a group, since the repeat of an option has endless trees.
func (v *reviser) reviseRepeat(e *syntax.Expr) {
	inner := e.Parts[0]
	switch {
	case v.classOf(e) != nil:
		v.replace(e, v.classOf(e), "these brackets are read as a class, and not as an option", rangeHint)
	case v.guesses && e.Max == syntax.Unbounded && v.isBracketed(inner) && v.classOf(inner) == nil:
		v.replace(inner, inner.Parts[0], "these brackets are read as a group, since a repeat follows", "write ( )")
	}
}

// isBracketed reports whether an expression is an option in square brackets.
func (v *reviser) isBracketed(e *syntax.Expr) bool {
	isOption := e.Kind == syntax.Repeat && e.Min == 0 && e.Max == 1 && e.Parts[0].Kind == syntax.Choice
	return isOption && strings.HasPrefix(v.written(e), "[")
}

// classOf returns the class that was meant by [a-z] where a notation has only options, or nil.
func (v *reviser) classOf(e *syntax.Expr) *syntax.Expr {
	if !v.isBracketed(e) || e.Parts[0].Unwrapped().Kind != syntax.Name {
		return nil
	}
	name := v.unknownWordOf(e.Parts[0].Unwrapped())
	if !strings.HasPrefix(strings.ToLower(name), "a-z") && !strings.HasPrefix(strings.ToLower(name), "a-f") {
		return nil
	}
	return lexeme.Regexp(e.At, "["+name+"]")
}
