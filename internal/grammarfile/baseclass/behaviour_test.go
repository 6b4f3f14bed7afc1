package baseclass_test

// These small grammars call the methods of a class as its own grammar does.

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
)

const grammarOfGrammars = `lexer grammar G; options { superClass = LexerAdaptor; }
tokens { TOKEN_REF, RULE_REF }
OPTIONS : 'options{' ; RBRACE : '}' ; SEMI : ';' ; AT : '@' ; COLONCOLON : '::' ; COLON : ':' ;
BEGIN_ARGUMENT : '[' { handleBeginArgument(); } ;
ID : [a-zA-Z]+ ; SPACE : ' ' -> skip ;
mode Argument;
NESTED_ARGUMENT : '[' -> type(ARGUMENT_CONTENT), pushMode(Argument) ;
END_ARGUMENT : ']' { handleEndArgument(); } ;
ARGUMENT_CONTENT : . ;
mode LexerCharSet;
BODY : ~']'+ -> more ;
SET : ']' -> popMode ;
parser grammar P;
s : (AT RULE_REF | lexical | syntactic)* EOF ;
lexical : TOKEN_REF (OPTIONS RULE_REF SEMI RBRACE)? COLON (RULE_REF | SET)* SEMI ;
syntactic : RULE_REF COLON (TOKEN_REF | BEGIN_ARGUMENT ARGUMENT_CONTENT* END_ARGUMENT)* SEMI ;`

const grammarOfSections = `lexer grammar G; options { superClass = BisonLexerBase; }
MARK : '%%' { NextMode(); } ; WORD : [a-z]+ ;
mode EpilogueMode;
REST : .+ ;
parser grammar P;
s : WORD MARK WORD (MARK REST)? EOF ;`

const grammarOfNumbers = `grammar G; options { superClass = Fortran90LexerBase; }
s : (REAL | INT '.or.' INT) EOF ;
REMARK : { IsColumnZero() }? 'c' ~[\n]* '\n' -> skip ;
REAL : [0-9]+ '.' { VerifyNotOperator() }? [0-9]* ;
INT : [0-9]+ ;`

func TestSideFilesDoWhatTheirClassesDo(t *testing.T) {
	for _, c := range []struct {
		grammar            string
		accepted, rejected []string
	}{
		{
			grammarOfGrammars,
			[]string{"A:[[]b[x];b:A[[]x];", "@x A:[[];", "A options{a;}:[[];"},
			[]string{"a:[[];", "A:[[]];"},
		},
		{grammarOfSections, []string{"a%%b", "a%%b%%?%%"}, []string{"a%%?"}},
		{grammarOfNumbers, []string{"1.", "1.or.2", "c x\n1.5"}, []string{"1.5c x\n"}},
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

func TestASideFileCanNameTheStartSymbol(t *testing.T) {
	l := grammartest.Load(t, "G.g4", `grammar G; options { superClass = Python3LexerBase; }
tokens { INDENT, DEDENT }
line : WORD NEWLINE EOF ; file_input : (WORD NEWLINE)* ;
WORD : [a-z]+ ; NEWLINE : '\n' ;`, grammarfile.Options{})
	if got := l.Grammar.Name(l.Grammar.Start); got != "file_input" {
		t.Errorf("the start symbol is %s", got)
	}
}
