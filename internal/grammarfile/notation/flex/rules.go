package flex

// A rule of the scanner becomes a rule of the lexer for each effect that its action can have, since that may depend on
// the match: `. return yytext[0];` is a rule for each character token. A match that is to be rejected becomes
// a token that the grammar has no place for.

import (
	"fmt"
	"path/filepath"
	"slices"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/flex/action"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// afterEnd is the mode that follows an action which ends the input, and the name of its one rule, which skips all.
const afterEnd = "after the end"

// piece is the matches of a rule on which its action has one effect.
type piece struct {
	*rule
	// text takes the place of the rule's head.
	text *syntax.Expr
	action.Effect
}

type builder struct {
	*reader
	tokens *action.Tokens
	lexer  *syntax.Lexer
	pieces []*piece
	// marksLines is set if marks must say where a line begins: see commands.go.
	marksLines bool
	// texts holds the patterns for which each named token is returned.
	texts map[string][]*syntax.Expr
	// namesInLine counts the pieces that are named after each line of the file.
	namesInLine map[int]int
}

func newBuilder(r *reader, tokens *action.Tokens) *builder {
	return &builder{
		reader:      r,
		tokens:      tokens,
		lexer:       r.Doc.Dialect.Lexer,
		texts:       map[string][]*syntax.Expr{},
		namesInLine: map[int]int{},
	}
}

// build fills in the document of a file that begins at some place.
func (b *builder) build(start source.Pos) {
	b.code.Conditions = b.conditionNames()
	b.lexer.Modes = b.conditionNames()[1:]
	if b.Supplied.Main == nil { // so the actions have no meaning yet
		return
	}
	for _, hook := range b.code.HooksWithEffect() {
		b.Warn(start, hook+" may change the tokens, but is passed over")
	}
	for _, written := range b.rules {
		b.pieces = append(b.pieces, b.piecesOf(written)...)
	}
	b.warnOfMoreWithLess()
	b.gatherStrings()
	b.marksLines = b.hasPiece(func(p *piece) bool { return p.beginsLine }) && b.hasPiece((*piece).givesBack)
	for _, p := range b.pieces {
		b.addPiece(p)
	}
	if b.hasPiece(func(p *piece) bool { return p.Outcome == action.Ends }) {
		name := b.addToken(syntax.NewName(start, afterEnd), syntax.NewClass(start, anyChar))
		skipsRest := syntax.LexerRule{Name: name, Mode: afterEnd, Action: syntax.Skip, Token: name}
		b.lexer.Rules = append(b.lexer.Rules, skipsRest)
	}
	b.addNamedTokens(start)
}

func (b *builder) hasPiece(is func(*piece) bool) bool { return slices.ContainsFunc(b.pieces, is) }

func (p *piece) givesBack() bool { return p.Less != action.Less{} }

// piecesOf returns first those for the texts that the action compares its match with, so that they win.
func (b *builder) piecesOf(written *rule) []*piece {
	match := action.Match{
		IsEnd:      written.isEnd,
		IsCatchAll: isCatchAll(written.head) && slices.Contains(b.conditionsOf(written), syntax.FirstCondition),
		IsOneChar:  isOneChar(written.head),
		CommentEnd: commentEnds[written.head.Text.String()],
	}
	effect, interest := b.code.EffectOf(written.action, match)
	var pieces []*piece
	for _, compared := range interest.Texts {
		text := syntax.NewLiteral(written.at, syntax.TextOf(compared.Text))
		text.SetFlag(syntax.AnyCase, compared.IgnoresCase)
		known := match
		known.Text, known.First, known.HasFirst = compared.Text, compared.Text[0], true
		ofText, _ := b.code.EffectOf(written.action, known)
		pieces = append(pieces, &piece{written, intersection(text, written.head), ofText})
	}
	switch {
	case effect.SkipsComment:
		return append(pieces, &piece{written, throughComment(written.head, match.CommentEnd), effect})
	case interest.First && !written.isEnd:
		return append(pieces, b.piecesByFirst(written, match)...)
	}
	return append(pieces, &piece{written, written.head, effect})
}

// piecesByFirst reads an action once for each character with which its match can begin.
func (b *builder) piecesByFirst(written *rule, match action.Match) []*piece {
	var pieces []*piece
	var firsts []automaton.Set
	first, _ := firstChars(written.head)
	for _, chars := range byFirstByte(first) {
		match.First, match.HasFirst = string(chars.At(0))[0], true
		effect, _ := b.code.EffectOf(written.action, match)
		if i := slices.IndexFunc(pieces, func(p *piece) bool { return p.Equal(effect) }); i >= 0 {
			firsts[i] = firsts[i].Union(chars)
			continue
		}
		pieces = append(pieces, &piece{written, written.head, effect})
		firsts = append(firsts, chars)
	}
	if len(pieces) > 1 {
		for i, p := range pieces {
			p.text = beginningWith(written.head, firsts[i])
		}
	}
	return pieces
}

// byFirstByte returns a set for each ASCII character, and one for all others.
func byFirstByte(chars automaton.Set) []automaton.Set {
	var sets []automaton.Set
	for c := range rune(unicode.MaxASCII + 1) {
		if chars.Contains(c) {
			sets = append(sets, automaton.One(c))
		}
	}
	if others := chars.Intersect(beyondASCII); len(others) > 0 {
		sets = append(sets, others)
	}
	return sets
}

// conditionsOf returns those in which a rule is tried.
func (b *builder) conditionsOf(written *rule) []string {
	var names []string
	for _, c := range b.conditions {
		isImplied := written.conditions == nil && (written.isEnd || !c.isExclusive)
		if isImplied || slices.Contains(written.conditions, c.name) {
			names = append(names, c.name)
		}
	}
	return names
}

func (b *builder) warnOfMoreWithLess() {
	keepsCount := func(p *piece) bool { return p.givesBack() && !p.Less.FromEnd }
	if i := slices.IndexFunc(b.pieces, keepsCount); i >= 0 && b.hasPiece(func(p *piece) bool { return p.More }) {
		b.Warn(b.pieces[i].actionAt, "yyless counts only this rule's match here, and not what yymore has kept")
	}
}

// gatherStrings gives a token all its text where a scanner collects that in a start condition, as it does for a
// string. Such a condition has a rule that returns a token for a delimiter and leaves, and none that returns and stays.
func (b *builder) gatherStrings() {
	for _, c := range b.conditions[1:] {
		isOwn := func(p *piece) bool {
			return slices.Contains(p.conditions, c.name) && !slices.Contains(p.conditions, syntax.FirstCondition)
		}
		closes := func(p *piece) bool {
			return isOwn(p) && p.Token.Name != "" && len(p.Changes) > 0 && isDelimiter(p.text) && !p.givesBack()
		}
		returnsWithin := func(p *piece) bool { return isOwn(p) && p.Outcome == action.Returns && len(p.Changes) == 0 }
		if !b.hasPiece(closes) || b.hasPiece(returnsWithin) {
			continue
		}
		for _, p := range b.pieces {
			enters := len(p.Changes) > 0 && p.Changes[len(p.Changes)-1].To == c.name
			if p.Outcome == action.GoesOn && (enters || isOwn(p) && len(p.Changes) == 0) {
				p.More = true
			}
		}
	}
}

func (b *builder) addPiece(p *piece) {
	name := syntax.NewName(p.at, fmt.Sprint(filepath.Base(b.File().Name), ":", p.line))
	b.namesInLine[p.line]++
	if n := b.namesInLine[p.line]; n > 1 {
		name.Name += fmt.Sprint(" case ", n)
	}
	made := syntax.LexerRule{Name: name, Token: name}
	switch {
	case p.Outcome == action.Returns && p.Token.Name == "":
		made.Token = syntax.NewLiteral(p.actionAt, syntax.Text{syntax.Char(p.Token.Char)})
	case p.Outcome == action.Returns:
		made.Token = syntax.NewName(p.actionAt, p.Token.Name)
		b.texts[p.Token.Name] = append(b.texts[p.Token.Name], p.text)
	case p.Outcome == action.GoesOn && p.More:
		made.Action = syntax.More
	case p.Outcome != action.Rejects:
		made.Action = syntax.Skip
	}
	if p.Doubt == "" {
		made.Changes = p.modeChanges()
	}
	b.addToken(name, b.bodyOf(p)...)
	conditions := b.conditionsOf(p.rule)
	made.Mode, made.OtherModes = modeOf(conditions[0]), conditions[1:] // INITIAL can only be the first
	b.lexer.Rules = append(b.lexer.Rules, made)
}

// modeOf returns the lexer's name for a start condition.
func modeOf(condition string) string {
	if condition == syntax.FirstCondition {
		return ""
	}
	return condition
}

func (p *piece) modeChanges() []syntax.ModeChange {
	if p.Outcome == action.Ends {
		return []syntax.ModeChange{{Kind: syntax.SwitchMode, To: afterEnd}}
	}
	changes := slices.Clone(p.Changes)
	for i := range changes {
		changes[i].To = modeOf(changes[i].To)
	}
	return changes
}

func (b *builder) addToken(name *syntax.Expr, parts ...*syntax.Expr) *syntax.Expr {
	b.Doc.Tokens = append(b.Doc.Tokens, name)
	b.AddRule(name, []*syntax.Expr{syntax.NewSequence(name.At, parts...)})
	return name
}

// addNamedTokens gives each a rule with its texts. One that is never returned matches nothing, unless another file
// defines it.
func (b *builder) addNamedTokens(start source.Pos) {
	for _, token := range b.tokens.Names {
		if texts := b.texts[token]; texts != nil {
			b.addToken(syntax.NewName(texts[0].At, token), syntax.NewChoice(texts[0].At, texts...))
			b.Doc.Dialect.Copied[token] = true
			continue
		}
		name := b.addToken(syntax.NewName(start, token), syntax.NewClass(start, nil))
		b.Doc.Rules[len(b.Doc.Rules)-1].IsPlaceholder = true
		b.lexer.Declared = append(b.lexer.Declared, name)
	}
}
