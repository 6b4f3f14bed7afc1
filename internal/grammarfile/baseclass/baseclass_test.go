package baseclass_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/baseclass"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func checkAlone(t *testing.T, name string) {
	t.Helper()
	file := baseclass.Open(name)
	if !strings.HasPrefix(file.Text, "# ") {
		t.Errorf("%s does not begin with a comment", name)
	}
	scanner := syntax.NewScanner(file, new(source.FileSet).Add(file))
	result := notation.Read(scanner, notation.Request{Name: notation.BNF})
	if result.Fault != nil || len(result.Doc.Warnings) > 0 {
		t.Errorf("%s has the fault %v and the warnings %v", name, result.Fault, result.Doc.Warnings)
	}
}

// A grammar that names a class but has none of its tokens must still load.
func TestEverySideFileLoadsWithAStrangersGrammar(t *testing.T) {
	for _, name := range baseclass.Names() {
		checkAlone(t, name)
		class, _, _ := strings.Cut(name, "-")
		text := "lexer grammar L; options { superClass = some.where." + class + "; } A : 'a' ;"
		loaded, err := grammarfile.Load(&source.File{Name: "L.g4", Text: text}, grammarfile.Options{})
		if err != nil {
			t.Errorf("%s: %v", class, err)
			continue
		}
		isChosen := len(loaded.SideFiles) == 1 && strings.HasPrefix(loaded.SideFiles[0].Name, class)
		if len(loaded.Errors()) > 0 || !isChosen {
			t.Errorf("%s has the errors %v and the side files %v", class, loaded.Errors(), loaded.SideFiles)
		}
	}
}

func TestAnUnknownClassHasNoSideFile(t *testing.T) {
	for _, class := range []string{"Unknown", "", "../files/Python3ParserBase"} {
		if baseclass.Open(class) != nil {
			t.Errorf("%q has a side file", class)
		}
	}
}
