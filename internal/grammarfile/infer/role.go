package infer

// A rule is lexical if it joins characters into a word: a repeat of letters, a digit next to a number, a point between
// digits. Two whole words in a row are a phrase, and so is anything with a keyword or a separator. In doubt a rule
// stays a phrase, since a token that is too large rejects good input, while one that is too small only lets a space
// in. A name such as identifier or NUMBER settles the doubt.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// role says what part an expression can play in a token. The roles are ordered, from the least fit to the most.
type role uint8

const (
	// phrase can be no part of a token.
	phrase role = iota
	// doubtful could be, but nothing says so.
	doubtful
	// mark is a sign such as a point, or nothing.
	mark
	// fewLetters is one of a few letters, such as the e of an exponent.
	fewLetters
	// oneChar is one character of a word.
	oneChar
	// run joins characters.
	run
	// word is a whole token, or a choice of them.
	word
	// recursion names the rule that is being judged.
	recursion
)

var (
	separators = setOf(",;()[]{}=*/<>|").Union(spaces)
	signs      = setOf("+-")
	point      = setOf(".")
	exponents  = setOf("eE")
	// notASCII is taken for letters.
	notASCII = rangeOf(unicode.MaxASCII+1, unicode.MaxRune)

	wordsOfChars   = strings.Fields("letter alpha digit char character bit hex lower upper")
	wordsOfPhrases = strings.Fields("expr expression term factor unary primary atom operand statement stmt list")
)

// judge finds the roles within one rule.
type judge struct {
	rules  *ruleSet
	quoted map[*syntax.Expr]bool
	// isNamedAsToken is set if the name of the rule says that it is one.
	isNamedAsToken bool
	// isWhole is set while the rule is judged as a whole, and not searched for tokens within it.
	isWhole bool
	known   map[*syntax.Expr]role
}

func (g *Grammar) newJudge() *judge {
	return &judge{rules: g.rules, quoted: g.quoted, known: map[*syntax.Expr]role{}}
}

// findRoles judges each rule after those that it names. Rules that name each other are tokens together or not at all.
func (g *Grammar) findRoles() {
	g.rules.eachGroup(func(group []*rule, isRecursive bool) {
		if isRecursive && !group[0].isNested {
			for _, r := range group {
				r.role = recursion
			}
			isPhrase := func(r *rule) bool { return g.roleOfBody(r) < fewLetters }
			isRun := func(r *rule) bool { return g.roleOfBody(r) == run }
			if !slices.ContainsFunc(group, isPhrase) && slices.ContainsFunc(group, isRun) {
				for _, r := range group {
					g.settleRole(r, run)
				}
				return
			}
		}
		for _, r := range group {
			r.role = phrase
		}
		for _, r := range group {
			g.settleRole(r, g.roleOfBody(r))
		}
	})
}

func (g *Grammar) roleOfBody(r *rule) role {
	j := g.newJudge()
	j.isWhole = !holdsAny(wordsOf(r.name.Name), wordsOfPhrases)
	j.isNamedAsToken = g.isNamedAsToken(r)
	return j.roleOf(r.body)
}

// settleRole records the role that a rule plays where it is named, given that of its body.
func (g *Grammar) settleRole(r *rule, body role) {
	isSingle := body == oneChar || body == fewLetters
	isPattern := r.body.Unwrapped().Kind == syntax.Pattern && body == word
	isCharacter := holdsAny(wordsOf(r.name.Name), wordsOfChars)
	r.role = body
	switch {
	case r.isComment || r.isIndentation || r.isNested:
		r.role = phrase
		return
	case isSingle && isOfSort(r.name.Name, identifier, number) && !isCharacter:
		r.role = word
	case isSingle && isCharacter:
		r.role = oneChar
	case body == run && !r.traits.canBeEmpty, r.isToken && !isSingle && !r.traits.canBeEmpty:
		r.role = word
	}
	r.isSpelled = body == run || isPattern || isSingle && r.traits.longest == 1 && r.role != fewLetters
}

// isNamedAsToken reports whether the name of a rule says that it is a token. A name such as identifier or number is
// enough. One that only ends so, or has another letter case than the start symbol, counts if the rule names no word.
func (g *Grammar) isNamedAsToken(r *rule) bool {
	holdsWord := false
	for _, used := range g.rules.namedIn(r.body) {
		if used != r && used.role == word && isOfSort(used.name.Name, identifier, text) {
			return false
		}
		holdsWord = holdsWord || used != r && used.role == word
	}
	name := r.name.Name
	start := g.doc.Start.Name
	isLowerCase := func(name string) bool { return strings.ToLower(name) == name }
	hasOwnCapitals := syntax.IsCapitals(name) && len(name) > 1 && !syntax.IsCapitals(start)
	standsOut := hasOwnCapitals || isLowerCase(name) && !isLowerCase(start)
	_, hasLastWord := lookUpByLastWord(name)
	_, saysLiteral := withoutAffix(wordsOf(name), []string{"lit", "literal"})
	if holdsAny(wordsOf(name), wordsOfPhrases) {
		return false
	}
	return isOfSort(name, identifier, number) || (standsOut || hasLastWord) && (saysLiteral || !holdsWord)
}

