package baseclass_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/baseclass"
	"earley/internal/source"
)

// A grammar that names a class but has none of its tokens must still load.
func TestEverySideFileLoadsWithAStrangersGrammar(t *testing.T) {
	for _, class := range baseclass.Names() {
		if text := baseclass.Open(class).Text; !strings.HasPrefix(text, "# ") {
			t.Errorf("%s does not begin with a comment", class)
		}
		text := "lexer grammar L; options { superClass = some.where." + class + "; } A : 'a' ;"
		loaded, err := grammarfile.Load(&source.File{Name: "L.g4", Text: text}, grammarfile.Options{})
		if err != nil {
			t.Errorf("%s: %v", class, err)
			continue
		}
		want := grammarfile.SideFile{Name: class, IsBuiltIn: true}
		if len(loaded.Errors()) > 0 || len(loaded.SideFiles) != 1 || loaded.SideFiles[0] != want {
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
