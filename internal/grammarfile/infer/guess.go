package infer

import (
	"fmt"
	"strings"

	"earley/internal/source"
)

// Kind says what a guess is about.
type Kind string

// The kinds of guess.
const (
	Start   Kind = "start"
	Token   Kind = "token"
	Name    Kind = "name"
	Prose   Kind = "prose"
	Text    Kind = "text"
	Keyword Kind = "keyword"
	Space   Kind = "space"
	LineEnd Kind = "line-end"
	Indent  Kind = "indent"
	Comment Kind = "comment"
	// Unknown is a name or prose that could not be guessed, and so matches nothing.
	Unknown Kind = "unknown"
)

// Guess is one thing that a step assumed at one place.
type Guess struct {
	Kind Kind
	// At is the place of the start symbol for what the grammar never mentions.
	At source.Pos
	// Subject is the name or text that the guess is about, or empty.
	Subject string
	Message string
}

// Say records a guess of the step in hand. The details fill in that step's message.
func (g *Grammar) Say(kind Kind, at source.Pos, subject string, details ...any) {
	message := fmt.Sprintf(g.message, details...)
	g.guesses = append(g.guesses, Guess{Kind: kind, At: at, Subject: subject, Message: message})
}

// noteOf sums up the guesses in one line.
func noteOf(files *source.FileSet, guesses []Guess) *source.Diagnostic {
	subjects := map[Kind][]string{}
	for _, g := range guesses {
		subjects[g.Kind] = append(subjects[g.Kind], g.Subject)
	}
	count := func(kind Kind, noun string) string { return source.Plural(len(subjects[kind]), noun) }
	wordings := []struct {
		kind Kind
		text string
	}{
		{Start, "the start <" + strings.Join(subjects[Start], "") + ">"},
		{Space, "white space"},
		{LineEnd, "line ends"},
		{Indent, "indentation"},
		{Token, count(Token, "token")},
		{Name, count(Name, "name")},
		{Prose, count(Prose, "description")},
		{Keyword, count(Keyword, "keyword")},
		{Comment, "comments (" + strings.Join(subjects[Comment], " ") + ")"},
	}
	var said []string
	for _, wording := range wordings {
		if len(subjects[wording.kind]) > 0 {
			said = append(said, wording.text)
		}
	}
	note := files.WarningAt(source.NoPos, "guessed "+source.List(said, "and")+"; lint --infer lists them")
	note.Severity = source.Note
	return note
}
