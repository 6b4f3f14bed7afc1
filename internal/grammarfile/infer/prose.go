package infer

// This file reads descriptions of characters in English, such as "any character except a quote". A description has
// a base, and perhaps exceptions after a word like "except". Each is the union of the sets that its words name.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"earley/internal/automaton"
	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// lazyRegexp compiles a pattern when it is first needed, so that other jobs do not pay for it at start-up.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	proseItem = lazyRegexp(`"\\""|'\\''|"""|'''|"[^"]+"|'[^']+'|` +
		`\b\w(?:-|\.\.+)\w\b|\\[nrt]|U\+[0-9A-F]{4,6}|[\pL\d]+|\S`)

	regexpInProse      = lazyRegexp(`^(?:regexp?:? *)?(?:/(.+)/|r?"(.*\[.+\].*)"|(\[\S+))$`)
	rangeInText        = lazyRegexp(`^\[?(\w) ?(?:-|–|\.\.\.?|…) ?(\w)\]?$`)
	slashBetweenWords  = lazyRegexp(`(\pL\pL)/(\pL\pL)`)
	identifierProperty = lazyRegexp(`^(?i)x?id_(start|continue)$`)

	exceptionWords = strings.Fields("except excepting excluding but other not non no without besides minus apart")
	repeatWords    = strings.Fields("sequence string text more series")
	fillerWords    = strings.Fields(`a an the of or and nor than from to for in is one zero single valid ascii unicode
		utf 8 code set case english latin visible decimal source input unescaped mark marks literal`)

	escapes    = map[string]string{`\n`: "\n", `\r`: "\r", `\r\n`: "\r\n", `\t`: "\t"}
	namedChars = map[string]automaton.Set{
		"letter": letters, "alpha": letters, "alphabetic": letters, "alphabet": letters,
		"lower": lowerCase, "lowercase": lowerCase, "upper": upperCase, "uppercase": upperCase, "capital": upperCase,
		"digit": digits, "numeric": digits, "number": digits, "alphanumeric": letters.Union(digits),
		"hex": setOf("abcdefABCDEF").Union(digits), "hexadecimal": setOf("abcdefABCDEF").Union(digits),
		"space": setOf(" "), "tab": setOf("\t"), "whitespace": spaces, "white": spaces, "blank": blanks,
		"newline": lineEnds, "line": lineEnds, "eol": lineEnds, "nl": lineEnds, "linebreak": lineEnds,
		"lf": lineEnds, "cr": lineEnds, "control": rangeOf(0, 0x1F),
		"quote": setOf(`"`), "quotation": setOf(`"`), "dquote": setOf(`"`), "doublequote": setOf(`"`),
		"singlequote": setOf("'"), "squote": setOf("'"), "apostrophe": setOf("'"), "backtick": setOf("`"),
		"backslash": setOf(`\`), "slash": setOf("/"), "underscore": setOf("_"), "hyphen": setOf("-"),
		"comma": setOf(","), "semicolon": setOf(";"), "colon": setOf(":"),
		"parenthese": setOf("()"), "paren": setOf("()"), "brace": setOf("{}"), "bracket": setOf("[]"),
	}
)

func withoutDelimiters(prose string) string {
	prose = strings.TrimSpace(prose)
	for _, ends := range [][2]string{{"?", "?"}, {"<", ">"}, {"/*", "*/"}, {"(*", "*)"}} {
		if inner, ok := strings.CutPrefix(prose, ends[0]); ok {
			prose = strings.TrimSuffix(inner, ends[1])
		}
	}
	return strings.TrimSpace(prose)
}

// formalMeaning reads prose that is a regular expression or a property of identifiers, or else returns nil.
func formalMeaning(at source.Pos, prose string) *syntax.Expr {
	prose = withoutDelimiters(prose)
	if identifierProperty().MatchString(prose) {
		return pattern(at, `\p{`+prose+`}`)
	}
	if found := regexpInProse().FindStringSubmatch(prose); found != nil {
		return pattern(at, strings.Join(found[1:], ""))
	}
	return nil
}

// proseItems splits prose into words in lower case, quoted texts, ranges and single signs.
func proseItems(prose string) []string {
	prose = withoutDelimiters(prose)
	if isWord(prose) && !rangeInText().MatchString(prose) {
		prose = strings.Join(wordsOf(prose), " ")
	}
	prose = slashBetweenWords().ReplaceAllString(prose, "$1 or $2")
	var items []string
	for _, item := range proseItem().FindAllString(prose, -1) {
		if isWord(item) && !rangeInText().MatchString(item) {
			item = strings.ToLower(item)
		}
		if last := len(items) - 1; last >= 0 && items[last] == "single" && strings.HasPrefix(item, "quot") {
			item = "singlequote"
		}
		items = append(items, item)
	}
	return items
}

func holdsAny(items, words []string) bool {
	return slices.ContainsFunc(items, func(item string) bool { return slices.Contains(words, item) })
}

// charsNamedBy returns the characters that some items name, and whether each word among them is known.
func charsNamedBy(items []string) (chars automaton.Set, isUnderstood bool) {
	isUnderstood = true
	for i, item := range items {
		named := charsOfItem(item)
		isConnective := item == "," || item == "." && i == len(items)-1 || item == "(" || item == ")"
		// In "upper case letter" and "hex digit" the first word has said it all.
		isNarrowed := holdsAny(items[:i], []string{"lower", "lowercase", "upper", "uppercase", "capital"})
		switch {
		case isConnective, isNarrowed && strings.HasPrefix(item, "letter"):
		case named != nil:
			chars = chars.Union(named)
		case !isUnderstoodWord(item):
			isUnderstood = isUnderstood && !isWord(item)
		}
	}
	return chars, isUnderstood
}

// isUnderstoodWord reports whether a word that names no characters is still one that a description may have.
func isUnderstoodWord(word string) bool {
	isListed := slices.Contains(slices.Concat(repeatWords, fillerWords, exceptionWords), word)
	return isListed || english.IsQuantifier(word) || english.MeansCharacter(word)
}

func charsOfItem(item string) automaton.Set {
	if ends := rangeInText().FindStringSubmatch(item); ends != nil {
		return lexeme.Range(rune(ends[1][0]), rune(ends[2][0]))
	}
	if len(item) > 2 && (item[0] == '"' || item[0] == '\'') {
		item = item[1 : len(item)-1]
		if unquoted, err := strconv.Unquote(`"` + item + `"`); err == nil {
			item = unquoted
		}
		if chars := []rune(strings.Replace(item, `\'`, "'", 1)); len(chars) == 1 {
			return automaton.One(chars[0])
		}
		return nil
	}
	if digits, isCode := strings.CutPrefix(item, "U+"); isCode {
		if code, err := strconv.ParseInt(digits, 16, 32); err == nil {
			return automaton.One(rune(code)).Intersect(anyChar)
		}
	}
	switch {
	case escapes[item] != "":
		return setOf(escapes[item])
	case !strings.ContainsFunc(item, isWordChar):
		return setOf(item)
	}
	return namedChars[strings.TrimSuffix(item, "s")]
}

