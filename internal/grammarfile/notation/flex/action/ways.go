package action

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// These bound the work on one action. Beyond them the reading unwinds with tooLarge.
const (
	mostWays  = 64
	mostSteps = 200_000
)

type tooLarge struct{}

// progress says where control is on a way.
type progress uint8

const (
	running progress = iota
	// left is after a break, and returned after a return. stopped is after the end of the program.
	left
	returned
	stopped
)

// way is one through an action, with what has happened on it.
type way struct {
	wayState
	changes []syntax.ModeChange
}

type wayState struct {
	progress progress
	value    value
	more     bool
	less     Less
	// prints is set once it has written something, and reports once that is about an error.
	prints, reports bool
	// handed is a token that was given to code which the file does not define.
	handed value
	// doubt says what is not understood, and helper names the function in which that lies.
	doubt, helper string
}

func (w way) equal(other way) bool {
	return w.wayState == other.wayState && slices.Equal(w.changes, other.changes)
}

// reading is that of one action, for one kind of match.
type reading struct {
	*Program
	match    Match
	interest Interest
	// open lists the macros and functions that are being put in, the outermost first.
	open  []string
	steps int
}

func (r *reading) spend(steps int) {
	r.steps += steps
	if r.steps > mostSteps || len(r.open) > mostNesting {
		panic(tooLarge{})
	}
}

// within does something while a macro or a function is open, and so cannot be put in again.
func (r *reading) within(name string, do func()) {
	r.open = append(r.open, name)
	do()
	r.open = r.open[:len(r.open)-1]
}

// expanded returns code with the macros put in. The name of a token is never one.
func (r *reading) expanded(code words) words {
	r.spend(len(code) + 1)
	var all words
	for len(code) > 0 {
		name := code[0]
		macro, isMacro := r.macros[name]
		_, isToken := r.tokens.named(name)
		if !isMacro || isToken || slices.Contains(r.open, name) || macro.hasParameters && code.at(1) != "(" {
			all = append(all, name)
			code = code[1:]
			continue
		}
		var arguments words
		if code = code[1:]; macro.hasParameters {
			arguments, code = code.bracketed(0)
		}
		r.spend(len(macro.body) * len(arguments))
		r.within(name, func() { all = append(all, r.expanded(macro.applied(arguments.list()))...) })
	}
	return all
}

// each continues the ways that are still running, and keeps the last of those that come out alike.
func each(ways []way, next func(way) []way) []way {
	var all []way
	for _, w := range ways {
		continued := []way{w}
		if w.progress == running {
			continued = next(w)
		}
		for _, c := range continued {
			all = append(slices.DeleteFunc(all, c.equal), c)
		}
	}
	if len(all) > mostWays {
		panic(tooLarge{})
	}
	return all
}

// resumed lets the ways that have left a loop or a function run on.
func resumed(ways []way, from progress) []way {
	for i := range ways {
		if ways[i].progress == from {
			ways[i].progress, ways[i].value = running, value{}
		}
	}
	return ways
}

func (r *reading) followAll(statements []statement, start way) []way {
	ways := []way{start}
	for _, s := range statements {
		ways = each(ways, func(w way) []way { return r.follow(s, w) })
	}
	return ways
}

func (r *reading) follow(s statement, start way) []way {
	r.spend(len(s.words) + 1)
	if s.kind == returning {
		return r.returning(s.words, start)
	}
	return each(r.calls(s.words, start), func(w way) []way {
		switch s.kind {
		case block:
			return r.followAll(s.parts, w)
		case branching:
			return r.branch(s.words, s.parts[0], s.parts[1], w)
		case loop:
			return append(resumed(r.follow(s.parts[0], w), left), w)
		case doLoop:
			return resumed(r.follow(s.parts[0], w), left)
		case selection:
			return resumed(r.selection(s, w), left)
		case leaving:
			w.progress = left
		}
		return []way{w}
	})
}

func (r *reading) branch(condition words, then, otherwise statement, w way) []way {
	switch r.valueOf(condition).truth() {
	case truthOf(true):
		return r.follow(then, w)
	case truthOf(false):
		return r.follow(otherwise, w)
	}
	return append(r.follow(then, w), r.follow(otherwise, w)...)
}

// selection follows a switch from each label that it may jump to.
func (r *reading) selection(s statement, w way) []way {
	subject := r.valueOf(s.words)
	var ways []way
	var fromDefault []statement
	for i, part := range s.parts {
		switch {
		case part.kind != label:
		case len(part.words) == 0:
			fromDefault = s.parts[i:]
		case subject.equals(r.valueOf(part.words)) == truthOf(true):
			return r.followAll(s.parts[i:], w)
		case subject.equals(r.valueOf(part.words)) != truthOf(false):
			ways = append(ways, r.followAll(s.parts[i:], w)...)
		}
	}
	return append(ways, r.followAll(fromDefault, w)...)
}

// returning follows the return of a value.
func (r *reading) returning(code words, start way) []way {
	code = withoutWrapping(code)
	if condition, sign, choices := code.cut("?"); sign != "" {
		then, _, otherwise := choices.cut(":")
		parts := []statement{{kind: returning, words: then}, {kind: returning, words: otherwise}}
		return r.follow(statement{branching, condition, parts}, start)
	}
	arguments, rest := code.bracketed(1)
	isCall := code.at(1) == "(" && len(rest) == 0
	if isCall && r.canEnter(code[0]) {
		return each(r.calls(arguments, start), func(w way) []way { return r.enter(code[0], arguments, w) })
	}
	return each(r.calls(code, start), func(w way) []way {
		w.progress, w.value = returned, r.valueOf(code)
		if w.value.kind == unknown && isCall {
			w.value.name = code[0]
		}
		return []way{w}
	})
}

func (r *reading) canEnter(name string) bool {
	_, isDefined := r.functions[name]
	_, isToken := r.tokens.named(name) // make_NUMBER is the usual name for a function that makes a NUMBER
	return isDefined && !isToken && !slices.Contains(r.open, name)
}

// enter follows a function of the file up to its return.
func (r *reading) enter(name string, arguments words, start way) (ways []way) {
	r.within(name, func() {
		r.spend(len(r.functions[name].body))
		body := r.expanded(r.functions[name].applied(arguments.list()))
		ways = r.follow(blockOf(body, 0), start)
	})
	for i, w := range ways {
		if w.doubt != start.doubt || w.progress == returned {
			ways[i].helper = name
		}
	}
	return ways
}
