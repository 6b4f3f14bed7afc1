package markdown

// A block is judged without a reader. One with a fault must still count as rules, and any reader would take a program
// such as x = y; for a rule. Each line begins a rule, continues one, is a comment, or is stray.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/antlr"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// look is what the lines of a block look like.
type look struct {
	// Sign is the one that most of its heads have.
	Sign                          string
	rules                         []rule
	ruleLines, strays, directives int
	opensANTLR                    bool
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

func lookOf(page string, lines []span) look {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(page[line.from:line.to] + "\n")
	}
	s := syntax.NewScanner(&source.File{Text: text.String()}, source.NoPos+1)
	k := look{opensANTLR: antlr.Begins(s.Copy())}
	// A comment that is never closed ends the look. The reader will report it.
	_ = syntax.Catch(func() {
		for !s.AtEnd() {
			k.readLine(s)
		}
	})
	counts := map[string]int{}
	for _, r := range k.rules {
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

func (k *look) readLine(s *syntax.Scanner) {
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

// Rules returns each rule of a block with one alternative, which is the names in its right side.
func (k *look) Rules() []syntax.Rule {
	rules := make([]syntax.Rule, len(k.rules))
	for i, r := range k.rules {
		names := syntax.NewSequence(source.NoPos)
		for _, s := range r.symbols {
			if s.isName() {
				name := syntax.NewName(source.NoPos, s.text)
				name.SetFlag(syntax.InAngles, s.kind == angled)
				names.Parts = append(names.Parts, name)
			}
		}
		rules[i] = syntax.Rule{Name: r.head.Name, Alternatives: []*syntax.Expr{names}}
	}
	return rules
}

// symbols returns those of all right sides.
func (k *look) symbols() []symbol {
	var all []symbol
	for _, r := range k.rules {
		all = append(all, r.symbols...)
	}
	return all
}

// bare returns the text of a symbol without any quotes.
func (s symbol) bare() string {
	if s.kind != quoted {
		return s.text
	}
	chars := []rune(s.text)
	return string(chars[1 : len(chars)-1])
}

// HasRulesAlone reports whether a block has rules, and declares nothing.
func (k *look) HasRulesAlone() bool { return len(k.rules) > 0 && k.directives == 0 && !k.opensANTLR }

// QuotesSign reports whether a block has the sign of a rule as a terminal.
func (k *look) QuotesSign() bool {
	return slices.ContainsFunc(k.symbols(), func(s symbol) bool {
		return s.kind == quoted && slices.Contains(lexeme.Signs, s.bare())
	})
}

// Beyond reports what a block has that another lacks: a terminal, or a name that has no rule anywhere.
// defined holds the names of the page's rules.
func (b *Block) Beyond(other *Block, defined map[string]bool) (hasTerminal, hasUnknownName bool) {
	known := map[string]bool{}
	hasQuotes := false
	for _, s := range other.symbols() {
		known[s.bare()] = true
		hasQuotes = hasQuotes || s.kind == quoted
	}
	for _, s := range b.symbols() {
		switch {
		case s.kind == mark || known[s.bare()] || s.isName() && defined[s.text]:
		case s.kind == angled || s.kind == word && hasQuotes && !s.isCapitals():
			hasUnknownName = true
		default:
			hasTerminal = true
		}
	}
	return hasTerminal, hasUnknownName
}