func (j *judge) roleOf(e *syntax.Expr) role {
	if _, ok := j.known[e]; !ok {
		j.known[e] = j.findRole(e)
	}
	return j.known[e]
}

func (j *judge) findRole(e *syntax.Expr) role {
	found := j.rules.traitsOf(e)
	switch r := j.rules.of(e); {
	case j.quoted[e]:
		return run
	case r != nil:
		return r.role
	case found.isLayout():
		return phrase
	}
	switch e.Kind {
	case syntax.Literal:
		return roleOfText(e.Text.String())
	case syntax.Class, syntax.Pattern:
		return roleOfAtom(found)
	case syntax.Choice:
		return j.roleOfChoice(e)
	case syntax.Sequence:
		return j.roleOfSequence(e.Parts)
	case syntax.Repeat:
		return j.roleOfRepeat(e)
	case syntax.Except:
		return j.roleOf(e.Parts[0])
	}
	return phrase
}

func roleOfText(text string) role {
	const longestAffix = 2
	chars := []rune(text)
	switch {
	case len(chars) <= 1:
		return roleOfChars(setOf(text))
	case len(chars) > longestAffix || setOf(text).Meets(separators):
		return phrase
	case unicode.IsDigit(chars[0]): // as in 0x
		return oneChar
	}
	return doubtful
}

func roleOfAtom(found traits) role {
	if found.longest == several {
		return word
	}
	if single := roleOfChars(found.chars); single != fewLetters || isWithin(found.chars, exponents) {
		return single
	}
	return oneChar
}

func roleOfChars(chars automaton.Set) role {
	const fewestOfAnAlphabet = 10
	switch count := chars.Intersect(letters.Union(notASCII)).Size(); {
	case count >= fewestOfAnAlphabet || chars.Meets(digits):
		return oneChar
	case chars.Meets(letters) || chars.Contains('_'):
		return fewLetters
	case chars.Meets(separators):
		return phrase
	}
	return mark
}

func (j *judge) roleOfChoice(e *syntax.Expr) role {
	var roles []role
	for _, part := range e.Parts {
		if !isEmpty(part) {
			roles = append(roles, j.roleOf(part))
		}
	}
	has := func(s role) bool { return slices.Contains(roles, s) }
	switch found := j.rules.traitsOf(e); {
	case len(roles) == 0:
		return mark
	case slices.ContainsFunc(j.rules.namedIn(e), func(r *rule) bool { return r.isNested }):
		return phrase
	case len(roles) == 1:
		return roles[0]
	case found.longest == 1 && !has(word) && has(oneChar):
		return oneChar
	case found.longest == 1 && !has(word):
		return roleOfChars(found.chars)
	case has(phrase):
		return phrase
	case (has(doubtful) || has(mark)) && (!j.isNamedAsToken || !has(run)):
		return doubtful
	case has(run):
		return run
	}
	return slices.Max(roles)
}

func (j *judge) roleOfRepeat(e *syntax.Expr) role {
	inner := j.roleOf(e.Parts[0])
	isString := j.rules.traitsOf(e).first.Meets(setOf("\"'`")) && inner != oneChar
	switch {
	case e.Max == 1 || inner == phrase || inner == recursion:
		return inner
	case inner == oneChar, j.isNamedAsToken && !isString:
		return run
	case inner == run && !isString && !j.holdsWord(e.Parts[0]):
		return run
	}
	return doubtful
}

// holdsWord reports whether an expression holds a word of any length, which would run into a second one.
func (j *judge) holdsWord(e *syntax.Expr) bool {
	found := false
	e.Walk(func(part *syntax.Expr) {
		isOpenEnded := part.Kind == syntax.Repeat && part.Max == syntax.Unbounded
		found = found || isOpenEnded || len(part.Parts) == 0 && j.roleOf(part) == word
	})
	return found
}

func (j *judge) roleOfSequence(parts []*syntax.Expr) role {
	parts = slices.DeleteFunc(slices.Clone(parts), isEmpty)
	switch {
	case len(parts) == 0:
		return mark
	case len(parts) == 1:
		return j.roleOf(parts[0])
	case slices.ContainsFunc(parts, func(part *syntax.Expr) bool { return j.roleOf(part) == phrase }):
		return phrase
	case j.isNamedAsToken || j.joinedLength(parts) == len(parts):
		return run
	}
	return doubtful
}
