package infer

import (
	"slices"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// several stands for any length above one.
const several = 2

// traits describe the texts that an expression matches. They may say too much of an exception or a pattern.
type traits struct {
	// chars holds the characters of the texts, and first and last those at their ends.
	chars, first, last automaton.Set
	// spaces holds the white space outside comments.
	spaces automaton.Set
	// longest is 0, 1 or several.
	longest    int
	canBeEmpty bool
	// fitsInLine is set if some text has no line end.
	fitsInLine bool
	// hasText is set if there is more to it than white space and comments.
	hasText bool
}

var emptyTraits = traits{canBeEmpty: true, fitsInLine: true}

// coarse folds what lies beyond ASCII into a few characters, as guesses only ask whether there are few, many or all.
// So a set stays small, and can grow only so often.
func coarse(chars automaton.Set) automaton.Set {
	const standIns = 16
	if !chars.Meets(notASCII) {
		return chars
	}
	wide := chars.Intersect(notASCII)
	folded := chars.Without(notASCII)
	if wide.Contains(unicode.MaxRune) {
		return folded.Union(notASCII)
	}
	for i := range min(wide.Size(), standIns) {
		folded = folded.Union(automaton.One(notASCII[0].Lo + wide.At(i)%standIns))
	}
	return folded
}

func traitsOfChar(chars automaton.Set) traits {
	chars = coarse(chars)
	return traits{
		chars: chars, first: chars, last: chars,
		spaces:     chars.Intersect(spaces),
		longest:    1,
		fitsInLine: !isWithin(chars, lineEnds),
		hasText:    !isWithin(chars, spaces),
	}
}

// union makes no new set if one holds the other, as is mostly the case here.
func union(a, b automaton.Set) automaton.Set {
	switch {
	case holdsAll(a, b):
		return a
	case holdsAll(b, a):
		return b
	}
	return a.Union(b)
}

func holdsAll(whole, part automaton.Set) bool {
	for _, span := range part {
		for len(whole) > 0 && whole[0].Hi < span.Hi {
			whole = whole[1:]
		}
		if len(whole) == 0 || whole[0].Lo > span.Lo {
			return false
		}
	}
	return true
}

func (t traits) or(other traits) traits {
	return traits{
		chars:      union(t.chars, other.chars),
		first:      union(t.first, other.first),
		last:       union(t.last, other.last),
		spaces:     union(t.spaces, other.spaces),
		longest:    max(t.longest, other.longest),
		canBeEmpty: t.canBeEmpty || other.canBeEmpty,
		fitsInLine: t.fitsInLine || other.fitsInLine,
		hasText:    t.hasText || other.hasText,
	}
}

func (t traits) then(next traits) traits {
	both := t.or(next)
	if !t.canBeEmpty {
		both.first = t.first
	}
	if !next.canBeEmpty {
		both.last = next.last
	}
	both.longest = min(t.longest+next.longest, several)
	both.canBeEmpty = t.canBeEmpty && next.canBeEmpty
	both.fitsInLine = t.fitsInLine && next.fitsInLine
	return both
}

func (t traits) equals(other traits) bool {
	sameEnds := slices.Equal(t.first, other.first) && slices.Equal(t.last, other.last)
	sameChars := slices.Equal(t.chars, other.chars) && slices.Equal(t.spaces, other.spaces)
	sameLength := t.longest == other.longest && t.canBeEmpty == other.canBeEmpty
	return sameEnds && sameChars && sameLength && t.fitsInLine == other.fitsInLine && t.hasText == other.hasText
}

// isLayout reports whether the texts are white space, perhaps with comments.
func (t traits) isLayout() bool { return !t.hasText && len(t.spaces) > 0 }

// survey finds the traits of all rules. A rule is looked at again only if the traits of one that it names have grown.
func (s *ruleSet) survey() {
	s.known = nil
	users := map[*rule][]*rule{}
	for _, r := range s.all {
		r.traits = traits{}
		for _, used := range s.namedIn(r.body) {
			users[used] = append(users[used], r)
		}
	}
	var queue []*rule
	isQueued := map[*rule]bool{}
	enqueue := func(rules []*rule) {
		for _, r := range rules {
			if !isQueued[r] {
				isQueued[r] = true
				queue = append(queue, r)
			}
		}
	}
	s.eachGroup(func(group []*rule, _ bool) { enqueue(group) })
	for ; len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		isQueued[r] = false
		if found := s.traitsOfRule(r); !found.equals(r.traits) {
			r.traits = found
			enqueue(users[r])
		}
	}
	s.known = map[*syntax.Expr]traits{}
}

func (s *ruleSet) traitsOfRule(r *rule) traits {
	found := s.traitsOf(r.body)
	if r.isComment {
		found.hasText = false
		found.spaces = nil
	}
	found.hasText = found.hasText || r.isIndentation || r.isEnd
	return found
}

func (s *ruleSet) traitsOf(e *syntax.Expr) traits {
	if found, ok := s.known[e]; ok {
		return found
	}
	found := s.findTraits(e)
	if s.known != nil {
		s.known[e] = found
	}
	return found
}

func (s *ruleSet) findTraits(e *syntax.Expr) traits {
	found := emptyTraits
	switch e.Kind {
	case syntax.Literal:
		found = s.traitsOfLiteral(e)
	case syntax.Class:
		found = traitsOfChar(e.Set)
	case syntax.Pattern:
		found = s.traitsOfPattern(e)
	case syntax.Sequence:
		for _, part := range e.Parts {
			found = found.then(s.traitsOf(part))
		}
	case syntax.Choice:
		found = traits{}
		for _, part := range e.Parts {
			found = found.or(s.traitsOf(part))
		}
	case syntax.Repeat:
		found = s.traitsOfRepeat(e)
	case syntax.Except:
		found = s.traitsOf(e.Parts[0])
	default:
		found = traits{longest: several, hasText: true}
		if r := s.of(e); r != nil {
			found = r.traits
		}
	}
	return found
}

func (s *ruleSet) traitsOfLiteral(e *syntax.Expr) traits {
	found, isKnown := s.terminals[e]
	if isKnown {
		return found
	}
	found = emptyTraits
	for _, c := range e.Text {
		found = found.then(traitsOfChar(automaton.One(c.Rune())))
	}
	s.terminals[e] = found
	return found
}

func (s *ruleSet) traitsOfRepeat(e *syntax.Expr) traits {
	found := s.traitsOf(e.Parts[0])
	if e.Max != 1 {
		found = found.then(found)
	}
	if e.Min == 0 {
		found = found.or(emptyTraits)
	}
	return found
}

func (s *ruleSet) traitsOfPattern(e *syntax.Expr) traits {
	if found, ok := s.patterns[e.Name]; ok {
		return found
	}
	found := traits{longest: several, hasText: true}
	if dfa, err := automaton.Compile(e.Regexp, anyChar); err == nil && !dfa.Empty() {
		found = traitsOfChar(dfa.Used())
		found.first = coarse(dfa.Next(automaton.Start))
		found.canBeEmpty = dfa.Matches("")
		found.fitsInLine = !found.chars.Meets(lineEnds) || !dfa.Within(lineEnds.Complement()).Empty()
		if !dfa.OneChar() {
			found.longest = several
		}
	}
	s.patterns[e.Name] = found
	return found
}
