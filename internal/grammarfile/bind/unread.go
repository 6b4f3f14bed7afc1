package bind

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// longestSource is how much of some code a message shows.
const longestSource = 50

// Unread is code that is not understood. A predicate of this kind counts as true, and an action does only what its
// reader assumes.
type Unread struct {
	At source.Pos
	// What names the code for a message.
	What string
	// Doubt is as in syntax.Call.
	Doubt string
	// Class is set for a whole class. Any other code stands in a Rule, which is a part of some Tokens or of none.
	Class  syntax.BaseClass
	Rule   string
	Tokens []string
	// Lacks is what a side file needs for the code, and the grammar does not have. If that is empty, Directive is the
	// beginning of one that would settle the code.
	Lacks, Directive string
}

// Message says that the code is not understood.
func (u Unread) Message() string {
	if u.Doubt != "" {
		return u.What + " " + u.Doubt
	}
	return u.What + " is not understood"
}

// WhatAndWhere names the code with its rule. The action of a scanner is already named by its pattern.
func (u Unread) WhatAndWhere() string {
	if u.Doubt != "" {
		return u.What
	}
	return u.What + " in <" + u.Rule + ">"
}

// Remedy says how the user can give the code a meaning.
func (u Unread) Remedy() string {
	switch {
	case u.Lacks != "":
		return u.What + " needs " + u.Lacks + ", which this grammar lacks: override it in a file for --with"
	case u.Class.Name != "":
		return "no code is run: say what the class does in a file " + u.Class.Name + ".bnf, and name that with --with"
	}
	return "no code is run: say what it does with " + u.Directive + " ... in a file, and name that with --with"
}

// leaveOut records a call as not understood. word is that of the directive that would settle it.
func (b *binder) leaveOut(call *syntax.Call, word string) {
	written := strings.Join(strings.Fields(call.Source), " ")
	u := Unread{At: call.At, What: call.Name, Rule: b.names.tokenOf(b.rule), Directive: word + " " + call.Name}
	switch {
	case call.Doubt != "":
		u.What = "the action of " + source.Shorten(written, longestSource)
		u.Doubt = call.Doubt
		u.Directive = word + " " + cmp.Or(call.Name, strconv.Quote(call.Source))
	case call.Name != "":
	case word == actionWord:
		u.What = "{" + source.Shorten(written, longestSource) + "}"
		u.Directive = word + " " + u.Rule
	default:
		u.What = "{" + source.Shorten(written, longestSource) + "}?"
		u.Directive = word + " " + strconv.Quote(written)
	}
	b.unread = append(b.unread, u)
}

// leaveOutLacking records that the code of the present rule needs what the grammar does not have. call is nil if the
// code says so itself.
func (b *binder) leaveOutLacking(call *syntax.Call, at source.Pos, lacks string) {
	rule := b.names.tokenOf(b.rule)
	u := Unread{At: at, What: "the code of <" + rule + ">", Rule: rule, Lacks: lacks}
	if call != nil {
		u.At = call.At
	}
	if call != nil && call.Name != "" {
		u.What = call.Name
	}
	b.unread = append(b.unread, u)
}

// allUnread returns each piece of such code once, in the order of the files.
func (b *binder) allUnread() []Unread {
	slices.SortStableFunc(b.unread, func(x, y Unread) int { return int(x.At - y.At) })
	all := slices.CompactFunc(b.unread, func(x, y Unread) bool { return x.At == y.At })
	if len(all) == 0 {
		return nil
	}
	tokensWith := b.names.tokensByPart()
	for i := range all {
		all[i].Tokens = tokensWith[all[i].Rule]
	}
	return all
}
