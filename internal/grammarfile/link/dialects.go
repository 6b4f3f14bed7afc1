package link

// A grammar for another tool means what it does only with that tool's ways: its lexer, its precedence, its end of the
// input and the looks of its trees. The whole takes them from each such file that is in use. Lexers can be joined,
// but only one tool can choose the trees.

import (
	"cmp"
	"fmt"
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// joinLexer adds the rules of a file's own lexer after those of the files before it, and takes the tokens they name.
func (l *linker) joinLexer(s *scope) {
	own := s.Doc.Dialect.Lexer
	if own == nil {
		return
	}
	dialect := &l.out.Doc.Dialect
	if dialect.Lexer == nil {
		dialect.Lexer = &syntax.Lexer{IsBorrowed: s != l.lead()}
	}
	whole := dialect.Lexer
	whole.IsExact = whole.IsExact || own.IsExact
	whole.IsScanner = whole.IsScanner || own.IsScanner
	whole.Modes = append(whole.Modes, own.Modes...)
	for _, rule := range own.Rules {
		rule.Name = l.bound(s, rule.Name)
		rule.Token = l.bound(s, rule.Token)
		whole.Rules = append(whole.Rules, rule)
	}
	whole.Declared = append(whole.Declared, l.allBound(s, own.Declared)...)
}

// joinDialects settles the rest of the dialect, once all rules are taken.
func (l *linker) joinDialects(inUse []*scope) {
	leader := l.toolsFile(inUse)
	if leader == nil {
		return
	}
	dialect := &l.out.Doc.Dialect
	dialect.Tool = leader.Doc.Dialect.Tool
	dialect.IsLALR = leader.Doc.Dialect.IsLALR
	dialect.Expected = leader.Doc.Dialect.Expected
	for _, s := range inUse {
		l.checkTool(s, leader)
		l.tellOfLarksTerminals(s)
		if end := s.Doc.Dialect.EndOfInput; end != "" && s.Doc.Dialect.Tool == dialect.Tool {
			dialect.EndOfInput = cmp.Or(dialect.EndOfInput, l.resolve(s, syntax.NewName(source.NoPos, end)).name)
		}
	}
	if dialect.Tool == syntax.Lark {
		l.joinDisplays()
	}
}

// toolsFile returns the file whose tool chooses the trees, or nil. That is the first for a tool, of those that give
// the whole a phrase if any does.
func (l *linker) toolsFile(inUse []*scope) *scope {
	tools := slices.DeleteFunc(slices.Clone(inUse), func(s *scope) bool { return s.Doc.Dialect.Tool == "" })
	if len(tools) == 0 {
		return nil
	}
	givesPhrase := func(s *scope) bool { return s == l.lead() || s.firstPhrase() != nil }
	return tools[max(slices.IndexFunc(tools, givesPhrase), 0)]
}

// firstPhrase returns the first rule that the whole has from a file, and that is neither a token nor a part of one.
func (s *scope) firstPhrase() *definition {
	isLexical := map[*definition]bool{}
	var mark func(name *syntax.Expr)
	mark = func(name *syntax.Expr) {
		d := s.own(name.Name)
		if name.Kind != syntax.Name || d == nil || isLexical[d] {
			return
		}
		isLexical[d] = true
		syntax.NewChoice(source.NoPos, d.alternatives()...).Walk(mark)
	}
	for _, token := range s.tokenNames() {
		mark(token)
	}
	for _, d := range s.definitions {
		if d.isInWhole() && !d.isBuiltIn && !isLexical[d] {
			return d
		}
	}
	return nil
}

// checkTool refuses the phrases of a file for another tool than that of the leader.
func (l *linker) checkTool(s, leader *scope) {
	tool, leading := s.Doc.Dialect.Tool, leader.Doc.Dialect.Tool
	if tool == "" || tool == leading {
		return
	}
	if phrase := s.firstPhrase(); phrase != nil {
		const form = "<%s> is a rule for %s, and %s is a grammar for %s: only one tool can choose the trees"
		message := fmt.Sprintf(form, phrase.head.Name, tool, leader.Source.Name, leading)
		l.refuse(phrase.head.At, message, "take only tokens from one of the two, or convert it to bnf first")
	}
}

// tellOfLarksTerminals says if they are not matched as in Lark, since the whole has another lexer.
func (l *linker) tellOfLarksTerminals(s *scope) {
	whole := l.out.Doc.Dialect
	first := slices.IndexFunc(s.definitions, (*definition).isInWhole)
	if s.Doc.Dialect.Tool == syntax.Lark && first >= 0 && (whole.Tool != syntax.Lark || whole.Lexer != nil) {
		const form = "the terminals of %s take their longest match here, and not the first as in Lark"
		l.say(source.Note, s.definitions[first].head.At, fmt.Sprintf(form, s.Source.Name))
	}
}

// joinDisplays gives each rule the looks that it has in its own file.
func (l *linker) joinDisplays() {
	displays := map[string]syntax.Display{}
	isBorrowed := l.lead().Doc.Dialect.Tool != syntax.Lark
	for _, d := range l.taken {
		if display, isKnown := d.scope.Doc.Dialect.Displays[d.head.Name]; isKnown {
			displays[d.name] = display
		} else if isBorrowed {
			displays[d.name] = syntax.Display{Label: d.name, KeepsTokens: true}
		}
	}
	l.out.Doc.Dialect.Displays = displays
}

// keepWhiteSpace goes on skipping it for a main file that does so on its own, where a library brings a lexer that
// skips only what it names. A scanner is the main file's own lexer, and so has the last word.
func (l *linker) keepWhiteSpace(lead *scope) {
	doc := l.out.Doc
	hasLexer := func(d syntax.Dialect) bool { return d.Lexer != nil || d.Tool == syntax.Lark }
	skipsOnItsOwn := cmp.Or(lead.declaredMode(), lead.Doc.DefaultMode) != syntax.Chars && lead.Doc.Mode != syntax.Bytes
	if hasLexer(doc.Dialect) && !hasLexer(lead.Doc.Dialect) && skipsOnItsOwn && !doc.IsScanner() {
		doc.Ignored = append(doc.Ignored, syntax.NewClass(lead.From, lexer.WhiteSpace))
	}
}

// checkReplaceable speaks up where --define does not reach all uses of a name, as a reader has copied its rule.
func (l *linker) checkReplaceable(d *definition) {
	if d.scope.Doc.Dialect.Copied[d.head.Name] {
		const form = "%s has the old rule of <%s> built into its lexer, and this does not replace it there"
		l.say(source.Warning, d.head.At, fmt.Sprintf(form, d.scope.Source.Name, d.head.Name), "change it in the file")
	}
}

// refuse keeps the first reason why the files cannot be joined.
func (l *linker) refuse(at source.Pos, message string, hints ...string) {
	if l.out.Fault == nil {
		l.out.Fault = l.places.ErrorAt(at, message, hints...)
	}
}
