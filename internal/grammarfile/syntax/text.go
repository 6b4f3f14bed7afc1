package syntax

import "unicode"

// Char is a character of a literal. One from 0x80 to 0xFF remembers whether it was given by its number, as in \xe9:
// in bytes mode that is one byte, where the same character typed out is the bytes of its UTF-8.
type Char rune

// byNumber is added to such a character, which puts it beyond Unicode.
const byNumber = unicode.MaxRune + 1

// Numbered returns the character that was given by a number.
func Numbered(c rune) Char {
	if c > unicode.MaxASCII && c <= unicode.MaxLatin1 {
		return Char(c + byNumber)
	}
	return Char(c)
}

// Rune returns the character, however it was given.
func (c Char) Rune() rune { return rune(c) % byNumber }

// IsHighByte reports whether the character was given by a number from 0x80 to 0xFF.
func (c Char) IsHighByte() bool { return c >= byNumber }

// IsWide reports whether the character takes several bytes even in bytes mode.
func (c Char) IsWide() bool { return c > unicode.MaxASCII && c < byNumber }

// Text is the characters of a literal.
type Text []Char

// TextOf returns a text whose characters were all typed out.
func TextOf(typed string) Text {
	text := make(Text, 0, len(typed))
	for _, c := range typed {
		text = append(text, Char(c))
	}
	return text
}

func (t Text) String() string {
	runes := make([]rune, len(t))
	for i, c := range t {
		runes[i] = c.Rune()
	}
	return string(runes)
}
