package notation

// No reader knows %import. Its lines are left blank before a file is detected and read, so it works alike in every
// notation. A line within a comment must not count. To tell, each line is put back in turn: a real one is a fault to
// the reader, and one in a comment is not. That takes a reading for each line, so their number is limited.

import (
	"fmt"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const mostImports = 1000

// importLine is a line that begins with %import, from that word to its end.
type importLine struct {
	at       source.Pos
	from, to int
}

func findImportLines(start *syntax.Scanner) []importLine {
	if !strings.Contains(start.Rest(), reading.ImportDirective) {
		return nil
	}
	var lines []importLine
	s := start.Copy()
	for !s.AtEnd() {
		s.SkipSpace()
		if reading.PeekPercentWord(s) == reading.ImportDirective {
			from := len(s.Before(s.Pos()))
			lines = append(lines, importLine{at: s.Pos(), from: from, to: from + len(s.RestOfLine())})
		}
		s.SkipLine()
	}
	return lines
}

// withoutLines returns a text in which spaces stand for some lines.
func withoutLines(text string, lines []importLine) string {
	blanked := []byte(text)
	for _, line := range lines {
		copy(blanked[line.from:], strings.Repeat(" ", line.to-line.from))
	}
	return string(blanked)
}

// readImports reads those of the lines that are not in a comment. written is the text that still has them.
func (f *subject) readImports(name Name, written *syntax.Scanner, lines []importLine) []syntax.Import {
	if len(lines) > mostImports {
		written.Fail(lines[mostImports].at, fmt.Sprintf("a file can have at most %d imports", mostImports))
	}
	var imports []syntax.Import
	blanked := f.start.Text()
	for _, line := range lines {
		restored := blanked[:line.from] + written.Text()[line.from:line.to] + blanked[line.to:]
		if reading.Run(f.start.Over(restored), f.reader(name)).Fault != nil {
			imports = append(imports, readImport(written.Copy(), line))
		}
	}
	return imports
}

func readImport(s *syntax.Scanner, line importLine) syntax.Import {
	const hint = `an import looks like this: %import "common.bnf"`
	s.Seek(line.at)
	s.Accept(reading.ImportDirective)
	s.SkipBlanks()
	if !lexeme.AtQuote(s) {
		s.FailExpecting("the name of a file in quotes", hint)
	}
	path := lexeme.Quoted(s, lexeme.NoEscapes).Text.String()
	if path == "" {
		s.Fail(line.at, "this import names no file", hint)
	}
	s.SkipBlanks()
	if !s.AtLineEnd() && !s.At(";", "#", "//", "/*", "(*") {
		s.FailExpecting("the end of the line", "give each file an %import of its own")
	}
	return syntax.Import{Path: path, At: line.at}
}
