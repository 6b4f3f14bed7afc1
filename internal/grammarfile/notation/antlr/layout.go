package antlr

import (
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

func (r *fileReader) skipLayout() {
	lexeme.SkipLayout(r.Scanner, func() bool {
		return lexeme.SkipLineComment(r.Scanner, "//") || lexeme.SkipBlockComment(r.Scanner, "/*", "*/")
	})
}

// at reports whether one of some signs comes next. It skips the layout before it.
func (r *fileReader) at(signs ...string) bool {
	r.skipLayout()
	return r.At(signs...)
}

func (r *fileReader) accept(signs ...string) bool {
	r.skipLayout()
	return r.Accept(signs...)
}

func (r *fileReader) expect(sign string, hints ...string) {
	if !r.accept(sign) {
		r.FailExpecting(`"`+sign+`"`, hints...)
	}
}

// word reads a name, or returns nothing.
func (r *fileReader) word() string {
	r.skipLayout()
	if !syntax.IsNameStart(r.Peek()) {
		return ""
	}
	return r.TakeWhile(isNameChar)
}

func isNameChar(c rune) bool { return syntax.IsWordChar(c) || c == '·' || c == '‿' || c == '⁀' }

func (r *fileReader) acceptWord(word string) bool {
	r.skipLayout()
	return r.Try(func() bool { return r.word() == word })
}

// acceptBlock reads a keyword and the brace after it.
func (r *fileReader) acceptBlock(keyword string) bool {
	return r.Try(func() bool { return r.acceptWord(keyword) && r.accept("{") })
}

// name reads a name that must come next.
func (r *fileReader) name(what string) *syntax.Expr {
	r.skipLayout()
	name := syntax.NewName(r.Pos(), "")
	name.Name = r.word()
	if name.Name == "" {
		r.FailExpecting(what)
	}
	return name
}

// code reads an action in braces or some arguments in brackets, and returns its text.
func (r *fileReader) code(opener, closer string) string {
	r.skipLayout()
	start := r.Pos()
	r.expect(opener)
	for depth := 1; depth > 0; {
		switch {
		case r.AtEnd():
			r.Fail(start, "this "+opener+" is never closed", "add the missing "+closer)
		case r.Accept(opener):
			depth++
		case r.Accept(closer):
			depth--
		case r.Accept(`\\`, `\"`, `\`+opener, `\`+closer), r.skipStringOfCode():
		case opener == "{" && r.At("//"):
			r.SkipLine()
		case opener == "{" && r.At("/*"):
			lexeme.SkipBlockComment(r.Scanner, "/*", "*/")
		default:
			r.Advance(1)
		}
	}
	return r.Since(start)
}

// skipStringOfCode skips a string, which in double quotes may span lines. A lone quote is left, as in a comment.
func (r *fileReader) skipStringOfCode() bool {
	if !r.AtAny(`"'`) {
		return false
	}
	text := r.Ahead()
	if r.At(`"`) {
		text = r.Rest()
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			r.Advance(i + 1)
			return true
		}
	}
	return false
}
