package yacc_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"bison", "g.y", "%{ int n; %}\n%token <n> NUM 300 LE \"<=\"\n%precedence '-'\n%left \"<=\"\n%%\n" +
			"e[r]: e \"<=\" { f('}'); } e | '-' e %prec '-' | NUM { $$ = 1; } | error '\\n' ;;\n%%\nint main() {",
		"yacc tokens", counts{"NUM LE - NUM LE NUM": 1, "NUM <= NUM": 0},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzYacc(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.Yacc)
}
