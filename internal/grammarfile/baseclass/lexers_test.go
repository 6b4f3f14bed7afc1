package baseclass_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/source"
)

func TestLexersWithStateDoWhatTheirClassesDo(t *testing.T) {
	for _, c := range []struct {
		grammar            string
		accepted, rejected []string
	}{
		{
			`grammar G; options { superClass = LuaLexerBase; } s : NAME LONGSTRING? EOF ;
			NAME : [a-z]+ ; LONGSTRING : '[' INNER ']' ; fragment INNER : '=' INNER '=' | '[' .*? ']' ;
			COMMENT : '--' { HandleComment(); } -> skip ; SPACE : [ \n] -> skip ;`,
			[]string{"a -- b", "--[[ x\n]] a", "--[==[ ]] ]=] ]==] a [[b]]", "--[= x\na"},
			[]string{"-- a", "a --[[ x", "--[[ ]] ]] a"},
		},
		{
			`grammar G; options { superClass = PostgreSQLLexerBase; }
			s : (BEGIN TEXT* END | Integral '..' Integral) EOF ;
			Integral : [0-9]+ ; FAIL : [0-9]+ '..' { HandleNumericFail(); } ;
			BEGIN : '$' [a-z]* '$' { PushTag(); } -> pushMode(M) ;
			mode M; END : '$' [a-z]* '$' { IsTag() }? { PopTag(); } -> popMode ; TEXT : . ;`,
			[]string{"$$x$$", "$a$ $$ $b$ $a$", "1..2"},
			[]string{"$a$x$$", "$$x$$$$"},
		},
	} {
		l := grammartest.Load(t, "G.g4", c.grammar, grammarfile.Options{})
		for _, text := range c.accepted {
			if !l.Parse(text).Accepted {
				t.Errorf("%q is rejected by %s", text, c.grammar)
			}
		}
		for _, text := range c.rejected {
			if l.Parse(text).Accepted {
				t.Errorf("%q is accepted by %s", text, c.grammar)
			}
		}
	}
}

func TestAGrammarGetsTheVersionOfASideFileThatFitsIt(t *testing.T) {
	versions := map[string]string{"NEWLINE": "PythonLexerBase-2.7", "LINE_BREAK": "PythonLexerBase-mixed"}
	for lineEnd, want := range versions {
		text := "grammar G; options { superClass = PythonLexerBase; } tokens { INDENT, DEDENT, " + lineEnd + " }" +
			"s : 'a' " + lineEnd + " INDENT s DEDENT | ;"
		loaded, err := grammarfile.Load(&source.File{Name: "G.g4", Text: text}, grammarfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(loaded.SideFiles) != 1 || loaded.SideFiles[0].Name != want || len(loaded.Unread) > 0 {
			t.Errorf("with %s the side files are %v, and %v is left", lineEnd, loaded.SideFiles, loaded.Unread)
		}
	}
}
