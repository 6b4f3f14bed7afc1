package english_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile/english"
)

func TestWords(t *testing.T) {
	ofText := func(test func([]string) bool) func(string) bool {
		return func(text string) bool { return test(strings.Split(text, "+")) }
	}
	for name, c := range map[string]struct {
		test    func(string) bool
		yes, no string
	}{
		"plain":      {english.IsPlainWord, "word Word well-known é", "WORD camelCase a_b x1 -a"},
		"quantifier": {english.IsQuantifier, "any Every", "a some"},
		"opener":     {english.OpensDescription, "a One sequence", "letter if"},
		"character":  {english.MeansCharacter, "char byte", "letter"},
		"keyword":    {english.IsKeyword, "if end of", "number If"},
		"sure":       {english.IsSureKeyword, "if return", "end of"},
		"characters": {ofText(english.SpeaksOfCharacters), "any+sign a+digit one+char", "line+number"},
		"sentence":   {ofText(english.IsSentence), "an+integer name+of+file", "an letter+digit"},
	} {
		for word := range strings.FieldsSeq(c.yes + " " + c.no) {
			if want := strings.Contains(" "+c.yes+" ", " "+word+" "); c.test(word) != want {
				t.Errorf("%s: %q gives %t", name, word, !want)
			}
		}
	}
}
