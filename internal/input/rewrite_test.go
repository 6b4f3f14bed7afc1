package input_test

import (
	"cmp"
	"strings"
	"testing"
	"testing/iotest"

	"earley/internal/input"
	"earley/internal/source"
)

func keepingDecoder(t *testing.T, label string) *input.Decoder {
	t.Helper()
	encoding, err := source.LookupEncoding(label)
	if err != nil {
		t.Fatal(err)
	}
	return &input.Decoder{Encoding: encoding, KeepsOriginal: true}
}

func TestARevisionKeepsAllOtherBytes(t *testing.T) {
	tests := []struct {
		name, encoding, data string
		// The last old in the text becomes written. want is empty where that is refused.
		old, written, want string
	}{
		{"mark and mixed line ends", "", "\uFEFFa\r\nb\nx\r\n", "x", "y", "\uFEFFa\r\nb\ny\r\n"},
		{"just after the mark", "", "\uFEFFx", "x", "y", "\uFEFFy"},
		{"a line end goes whole", "", "a\r\nb", "\n", "", "ab"},
		{"a new line end is like the first", "", "a\r\nx", "x", "\n", "a\r\n\r\n"},
		{"UTF-16 by its mark", "", "\xFF\xFEa\x00\r\x00\n\x00x\x00", "x", "é", "\xFF\xFEa\x00\r\x00\n\x00\xE9\x00"},
		{"a surrogate pair", "utf-16be", "\xD8\x3D\xDE\x00\x00x", "x", "y", "\xD8\x3D\xDE\x00\x00y"},
		{"UTF-32", "utf-32be", "\x00\x00\x00a\x00\x00\x00x", "x", "y", "\x00\x00\x00a\x00\x00\x00y"},
		{"latin1", "latin1", "\xE9x", "x", "ü", "\xE9\xFC"},
		{"a byte that has no way back", "cp1252", "\x81x\x80", "x", "y", "\x81y\x80"},
		{"a character with two codes", "sjis", "\x87\x90x\x81\xE0", "x", "y", "\x87\x90y\x81\xE0"},
		{"shift states", "iso-2022-jp", "\x1B$B$\"$$\x1B(B", "い", "y", "\x1B$B$\"\x1B(By"},
		{"a character that the encoding lacks", "latin1", "x", "x", "→", ""},
		{"a CR that would join a line end", "", "\rx\n", "x", "", ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			text, err := keepingDecoder(t, test.encoding).Read("", strings.NewReader(test.data), 0, nil)
			if err != nil {
				t.Fatal(err)
			}
			if same, err := text.Revise(nil); same.New() != test.data {
				t.Errorf("without changes: got %q, %v", same.New(), err)
			}
			at := strings.LastIndex(text.File.Text, test.old)
			got, err := text.Revise([]input.Change{{Start: at, End: at + len(test.old), Text: test.written}})
			if got.New() != cmp.Or(test.want, test.data) || (err != nil) != (test.want == "") {
				t.Errorf("got %q, %v; want %q", got.New(), err, test.want)
			}
		})
	}
}

func TestRevisedLinesMakeUpTheInput(t *testing.T) {
	// Each line that is not blank gains a semicolon after its first character.
	for _, test := range []struct{ name, encoding, data, want string }{
		{"UTF-8", "", "\uFEFFa\r\n\r\n  \nb\nc", "\uFEFFa;\r\n\r\n  \nb;\nc;"},
		{"a character with two codes", "sjis", "a\x87\x90\n\nb\x81\xE0\n", "a;\x87\x90\n\nb;\x81\xE0\n"},
		{"bytes that cannot be decoded", "sjis", "a\x81\nb\xFF", "a;\x81\nb;\xFF"},
		{"shift states", "iso-2022-jp", "a\x1B$B$\"\x1B(B\nb\x1B(B", "a;\x1B$B$\"\x1B(B\nb;\x1B(B"},
		{"the bytes of a line end in two other characters", "",
			"\xFF\xFEa\x00\x15\x0A\x00\x4E\n\x00b\x00", "\xFF\xFEa\x00;\x00\x15\x0A\x00\x4E\n\x00b\x00;\x00"},
	} {
		t.Run(test.name, func(t *testing.T) {
			var parts []input.Revision
			reader := iotest.OneByteReader(strings.NewReader(test.data))
			for lines, err := range keepingDecoder(t, test.encoding).Batches("", reader, nil) {
				if err != nil {
					t.Fatal(err)
				}
				for line := range lines.All() {
					parts = append(parts, withSemicolon(t, line))
				}
			}
			if got := input.Join(parts); got.Old != test.data || got.New() != test.want {
				t.Errorf("%q becomes %q, want %q", got.Old, got.New(), test.want)
			}
		})
	}
}

func withSemicolon(t *testing.T, line input.Text) input.Revision {
	t.Helper()
	if _, err := line.Revise([]input.Change{{Text: "\n"}}); err == nil {
		t.Errorf("the line %q was split", line.File.Text)
	}
	var changes []input.Change
	if !line.IsBlank {
		changes = []input.Change{{Start: 1, End: 1, Text: ";"}}
	}
	revision, err := line.Revise(changes)
	if err != nil {
		t.Fatal(err)
	}
	return revision
}
