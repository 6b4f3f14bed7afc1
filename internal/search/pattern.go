package search

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"earley/internal/lexer"
)

// Pattern is text with holes. The template of a rewrite has the same form.
type Pattern struct {
	Source string
	Pieces []Piece
}

// Piece is a hole, or the text between two holes.
type Piece struct {
	// Text has a dollar sign for each \$.
	Text          string
	IsHole, IsRun bool
	// Name is empty for a hole that has none, as $_ and $$$.
	Name string
}

// Parse reads a pattern or a template, which may be blank.
func Parse(text string) (*Pattern, error) {
	p := &Pattern{Source: text}
	for text != "" {
		hole, rest, isHole := cutHole(text)
		switch {
		case isHole:
			if err := p.addHole(hole); err != nil {
				return nil, err
			}
			text = rest
		case strings.HasPrefix(text, `\$`):
			p.addText("$")
			text = text[len(`\$`):]
		default:
			plain := 1 + strings.IndexAny(text[1:]+"$", `$\`)
			p.addText(text[:plain])
			text = text[plain:]
		}
	}
	return p, nil
}

// cutHole reads the hole that a text begins with. $this and $Name are none, as a name has no small letters.
func cutHole(text string) (hole Piece, rest string, found bool) {
	const nameChars = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	afterSign, isRun := strings.CutPrefix(text, "$$$")
	if !isRun {
		afterSign, found = strings.CutPrefix(text, "$")
		if !found {
			return hole, text, false
		}
	}
	rest = strings.TrimLeft(afterSign, nameChars)
	name := afterSign[:len(afterSign)-len(rest)]
	if name == "" && !isRun || beginsWithWord(rest) {
		return hole, text, false
	}
	if name == "_" {
		name = ""
	}
	return Piece{IsHole: true, IsRun: isRun, Name: name}, rest, true
}

func (p *Pattern) addHole(hole Piece) error {
	clashes := func(other Piece) bool { return other.Name == hole.Name && other.IsRun != hole.IsRun }
	if hole.Name != "" && slices.ContainsFunc(p.Pieces, clashes) {
		return fmt.Errorf("$%[1]s and $$$%[1]s need different names", hole.Name)
	}
	p.Pieces = append(p.Pieces, hole)
	return nil
}

func (p *Pattern) addText(text string) {
	if last := len(p.Pieces) - 1; last >= 0 && !p.Pieces[last].IsHole {
		p.Pieces[last].Text += text
		return
	}
	p.Pieces = append(p.Pieces, Piece{Text: text})
}

// IsBlank reports whether the pattern has only white space. Such a one matches nothing.
func (p *Pattern) IsBlank() bool { return strings.TrimSpace(p.Source) == "" }

// Has reports whether a hole has some name.
func (p *Pattern) Has(name string) bool {
	return name != "" && slices.ContainsFunc(p.Pieces, func(piece Piece) bool { return piece.Name == name })
}

// words returns those of the text, each of which a match must hold.
func (p *Pattern) words() []string {
	var words []string
	for _, piece := range p.Pieces {
		words = append(words, strings.FieldsFunc(piece.Text, func(c rune) bool { return !lexer.IsWordChar(c) })...)
	}
	return words
}

func (p *Pattern) endsInRun() bool {
	for _, piece := range slices.Backward(p.Pieces) {
		if piece.IsHole || strings.TrimSpace(piece.Text) != "" {
			return piece.IsRun
		}
	}
	return false
}

// hasSeveralParts reports whether a semicolon or a line break stands between two parts, outside all brackets.
func (p *Pattern) hasSeveralParts() bool {
	depth := 0
	hasPart, isParted := false, false
	for _, c := range p.Source {
		switch {
		case depth == 0 && (c == ';' || c == '\n'):
			isParted = hasPart
		case unicode.IsSpace(c):
		case isParted:
			return true
		default:
			hasPart = true
			depth += bracketStep(string(c))
		}
	}
	return false
}
