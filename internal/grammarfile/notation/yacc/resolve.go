package yacc

// A token stays a name without a rule, which matches its own spelling unless another file defines it. Each alternative
// gets its level as a %prec, so that nothing later needs to know how bison finds that.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// These tokens need no declaration.
const (
	errorToken     = "error"
	errorSynonym   = "YYerror"
	undefinedToken = "YYUNDEF"
	usualEnd       = "YYEOF"
)

// tokens holds what is declared of them.
type tokens struct {
	// named holds the first declaration of each name, in the order of the file.
	named   []item
	isNamed map[string]bool
	aliases map[string]item
	// end is the name of the end of the input.
	end string
}

func newTokens() tokens {
	return tokens{isNamed: map[string]bool{}, aliases: map[string]item{}, end: usualEnd}
}

func (t *tokens) declare(token item) {
	if token.kind == identifier && !t.isNamed[token.word] {
		t.isNamed[token.word] = true
		t.named = append(t.named, token)
	}
}

// addAlias keeps the first meaning of a string, as bison does.
func (t *tokens) addAlias(alias, token item) {
	if _, isTaken := t.aliases[alias.text.String()]; !isTaken {
		t.aliases[alias.text.String()] = token
	}
}

// meant returns the token for which a symbol is an alias, or else the symbol.
func (t *tokens) meant(symbol item) item {
	token, isAlias := t.aliases[symbol.text.String()]
	if symbol.kind != quoted || !isAlias {
		return symbol
	}
	token.at = symbol.at
	return token
}

func (t *tokens) has(symbol item) bool {
	if symbol.kind != identifier {
		return symbol.isSymbol()
	}
	return t.isNamed[symbol.word] || symbol.word == t.end || matchesNothing(symbol)
}

func matchesNothing(symbol item) bool {
	return symbol.word == errorToken || symbol.word == errorSynonym || symbol.word == undefinedToken
}

// spelling returns how an input writes a token. Those that are written alike are one token.
func (t *tokens) spelling(token item) string {
	token = t.meant(token)
	return token.word + token.text.String()
}

func (r *reader) resolve() {
	hasLevel := r.addLevels()
	used := map[string]bool{}
	for _, rule := range r.rules {
		rule.head.kind = identifier
		if r.tokens.has(rule.head) {
			r.Fail(rule.head.at, rule.head.word+" is a token, so it can have no rule here",
				"remove its declaration, or give it its text with --define or --with")
		}
		var alternatives []*syntax.Expr
		for _, a := range rule.alternatives {
			sequence := r.sequenceOf(a)
			if token, found := r.rankingToken(a); found && hasLevel[r.tokens.spelling(token)] {
				sequence.Prec = r.operatorOf(token)
			}
			alternatives = append(alternatives, sequence)
			for _, part := range a.parts {
				used[r.tokens.spelling(part)] = used[r.tokens.spelling(part)] || r.tokens.has(part)
			}
		}
		r.AddRule(syntax.NewName(rule.head.at, rule.head.word), alternatives)
	}
	r.addTokens(used)
}

// addLevels returns the spellings of the tokens that it gave a level.
func (r *reader) addLevels() map[string]bool {
	hasLevel := map[string]bool{}
	for _, declared := range r.levels {
		level := syntax.Level{Associativity: declared.associativity}
		for _, token := range declared.tokens {
			spelling := r.tokens.spelling(token)
			if hasLevel[spelling] {
				r.Fail(token.at, spelling+" already has a precedence", "declare it once")
			}
			hasLevel[spelling] = true
			level.Operators = append(level.Operators, r.operatorOf(token))
		}
		r.Doc.Levels = append(r.Doc.Levels, level)
	}
	return hasLevel
}

// rankingToken returns the token whose level an alternative has, even if that is none.
func (r *reader) rankingToken(a alternative) (item, bool) {
	if a.prec != nil {
		return *a.prec, true
	}
	for _, part := range slices.Backward(a.parts) {
		if r.tokens.has(part) {
			return part, !r.needsPrec
		}
	}
	return item{}, false
}

func (r *reader) sequenceOf(a alternative) *syntax.Expr {
	sequence := syntax.NewSequence(a.at)
	for _, part := range a.parts {
		var e *syntax.Expr
		switch {
		case part.kind == code:
			e = syntax.NewAction(a.at)
		case matchesNothing(r.tokens.meant(part)):
			e = syntax.NewClass(part.at, nil)
			e.Name = errorToken
		default:
			e = r.operatorOf(part)
		}
		sequence.Parts = append(sequence.Parts, e)
	}
	return sequence
}

// operatorOf returns a symbol as a name or a literal.
func (r *reader) operatorOf(symbol item) *syntax.Expr {
	symbol = r.tokens.meant(symbol)
	if symbol.kind == identifier {
		return syntax.NewName(symbol.at, symbol.word)
	}
	if len(symbol.text) == 0 {
		r.Fail(symbol.at, "a token cannot be empty", "write %empty for an alternative without symbols")
	}
	return syntax.NewLiteral(symbol.at, symbol.text)
}

// addTokens declares the named tokens, given the spellings of those that the rules use.
func (r *reader) addTokens(used map[string]bool) {
	end := r.tokens.end
	if used[end] {
		at := r.rules[len(r.rules)-1].head.at
		if i := slices.IndexFunc(r.tokens.named, func(token item) bool { return token.word == end }); i >= 0 {
			at = r.tokens.named[i].at
		}
		r.AddRule(syntax.NewName(at, end), []*syntax.Expr{syntax.NewSequence(at)})
		r.Doc.Dialect.EndOfInput = end
	}
	for _, token := range r.tokens.named {
		if token.word == end || matchesNothing(token) {
			continue
		}
		name := syntax.NewName(token.at, token.word)
		r.Doc.Tokens = append(r.Doc.Tokens, name)
		// Else an unused ELSEIF would be read as ELSE IF.
		if !used[token.word] && beginsWithAny(token.word, used) {
			r.Doc.Reserved = append(r.Doc.Reserved, name)
		}
	}
}

func beginsWithAny(word string, prefixes map[string]bool) bool {
	const longestPrefix = 100 // which keeps this linear
	for length := range min(len(word), longestPrefix) {
		if prefixes[word[:length]] {
			return true
		}
	}
	return false
}
