package markdown

// A block is judged without a reader, since one with a fault must still be known for rules, and a program such as
// x = y; is a rule to any reader. Each line is a head, goes on from one, is a comment, or is stray.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// sketch is what the lines of a block look like.
type sketch struct {
	// Sign is the one that most of its heads have.
	Sign  string
	rules []rule
	// names are those of the rules.
	names                         map[string]bool
	ruleLines, strays, directives int
}

// rule is a head with the symbols after it: words, strings, names in angle brackets, and single marks.
type rule struct {
	head    reading.Head
	symbols []symbol
}

type symbolKind uint8

const (
	mark symbolKind = iota
	word
	angled
	quoted
	number
)

type symbol struct {
	kind symbolKind
	text string
	// isGlued is set if no space comes before it.
	isGlued bool
}

func sketchOf(page string, lines []span) sketch {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(page[line.from:line.to] + "\n")
	}
	s := syntax.NewScanner(&source.File{Text: text.String()}, source.NoPos+1)
	k := sketch{names: map[string]bool{}}
	// A comment that is never closed ends the sketch. The reader will report it.
	_ = syntax.Catch(func() {
		for !s.AtEnd() {
			k.readLine(s)
		}
	})
	counts := map[string]int{}
	for _, r := range k.rules {
		k.names[r.head.Name.Name] = true
		counts[r.head.Sign]++
		if counts[r.head.Sign] > counts[k.Sign] {
			k.Sign = r.head.Sign
		}
	}
	return k
}

func skipComment(s *syntax.Scanner) bool {
	return lexeme.SkipLineComment(s, "#", "//") || lexeme.SkipDashComment(s) ||
		lexeme.SkipBlockComment(s, "/*", "*/") || !s.At("(*)") && lexeme.SkipBlockComment(s, "(*", "*)")
}

func (k *sketch) readLine(s *syntax.Scanner) {
	lexeme.SkipLayout(s, func() bool { return skipComment(s) || lexeme.SkipLineComment(s, ";") })
	if s.AtEnd() {
		return
	}
	goesOn := syntax.IsBlank(s.Previous()) || s.At("|") || lexeme.RepeatedSign(s) != "" ||
		reading.NeedsOperand(s.Before(s.Pos()))
	head, isHead := reading.ReadHead(s, s.SkipSpace)
	switch {
	case isHead:
		k.rules = append(k.rules, rule{head: head})
	case reading.AtKnownDirective(s):
		k.directives++
		s.SkipLine()
		return
	case !goesOn || len(k.rules) == 0:
		k.strays++
		s.SkipLine()
		return
	}
	k.ruleLines++
	last := &k.rules[len(k.rules)-1]
	s.SkipBlanks()
	for !s.AtLineEnd() {
		if !syntax.IsSpace(s.Previous()) || !skipComment(s) {
			last.symbols = append(last.symbols, readSymbol(s))
		}
		s.SkipBlanks()
	}
}

func readSymbol(s *syntax.Scanner) symbol {
	isGlued := !syntax.IsSpace(s.Previous())
	if name := lexeme.AngledName(s); name != nil {
		return symbol{angled, name.Name, isGlued}
	}
	if name := lexeme.BareName(s); name != "" {
		return symbol{word, name, isGlued}
	}
	if digits := s.TakeWhile(syntax.IsWordChar); digits != "" {
		return symbol{number, digits, isGlued}
	}
	if lexeme.AtQuote(s) {
		if text, _, closed := lexeme.CutString(s.Ahead()); closed {
			s.Advance(len(text))
			return symbol{quoted, text, isGlued}
		}
	}
	start := s.Pos()
	if !s.Accept("||", "|>") && !s.Accept(lexeme.Signs...) {
		s.Advance(1)
	}
	return symbol{mark, s.Since(start), isGlued}
}

func (s symbol) isName() bool { return s.kind == word || s.kind == angled }

func (s symbol) isMark(marks ...string) bool { return s.kind == mark && slices.Contains(marks, s.text) }

func (s symbol) isCapitals() bool {
	return s.kind == word && len(s.text) > 1 && !strings.ContainsFunc(s.text, unicode.IsLower)
}

// looksLikeGrammar reports whether a right side has something that an assignment seldom has: a bar, a name in angle
// brackets, or a symbol that is repeated or stands next to another. defined holds the names of the page's rules.
func (r rule) looksLikeGrammar(defined map[string]bool) bool {
	isSymbol := func(s symbol) bool { return s.kind == quoted || s.isName() && defined[s.text] || s.isCapitals() }
	for i, s := range r.symbols {
		if s.isMark("|") || s.kind == angled && !s.isGlued || r.head.Name.Is(syntax.InAngles) {
			return true
		}
		if i == 0 {
			continue
		}
		before := r.symbols[i-1]
		endsWord := i+1 == len(r.symbols) || !r.symbols[i+1].isGlued
		isRepeat := s.isMark("*", "+", "?") && s.isGlued && endsWord && (isSymbol(before) || before.isMark(")", "]"))
		isPair := isSymbol(before) && isSymbol(s) && !s.isGlued
		isBracketed := before.isMark("{", "[") && isSymbol(s) && s.isName()
		isListed := i > 1 && before.isMark(",") && isSymbol(s) && isSymbol(r.symbols[i-2]) &&
			s.kind != r.symbols[i-2].kind
		if isRepeat || isPair || isBracketed || isListed {
			return true
		}
	}
	return false
}

// looksLikeProgram reports whether a right side is a number, or begins with a call.
func (r rule) looksLikeProgram() bool {
	symbols := r.symbols
	if len(symbols) > 0 && symbols[len(symbols)-1].isMark(";") {
		symbols = symbols[:len(symbols)-1]
	}
	isNumber := len(symbols) == 1 && symbols[0].kind == number
	isCall := len(symbols) > 2 && symbols[0].kind == word && symbols[1].isMark("(", ".") && symbols[1].isGlued
	return isNumber || isCall
}

// addUsedNames adds the names in the right sides to a set.
func (k *sketch) addUsedNames(used map[string]bool) {
	for _, r := range k.rules {
		for _, s := range r.symbols {
			if s.isName() {
				used[s.text] = true
			}
		}
	}
}