// describe returns what prose describes, or nil. Outside quotes, "any character" stays within its line.
func describe(at source.Pos, prose string, isInText bool) *syntax.Expr {
	if formal := formalMeaning(at, prose); formal != nil {
		return formal
	}
	items := proseItems(prose)
	if len(items) > mostWordsOfProse {
		return nil
	}
	cut := slices.IndexFunc(items, func(item string) bool { return slices.Contains(exceptionWords, item) })
	if cut < 0 {
		cut = len(items)
	}
	base, isUnderstood := charsNamedBy(items[:cut])
	excepted, _ := charsNamedBy(items[cut:])
	isAnyChar := slices.ContainsFunc(items[:cut], english.IsQuantifier) &&
		slices.ContainsFunc(items[:cut], english.MeansCharacter)
	if !isUnderstood && !isAnyChar || cut < len(items) && len(excepted) == 0 && !isInText {
		return nil
	}
	isOfAllScripts := slices.Contains(items, "unicode") && len(excepted) == 0
	if isOfAllScripts && slices.Equal(base, letters) {
		return repeatedAsSaid(pattern(at, `\p{L}`), items, isInText)
	}
	if isOfAllScripts && slices.Equal(base, digits) {
		return repeatedAsSaid(pattern(at, `\p{Nd}`), items, isInText)
	}
	if len(base) == 0 && (slices.ContainsFunc(items, english.MeansCharacter) || len(excepted) > 0) {
		base = anyChar
		if !isInText {
			excepted = excepted.Union(lineEnds)
		}
	}
	if len(base) == 0 {
		return nil
	}
	return repeatedAsSaid(syntax.NewClass(at, base.Without(excepted)), items[:cut], isInText)
}

const mostWordsOfProse = 60

func repeatedAsSaid(class *syntax.Expr, items []string, isInText bool) *syntax.Expr {
	isPlural := holdsAny(items, []string{"chars", "characters", "anything"})
	isOneOfMany := holdsAny(items, []string{"char", "character"}) // as in "string character"
	saysRepeat := holdsAny(items, repeatWords) && !isOneOfMany
	switch {
	case isInText && (isPlural || saysRepeat), saysRepeat && slices.Contains(items, "zero"):
		return syntax.NewRepeat(class, 0, syntax.Unbounded)
	case saysRepeat:
		return syntax.NewRepeat(class, 1, syntax.Unbounded)
	}
	return class
}

// describeText is describe for what stands between quotes, where anything unknown is the rest of the text.
func describeText(at source.Pos, prose string) *syntax.Expr {
	if described := describe(at, prose, true); described != nil {
		return described
	}
	items := proseItems(prose)
	inLine := syntax.NewClass(at, lineEnds.Complement())
	switch {
	case len(items) > 0 && strings.HasPrefix(items[0], "esc"):
		return pattern(at, escapePattern)
	case holdsAny(items, []string{"char", "character"}):
		return inLine
	}
	return syntax.NewRepeat(inLine, 0, syntax.Unbounded)
}
