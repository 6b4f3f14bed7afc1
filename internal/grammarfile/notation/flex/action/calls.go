package action

import (
	"regexp"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

const readsOn = "reads on by itself"

var (
	stoppers = []string{"exit", "_exit", "abort", "throw", "longjmp", "YY_FATAL_ERROR"}
	// printer matches the names of what writes, and reporter those of the functions that write of an error.
	printer  = regexp.MustCompile(`(?i)printf$|^(f?puts|f?putc|putchar|cout|cerr|clog|echo)$`)
	reporter = regexp.MustCompile(`(?i)(error|^err|_err|fatal|panic|^die|fail)(_?(f|msg|message|at|exit|report))?$`)
	// complaint matches what a message says of bad text.
	complaint = regexp.MustCompile(`(?i)\berro|illegal|invalid|unexpected|unknown|unrecogni|unterminated|unclosed`)
	// switcher matches the calls that give the scanner other input.
	switcher = regexp.MustCompile(`^yy(push_buffer_state|_switch_to_buffer|_scan_(string|bytes|buffer)|restart)$`)
)

// calls follows those in an expression, from left to right.
func (r *reading) calls(code words, start way) []way {
	ways := []way{start}
	for i, word := range code {
		if isName(word) {
			ways = each(ways, func(w way) []way { return r.call(code, i, w) })
		}
	}
	return ways
}

// call follows the name at an index.
func (r *reading) call(code words, i int, w way) []way {
	name, isCall := code[i], code.at(i+1) == "("
	var arguments words
	if isCall {
		arguments, _ = code.bracketed(i + 1)
		r.spend(len(arguments))
	}
	isMember := code.at(i-1) == "." || code.at(i-1) == "->" && code.at(i-2) != "this"
	switch {
	case name == "BEGIN" && !isCall:
		r.changeCondition(&w, syntax.SwitchMode, code[i+1:])
	case name == "REJECT", name == "goto":
		w.doubtThat("uses " + name)
	case slices.Contains(stoppers, name) && (isCall || name == "throw"):
		w.progress = stopped
	case printer.MatchString(name):
		r.spend(len(code) - i)
		w.prints = true
		w.reports = w.reports || slices.ContainsFunc(code[i:], isComplaint)
	case !isCall:
	case !isMember && r.callOfFlex(name, arguments, &w):
	case reporter.MatchString(name) && name != "strerror" && name != "ferror":
		w.reports = true
	case r.canEnter(name):
		return resumed(r.enter(name, arguments, w), returned)
	default:
		w.reports = w.reports || slices.ContainsFunc(arguments, isComplaint)
		r.noteHanded(name, arguments, &w)
	}
	return []way{w}
}

func isComplaint(word string) bool { return isString(word) && complaint.MatchString(word) }

// callOfFlex follows a call if it is one of flex's own, and reports whether it is.
func (r *reading) callOfFlex(name string, arguments words, w *way) bool {
	first, _, _ := arguments.cut(",")
	switch name {
	case "BEGIN":
		r.changeCondition(w, syntax.SwitchMode, first)
	case "yy_push_state":
		r.changeCondition(w, syntax.PushMode, first)
	case "yy_pop_state":
		w.change(syntax.ModeChange{Kind: syntax.PopMode})
	case "yymore":
		w.more = true
	case "yyless":
		r.giveBack(w, first)
	case "yyterminate":
		if w.progress == running {
			w.progress, w.value = returned, number(0)
		}
	case "unput", "yyunput":
		r.unput(w, first)
	case "input", "yyinput":
		w.doubtThat(readsOn)
	default:
		if switcher.MatchString(name) && !r.match.IsEnd {
			w.doubtThat("reads other input")
		}
		return false
	}
	return true
}

func (w *way) doubtThat(doubt string) {
	if w.doubt == "" {
		w.doubt = doubt
	}
}

func (w *way) change(change syntax.ModeChange) { w.changes = append(slices.Clip(w.changes), change) }

func (r *reading) changeCondition(w *way, kind syntax.ModeChangeKind, code words) {
	to := r.valueOf(code)
	if to.kind != constant || to.number < 0 || to.number >= len(r.Conditions) {
		w.doubtThat("computes a start condition")
		to.number = 0
	}
	w.change(syntax.ModeChange{Kind: kind, To: r.Conditions[to.number]})
}

// giveBack follows a yyless of a constant, or of yyleng less a constant.
func (r *reading) giveBack(w *way, code words) {
	const most = 1000
	less := Less{IsSet: true}
	if code.at(0) == "yyleng" && code.at(1) == "-" {
		less.FromEnd = true
		code = code[2:]
	}
	count := r.valueOf(code)
	if count.kind != constant || count.number < 0 || count.number > most || w.less.IsSet {
		w.doubtThat("computes how much to give back")
		return
	}
	less.Count = count.number
	w.less = less
}

// unput understands only that the last character of the match is put back.
func (r *reading) unput(w *way, code words) {
	c := r.valueOf(code)
	isWhole := r.match.IsOneChar && c.kind == constant && c.equals(r.firstChar()) == truthOf(true)
	if w.less.IsSet || !isWhole && code.String() != "yytext[yyleng-1]" {
		w.doubtThat("puts text into the input")
		return
	}
	w.less = Less{IsSet: true, FromEnd: true, Count: 1}
}

// noteHanded remembers a token that is given to a macro or a function from another file, which may well return it.
func (r *reading) noteHanded(name string, arguments words, w *way) {
	for _, argument := range arguments.list() {
		last := argument.at(len(argument) - 1)
		_, isNamed := r.tokens.named(last)
		isCharOfMacro := strings.HasPrefix(last, "'") && syntax.IsCapitals(name)
		if !isNamed && !isCharOfMacro {
			continue
		}
		if v := r.valueOf(argument); v.kind == token || r.tokens.Used[Token{Char: rune(v.number)}] {
			w.handed, w.helper = v, name
			return
		}
	}
}
