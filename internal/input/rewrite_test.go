package input_test

import (
	"strings"
	"testing"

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

func TestRewriteKeepsAllOtherBytes(t *testing.T) {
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
			if same, err := text.Rewrite(nil); same != test.data {
				t.Errorf("without changes: got %q, %v", same, err)
			}
			at := strings.LastIndex(text.File.Text, test.old)
			got, err := text.Rewrite([]input.Change{{Start: at, End: at + len(test.old), Text: test.written}})
			if got != test.want || (err != nil) != (test.want == "") {
				t.Errorf("got %q, %v; want %q", got, err, test.want)
			}
		})
	}
}

func TestRewrittenLinesMakeUpTheInput(t *testing.T) {
	const data = "\uFEFFa\r\n\r\n  \nb\nc"
	var got strings.Builder
	for lines, err := range keepingDecoder(t, "").Batches("", strings.NewReader(data), nil) {
		if err != nil {
			t.Fatal(err)
		}
		for line := range lines.All() {
			var changes []input.Change
			if !line.IsBlank {
				changes = []input.Change{{Start: 1, End: 1, Text: ";"}}
			}
			text, err := line.Rewrite(changes)
			if err != nil {
				t.Fatal(err)
			}
			got.WriteString(text)
			if _, err := line.Rewrite([]input.Change{{Text: "\n"}}); err == nil {
				t.Errorf("the line %q was split", line.File.Text)
			}
		}
	}
	if want := "\uFEFFa;\r\n\r\n  \nb;\nc;"; got.String() != want {
		t.Errorf("got %q, want %q", got.String(), want)
	}
}
