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

// shape says what part an expression can play in a token.
type shape uint8

const (
	// phrase can be no part of a token.
	phrase shape = iota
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

// judge finds the shapes within one rule.
type judge struct {
	rules  *ruleSet
	quoted map[*syntax.Expr]bool
	// isNamedAsToken is set if the name of the rule says that it is one.
	isNamedAsToken bool
	// isWhole is set while the rule is judged as a whole, and not searched for tokens within it.
	isWhole bool
	known   map[*syntax.Expr]shape
}

func (in *inference) newJudge() *judge {
	return &judge{rules: in.rules, quoted: in.quoted, known: map[*syntax.Expr]shape{}}
}

// findShapes judges each rule after those that it names. Rules that name each other are tokens together or not at all.
func (in *inference) findShapes() {
	in.rules.eachGroup(func(group []*rule, isRecursive bool) {
		if isRecursive && !group[0].isNested {
			for _, r := range group {
				r.shape = recursion
			}
			isPhrase := func(r *rule) bool { return in.shapeOfBody(r) < fewLetters }
			isRun := func(r *rule) bool { return in.shapeOfBody(r) == run }
			if !slices.ContainsFunc(group, isPhrase) && slices.ContainsFunc(group, isRun) {
				for _, r := range group {
					in.settleShape(r, run)
				}
				return
			}
		}
		for _, r := range group {
			r.shape = phrase
		}
		for _, r := range group {
			in.settleShape(r, in.shapeOfBody(r))
		}
	})
}

func (in *inference) shapeOfBody(r *rule) shape {
	j := in.newJudge()
	j.isWhole = !holdsAny(wordsOf(r.name.Name), wordsOfPhrases)
	j.isNamedAsToken = in.isNamedAsToken(r)
	return j.shapeOf(r.body)
}

// settleShape notes what a rule is to those that name it.
func (in *inference) settleShape(r *rule, body shape) {
	isSingle := body == oneChar || body == fewLetters
	isPattern := r.body.Unwrapped().Kind == syntax.Pattern && body == word
	isCharacter := holdsAny(wordsOf(r.name.Name), wordsOfChars)
	r.shape = body
	switch {
	case r.isComment || r.isIndentation || r.isNested:
		r.shape = phrase
		return
	case isSingle && hasClass(r.name.Name, identifier, number) && !isCharacter:
		r.shape = word
	case isSingle && isCharacter:
		r.shape = oneChar
	case body == run && !r.traits.canBeEmpty, r.isToken && !isSingle && !r.traits.canBeEmpty:
		r.shape = word
	}
	r.isSpelled = body == run || isPattern || isSingle && r.traits.longest == 1 && r.shape != fewLetters
}

// isNamedAsToken reports whether the name of a rule says that it is a token. The table's word is enough. A letter case
// that sets the name apart, or its last word, counts only if the rule holds no whole words.
func (in *inference) isNamedAsToken(r *rule) bool {
	holdsWord := false
	for _, used := range in.rules.namedIn(r.body) {
		if used != r && used.shape == word && hasClass(used.name.Name, identifier, text) {
			return false
		}
		holdsWord = holdsWord || used != r && used.shape == word
	}
	name := r.name.Name
	start := in.doc.Start.Name
	isLowerCase := func(name string) bool { return strings.ToLower(name) == name }
	hasOwnCapitals := syntax.IsCapitals(name) && len(name) > 1 && !syntax.IsCapitals(start)
	standsOut := hasOwnCapitals || isLowerCase(name) && !isLowerCase(start)
	_, hasLastWord := lookUpByLastWord(name)
	_, saysLiteral := withoutAffix(wordsOf(name), []string{"lit", "literal"})
	if holdsAny(wordsOf(name), wordsOfPhrases) {
		return false
	}
	return hasClass(name, identifier, number) || (standsOut || hasLastWord) && (saysLiteral || !holdsWord)
}

func (j *judge) shapeOf(e *syntax.Expr) shape {
	if _, ok := j.known[e]; !ok {
		j.known[e] = j.findShape(e)
	}
	return j.known[e]
}

func (j *judge) findShape(e *syntax.Expr) shape {
	found := j.rules.traitsOf(e)
	switch r := j.rules.of(e); {
	case j.quoted[e]:
		return run
	case r != nil:
		return r.shape
	case found.isLayout():
		return phrase
	}
	switch e.Kind {
	case syntax.Literal:
		return shapeOfText(e.Text.String())
	case syntax.Class, syntax.Pattern:
		return shapeOfAtom(found)
	case syntax.Choice:
		return j.shapeOfChoice(e)
	case syntax.Sequence:
		return j.shapeOfSequence(e.Parts)
	case syntax.Repeat:
		return j.shapeOfRepeat(e)
	case syntax.Except:
		return j.shapeOf(e.Parts[0])
	}
	return phrase
}

func shapeOfText(text string) shape {
	const longestAffix = 2
	chars := []rune(text)
	switch {
	case len(chars) <= 1:
		return shapeOfChars(setOf(text))
	case len(chars) > longestAffix || setOf(text).Meets(separators):
		return phrase
	case unicode.IsDigit(chars[0]): // as in 0x
		return oneChar
	}
	return doubtful
}

func shapeOfAtom(found traits) shape {
	if found.longest == several {
		return word
	}
	if single := shapeOfChars(found.chars); single != fewLetters || isWithin(found.chars, exponents) {
		return single
	}
	return oneChar
}

func shapeOfChars(chars automaton.Set) shape {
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

func (j *judge) shapeOfChoice(e *syntax.Expr) shape {
	var shapes []shape
	for _, part := range e.Parts {
		if !isEmpty(part) {
			shapes = append(shapes, j.shapeOf(part))
		}
	}
	has := func(s shape) bool { return slices.Contains(shapes, s) }
	switch found := j.rules.traitsOf(e); {
	case len(shapes) == 0:
		return mark
	case slices.ContainsFunc(j.rules.namedIn(e), func(r *rule) bool { return r.isNested }):
		return phrase
	case len(shapes) == 1:
		return shapes[0]
	case found.longest == 1 && !has(word) && has(oneChar):
		return oneChar
	case found.longest == 1 && !has(word):
		return shapeOfChars(found.chars)
	case has(phrase):
		return phrase
	case (has(doubtful) || has(mark)) && (!j.isNamedAsToken || !has(run)):
		return doubtful
	case has(run):
		return run
	}
	return slices.Max(shapes)
}

func (j *judge) shapeOfRepeat(e *syntax.Expr) shape {
	inner := j.shapeOf(e.Parts[0])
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
		found = found || isOpenEnded || len(part.Parts) == 0 && j.shapeOf(part) == word
	})
	return found
}

func (j *judge) shapeOfSequence(parts []*syntax.Expr) shape {
	parts = slices.DeleteFunc(slices.Clone(parts), isEmpty)
	switch {
	case len(parts) == 0:
		return mark
	case len(parts) == 1:
		return j.shapeOf(parts[0])
	case slices.ContainsFunc(parts, func(part *syntax.Expr) bool { return j.shapeOf(part) == phrase }):
		return phrase
	case j.isNamedAsToken || j.joinedLength(parts) == len(parts):
		return run
	}
	return doubtful
}
