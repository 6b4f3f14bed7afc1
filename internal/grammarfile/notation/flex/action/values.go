package action

import (
	"slices"
	"strconv"
	"strings"
)

type valueKind uint8

const (
	unknown valueKind = iota
	// constant is a number. A character is its code, and a start condition its index.
	constant
	// token is a named one.
	token
)

// value is that of an expression.
type value struct {
	kind   valueKind
	number int
	// name is that of a token or of a start condition. For an unknown value it is that of the function that gives it.
	name string
}

func number(n int) value { return value{kind: constant, number: n} }

func truthOf(holds bool) value {
	if holds {
		return number(1)
	}
	return number(0)
}

// truth returns 0, 1 or the unknown value.
func (v value) truth() value {
	if v.kind == unknown {
		return value{}
	}
	return truthOf(v.number != 0)
}

func (v value) equals(other value) value {
	if v.kind == unknown || other.kind == unknown {
		return value{}
	}
	return truthOf(v.number == other.number)
}

func (v value) negated() value { return v.equals(number(0)) }

// withoutWrapping returns an expression without what leaves its value as it is: parentheses, casts, the target of an
// assignment, what comes before a comma, and the names of namespaces.
func withoutWrapping(code words) words {
	for range mostNesting {
		inner, rest := code.bracketed(0)
		_, _, afterCast := code.cut(">")
		_, sign, last := code.cut(",", "=")
		switch {
		case sign != "":
			code = last
		case code.at(0) == "(" && len(rest) == 0:
			code = inner
		case code.at(0) == "(" && isType(inner) && beginsOperand(rest[0]):
			code = rest
		case code.at(0) == "static_cast" && afterCast != nil:
			code = afterCast
		case code.at(0) == "::":
			code = code[1:]
		case code.at(1) == "::":
			code = code[2:]
		case code.at(1) == "(" && slices.Contains(conversions, code[0]) && code.closer(1) == len(code)-1:
			code, _, _ = code[2 : len(code)-1].cut(",")
		default:
			return code
		}
	}
	panic(tooLarge{})
}

// conversions are types of C++ that are called with a token as their first argument.
var conversions = []string{"int", "char", "symbol_type", "token_type", "token_kind_type", "yytokentype"}

func beginsOperand(word string) bool {
	return isName(word) || word == "(" || word == "*" || word[0] == '\''
}

func isType(code words) bool {
	return len(code) > 0 && !slices.ContainsFunc(code, func(word string) bool { return !isName(word) && word != "::" })
}

var firstChars = []string{"yytext[0]", "*yytext", "YYText()[0]", "*YYText()", "*(yytext)"}

func (r *reading) firstChar() value {
	r.interest.First = true
	if !r.match.HasFirst {
		return value{}
	}
	return number(int(r.match.First))
}

// valueOf knows constants, the match and its first character, and comparisons of those.
func (r *reading) valueOf(code words) value {
	r.spend(len(code) + 1)
	code = withoutWrapping(code)
	if _, sign, _ := code.cut("?"); sign != "" {
		return value{}
	}
	for _, signs := range [][]string{{"||"}, {"&&"}, {"==", "!="}} {
		if left, sign, right := code.cut(signs...); sign != "" {
			return combined(r.valueOf(left), sign, r.valueOf(right))
		}
	}
	switch first := code.at(0); {
	case slices.Contains(firstChars, code.String()):
		return r.firstChar()
	case (first == "strcmp" || first == "strcasecmp") && code.closer(1) == len(code)-1:
		arguments, _ := code.bracketed(1)
		return r.compared(arguments, first == "strcasecmp")
	case first == "!":
		return r.valueOf(code[1:]).negated()
	case first == "-" && len(code) == 2 && r.valueOfWord(code[1]).kind == constant:
		return number(-r.valueOfWord(code[1]).number)
	case len(code) == 1, strings.HasPrefix(first, "make_") && code.closer(1) == len(code)-1:
		return r.valueOfWord(first)
	}
	return value{}
}

// compared returns the value of a strcmp, if that compares the match with a string.
func (r *reading) compared(arguments words, ignoresCase bool) value {
	isNoString := func(word string) bool { return word == "yytext" || word == "," }
	others := slices.DeleteFunc(slices.Clone(arguments), isNoString)
	text, err := strconv.Unquote(others.String())
	if len(arguments) != 3 || err != nil || text == "" {
		return value{}
	}
	if c := (Compared{text, ignoresCase}); !slices.Contains(r.interest.Texts, c) {
		r.interest.Texts = append(r.interest.Texts, c)
	}
	return truthOf(text == r.match.Text || ignoresCase && strings.EqualFold(text, r.match.Text)).negated()
}

func combined(left value, sign string, right value) value {
	switch sign {
	case "==":
		return left.equals(right)
	case "!=":
		return left.equals(right).negated()
	}
	decisive := truthOf(sign == "||")
	switch {
	case left.truth() == decisive || right.truth() == decisive:
		return decisive
	case left.kind == unknown || right.kind == unknown:
		return value{}
	}
	return decisive.negated()
}

// constants are those of C, flex and bison. No rule has a place for bison's tokens of errors, nor for these numbers.
var constants = map[string]int{
	"false": 0, "true": 1, "NULL": 0, "YY_NULL": 0, "EOF": -1,
	"YYerror": 256, "YYERRCODE": 256, "make_YYerror": 256, "YYUNDEF": 257, "make_YYUNDEF": 257,
}

func (r *reading) valueOfWord(word string) value {
	if index := slices.Index(r.Conditions, word); index >= 0 { // a macro, which hides a token of its name
		return value{constant, index, word}
	}
	if name, isToken := r.tokens.named(word); isToken {
		return value{token, r.tokens.Numbers[name], name}
	}
	if n, isKnown := constants[strings.TrimPrefix(word, r.tokens.Prefix)]; isKnown {
		return number(n)
	}
	if n, err := strconv.ParseInt(word, 0, 32); err == nil {
		return number(int(n))
	}
	if len(word) > 2 && word[0] == '\'' {
		return valueOfChar(word[1 : len(word)-1])
	}
	return value{}
}

func valueOfChar(written string) value {
	escaped, isEscape := strings.CutPrefix(written, `\`)
	if n, err := strconv.ParseUint(escaped, 8, 8); isEscape && err == nil {
		return number(int(n))
	}
	if isEscape && (escaped == `"` || escaped == "?") {
		written = escaped
	}
	if c, _, rest, err := strconv.UnquoteChar(written, '\''); err == nil && rest == "" {
		return number(int(c))
	}
	return value{}
}
