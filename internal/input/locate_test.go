package input_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"earley/internal/input"
	"earley/internal/source"
)

// savedChar is a character of a text, with its place in the file that was made of it.
type savedChar struct {
	text       string
	position   source.Position
	start, end int64
}

// randomFile saves random characters one by one, so that the place of each is known.
func randomFile(t *testing.T, random *rand.Rand, e source.Encoding, alphabet string) (data string, chars []savedChar) {
	t.Helper()
	save := func(text string) {
		if !e.IsUTF8() {
			var err error
			if text, err = e.Codec().NewEncoder().String(text); err != nil {
				t.Fatal(err)
			}
		}
		data += text
	}
	if e.IsUnicode() && random.IntN(2) == 0 {
		save(source.ByteOrderMark)
	}
	letters := strings.Split(alphabet+"\n", "")
	position := source.Position{Line: 1, Column: 1}
	for range random.IntN(600) {
		char := savedChar{text: letters[random.IntN(len(letters))], position: position, start: int64(len(data))}
		position.Column++
		if char.text == "\n" {
			position = source.Position{Line: position.Line + 1, Column: 1}
			save(strings.Repeat("\r", random.IntN(2)))
		}
		save(char.text)
		char.end = int64(len(data))
		chars = append(chars, char)
	}
	return data, chars
}

// checkChars holds the characters of a text to the first of some saved ones, and returns the rest of those.
func checkChars(t *testing.T, text input.Text, chars []savedChar) []savedChar {
	t.Helper()
	locator := text.Locator()
	for at, c := range text.File.Text {
		char := chars[0]
		chars = chars[1:]
		want := source.Location{Start: char.position, End: char.position, StartByte: char.start, EndByte: char.end}
		want.End.Column++
		if c == '\n' {
			want.End = source.Position{Line: char.position.Line + 1, Column: 1}
		}
		if got := locator.Locate(source.Offset(at), source.Offset(at+len(char.text))); got != want {
			t.Fatalf("%s: %q is located at %v, want %v", text.Encoding.Name, c, got, want)
		}
	}
	return chars
}

func checkLines(t *testing.T, decoder *input.Decoder, r io.Reader, chars []savedChar) {
	t.Helper()
	for lines, err := range decoder.Batches("in", r, nil) {
		if err != nil {
			t.Fatal(err)
		}
		for line := range lines.All() {
			for chars[0].text == "\n" {
				chars = chars[1:]
			}
			chars = checkChars(t, line, chars)
		}
	}
	for _, char := range chars {
		if char.text != "\n" {
			t.Fatalf("%v is in no line", char)
		}
	}
}

func TestEachCharacterIsLocatedWhereItWasSaved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, c := range []struct{ encoding, alphabet string }{
		{"utf-8", "abé語😀"}, {"utf-16le", "abé語😀ਊ"}, {"utf-16be", "abé語😀"}, {"utf-32le", "aé😀"},
		{"windows-1252", "abé€"}, {"shift_jis", "ab語ｱ"}, {"gb18030", "aé語😀"},
	} {
		encoding, err := source.LookupEncoding(c.encoding)
		if err != nil {
			t.Fatal(err)
		}
		decoder := &input.Decoder{Encoding: encoding, KeepsPlaces: true}
		for range 20 {
			data, chars := randomFile(t, random, encoding, c.alphabet)
			text, err := decoder.Read("in", strings.NewReader(data), 0, nil)
			if err != nil {
				t.Fatal(err)
			}
			if left := checkChars(t, text, chars); len(left) > 0 {
				t.Fatalf("%s: %d characters were not read", c.encoding, len(left))
			}
			checkLines(t, decoder, strings.NewReader(data), chars)
			checkLines(t, decoder, iotest.OneByteReader(strings.NewReader(data)), chars)
		}
	}
}

func TestWhatIsKeptIsLocatedAsText(t *testing.T) {
	const data = source.ByteOrderMark + "é\r\nb"
	for _, c := range []struct {
		decoder input.Decoder
		column  int
	}{
		{input.Decoder{KeepsPlaces: true, Exact: true}, 3},
		{input.Decoder{KeepsPlaces: true, Binary: true}, 6},
	} {
		text, err := c.decoder.Read("in", strings.NewReader(data), 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		want := source.Location{
			Start: source.Position{Line: 1, Column: c.column}, End: source.Position{Line: 2, Column: 2},
			StartByte: 5, EndByte: 8,
		}
		if got := text.Locator().Locate(5, 8); got != want {
			t.Errorf("%+v: got %v, want %v", c.decoder, got, want)
		}
	}
}
