package start_test

import (
	"maps"
	"strings"
	"testing"

	"earley/internal/grammarfile/start"
	"earley/internal/grammarfile/syntax"
)

// document makes rules of a text such as "s a b; a b; b", in which each rule is its name and the names that it uses.
func document(text string) *syntax.Document {
	doc := &syntax.Document{}
	for rule := range strings.SplitSeq(text, ";") {
		var names []*syntax.Expr
		for name := range strings.FieldsSeq(rule) {
			names = append(names, syntax.NewName(0, name))
		}
		doc.Rules = append(doc.Rules, syntax.Rule{Name: names[0], Alternatives: names[1:]})
	}
	return doc
}

func nameOf(e *syntax.Expr) string {
	if e == nil {
		return ""
	}
	return e.Name
}

func TestARuleNamedStartIsTakenAsThePolicySays(t *testing.T) {
	for _, c := range []struct {
		rules  string
		policy syntax.StartPolicy
		want   string
	}{
		{"digit; start digit", syntax.StartUnlessInner, "start"},
		{"digit; Start digit", syntax.StartUnlessInner, "Start"},
		{"item start; start item", syntax.StartUnlessInner, "start"},
		{"range start; start", syntax.StartUnlessInner, ""},
		{"file a b; a; b; start", syntax.StartUnlessInner, "start"},
		{"digit; range start; start digit", syntax.StartUnlessInner, "start"},
		{"range start; start", syntax.AlwaysStart, "start"},
		{"digit; start digit", syntax.AlwaysFirst, ""},
		{"a; b", syntax.AlwaysStart, ""},
	} {
		doc := document(c.rules)
		doc.Starts = c.policy
		if got := nameOf(start.Named(doc)); got != c.want {
			t.Errorf("%q names %q under policy %d, want %q", c.rules, got, c.policy, c.want)
		}
		doc.Start = syntax.NewName(0, "declared")
		if got := nameOf(start.Named(doc)); got != "declared" {
			t.Errorf("%q overrides the declaration with %q", c.rules, got)
		}
	}
}

func TestLikeliestAndWider(t *testing.T) {
	for _, c := range []struct{ rules, likeliest, wider string }{
		{"s a; a", "s", ""},
		{"digit; number digit", "number", "number"},
		{"s a b; a; b; other a b c; c", "s", "other"}, // standing first outweighs one more rule
		{"e a b; a; b; program a", "e", ""},
		{"d; e d program; program e", "program", "program"},
		{"d; e d complete-e; complete-e e", "e", "complete-e"},
		{"d; token d", "token", ""},
		{"a; a b; b", "a", ""},
	} {
		doc := document(c.rules)
		wider := start.Wider(doc, func(name string) bool { return name != "token" }, countReached(doc))
		if got := start.Likeliest(doc).Name; got != c.likeliest || nameOf(wider) != c.wider {
			t.Errorf("%q gives %q and %q, want %q and %q", c.rules, got, nameOf(wider), c.likeliest, c.wider)
		}
	}
}

func TestHeaviestDescribesItsCandidates(t *testing.T) {
	var got []start.Candidate
	start.Heaviest(document("a a b; b; c"), func(c start.Candidate) int {
		got = append(got, c)
		return 1
	})
	want := [...]start.Candidate{{Name: "a", IsFirst: true}, {Name: "b", IsUsed: true, IsCovered: true}, {Name: "c"}}
	if len(got) != len(want) || [len(want)]start.Candidate(got) != want {
		t.Errorf("the candidates are %v, want %v", got, want)
	}
}

// countReached returns a measure of how many rules a name reaches.
func countReached(doc *syntax.Document) func(name string) int {
	return func(name string) int {
		reached := map[string]bool{name: true}
		for range doc.Rules {
			for _, rule := range doc.Rules {
				if reached[rule.Name.Name] {
					maps.Copy(reached, syntax.UsedNames(rule))
				}
			}
		}
		return len(reached)
	}
}
