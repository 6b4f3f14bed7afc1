package source

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestPlacesAgreeWithCountingFromTheStart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "é", "語", "😀", "\x80", "\xe9"}
	for _, lineLength := range []int{3, 300, 5000} {
		var b strings.Builder
		for range 2000 {
			b.WriteString(pieces[random.IntN(len(pieces))])
			if random.IntN(lineLength) == 0 {
				b.WriteByte('\n')
			}
		}
		file := &File{Text: b.String() + "z"}
		for at := range file.Text {
			start := strings.LastIndexByte(file.Text[:at], '\n') + 1
			want := Position{strings.Count(file.Text[:at], "\n") + 1, utf8.RuneCountInString(file.Text[start:at]) + 1}
			if got := file.Position(Offset(at)); got != want {
				t.Fatalf("offset %d is at %v, want %v", at, got, want)
			}
			rest, _, _ := strings.Cut(file.Text[at:], "\n")
			if before, after := file.Line(Offset(at)); before != file.Text[start:at] || after != rest {
				t.Fatalf("the line at offset %d is %q + %q", at, before, after)
			}
		}
	}
}

func TestAPlaceOnALongLineIsFoundFromNearby(t *testing.T) {
	file := &File{Text: strings.Repeat("語", 100_000)}
	for at := Offset(0); int(at) <= len(file.Text); at += 300 {
		index := file.landmarkBefore(at)
		if read := at - file.landmarks[index].at; read > landmarkSpacing+utf8.UTFMax {
			t.Fatalf("finding offset %d reads %d bytes", at, read)
		}
	}
}
