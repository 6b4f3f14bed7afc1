package action

import (
	"cmp"
	"slices"
	"strconv"

	"earley/internal/grammarfile/syntax"
)

// Match is what is known of the text for which an action runs.
type Match struct {
	// IsEnd is set for <<EOF>>, and IsCatchAll for the rule that takes any character which no other does.
	IsEnd, IsCatchAll bool
	IsOneChar         bool
	// CommentEnd is set if it is the usual beginning of a comment that ends so.
	CommentEnd string
	// First is its first byte, if HasFirst is set.
	First    byte
	HasFirst bool
	// Text is all of it. If that is empty, it is none of the texts that the action compares it with.
	Text string
}

// Interest is what an action looks at in its match.
type Interest struct {
	First bool
	Texts []Compared
}

// Compared is a text that the match is compared with.
type Compared struct {
	Text        string
	IgnoresCase bool
}

// Outcome is what becomes of a match.
type Outcome uint8

const (
	// GoesOn makes no token.
	GoesOn Outcome = iota
	// Returns makes one.
	Returns
	// Rejects is for text that is reported as an error, or for which the parser has no token.
	Rejects
	// Ends tells the parser that the input ends here.
	Ends
)

// Less is a yyless. It keeps Count characters, or with FromEnd all but so many.
type Less struct {
	IsSet, FromEnd bool
	Count          int
}

// Effect is all that an action does to the tokens.
type Effect struct {
	Outcome Outcome
	Token   Token
	// Changes name their start conditions as flex does.
	Changes []syntax.ModeChange
	More    bool
	Less    Less
	// SkipsComment is set if it is taken to read on up to the CommentEnd of its match.
	SkipsComment bool
	// Doubt, if there is one, says what is not understood and what is assumed. It continues the words "the action".
	// Helper is the function in which the cause lies, or empty.
	Doubt, Helper string
}

// Equal reports whether two effects are the same, and have the same doubt.
func (e Effect) Equal(other Effect) bool { return e.actsAs(other) && e.Doubt == other.Doubt }

func (e Effect) actsAs(other Effect) bool {
	return e.Outcome == other.Outcome && e.Token == other.Token && e.More == other.More && e.Less == other.Less &&
		slices.Equal(e.Changes, other.Changes)
}

// EffectOf returns that of an action. It can be another for a match that differs in what the action looks at.
func (p *Program) EffectOf(code string, match Match) (effect Effect, interest Interest) {
	defer func() {
		switch cause := recover(); cause {
		case nil:
		case tooLarge{}:
			effect = Effect{Outcome: Rejects, Doubt: "is too large to follow, so its match is rejected"}
		default:
			panic(cause)
		}
	}()
	r := &reading{Program: p, match: match}
	ways := r.follow(blockOf(r.expanded(p.preprocess(split(code))), 0), way{})
	effect = r.ordinary(ways)
	switch {
	case effect.Doubt == readsOn && effect.Outcome == GoesOn && match.CommentEnd != "":
		effect.Doubt += ", so it is taken to skip a comment up to " + strconv.Quote(match.CommentEnd)
		effect.SkipsComment = true
	case effect.Doubt != "":
		effect.Doubt += ", so " + effect.assumption()
	}
	return effect, r.interest
}

// ordinary returns the effect for a text that is in order. A way that reports an error counts only if all do.
func (r *reading) ordinary(ways []way) Effect {
	var effects []Effect
	for _, w := range ways {
		if effect := r.effectOfWay(w); effect.Outcome != Rejects || !w.reports && w.progress != stopped {
			effects = append(effects, effect)
		}
	}
	if len(effects) == 0 {
		return Effect{Outcome: Rejects}
	}
	chosen := effects[0]
	for _, effect := range effects {
		if r.rank(effect) >= r.rank(chosen) {
			chosen = effect
		}
	}
	for _, effect := range effects {
		chosen.Doubt = cmp.Or(chosen.Doubt, effect.Doubt)
		chosen.Helper = cmp.Or(chosen.Helper, effect.Helper)
	}
	if chosen.Doubt == "" && slices.ContainsFunc(effects, func(e Effect) bool { return !e.actsAs(chosen) }) {
		chosen.Doubt = "depends on a condition"
	}
	return chosen
}

// rank is higher for an effect that is likelier to be the ordinary one. Of equals that is the last.
func (r *reading) rank(e Effect) int {
	switch {
	case e.Outcome == Returns && r.tokens.Used[e.Token]:
		return 3
	case e.Outcome == GoesOn && len(e.Changes) > 0:
		return 2
	case e.Outcome == GoesOn:
		return 1
	}
	return 0
}

func (r *reading) effectOfWay(w way) Effect {
	e := Effect{Changes: w.changes, Less: w.less, Doubt: w.doubt, Helper: w.helper}
	v := w.value
	if v.kind == unknown && w.handed.kind != unknown && w.progress != stopped {
		v = w.handed
		e.Doubt = cmp.Or(e.Doubt, "hands a token to "+w.helper+", which this file does not define")
	}
	switch {
	case w.progress == stopped:
		e.Outcome = Rejects
	case v.kind == unknown && w.progress == returned:
		e.Outcome = Rejects
		e.Doubt = cmp.Or(e.Doubt, "returns something that is not known as a token of the grammar")
		e.Helper = cmp.Or(e.Helper, v.name)
	case v.kind == unknown:
		e.More = w.more
		if w.reports || w.prints && r.match.IsCatchAll && len(w.changes) == 0 && !w.less.IsSet {
			e.Outcome = Rejects
		}
	case v.number > 0:
		r.returnTo(&e, v)
	case w.reports || r.match.IsCatchAll:
		e.Outcome = Rejects
	case r.match.IsEnd: // and so no further rule for the end is tried
		e.Changes = nil
	default:
		e.Outcome = Ends
	}
	if e.Outcome == Rejects {
		return Effect{Outcome: Rejects, Doubt: e.Doubt, Helper: e.Helper}
	}
	return e
}

// returnTo gives an effect the token that a positive value stands for.
func (r *reading) returnTo(e *Effect, v value) {
	if _, isHidden := r.tokens.named(v.name); v.kind == constant && isHidden {
		e.Doubt = cmp.Or(e.Doubt, "returns "+v.name+", which is also a start condition and hides the token")
	}
	hasNumber := func(name string) bool { return r.tokens.Numbers[name] == v.number }
	e.Outcome = Returns
	switch named := slices.IndexFunc(r.tokens.Names, hasNumber); {
	case v.kind == token:
		e.Token.Name = v.name
	case named >= 0:
		e.Token.Name = r.tokens.Names[named]
	case r.tokens.Used[Token{Char: rune(v.number)}]:
		e.Token.Char = rune(v.number)
	default:
		e.Outcome = Rejects
	}
}

// assumption words an effect.
func (e Effect) assumption() string {
	var text string
	switch e.Outcome {
	case Rejects:
		return "its match is rejected"
	case Ends:
		return "it is taken to end the input"
	case GoesOn:
		text = "it is taken to return nothing"
	default:
		text = "it is taken to return " + cmp.Or(e.Token.Name, strconv.QuoteRune(e.Token.Char))
	}
	for _, change := range e.Changes {
		if change.Kind == syntax.PopMode {
			text += " and to pop"
		} else {
			text += " and to enter " + change.To
		}
	}
	return text
}
