package syntax

// Guessed holds the guesses that the lexer must know to be guesses.
type Guessed struct {
	Comments []GuessedComment
	// Numbers holds patterns, of which no two matches may touch.
	Numbers []*Expr
}

// GuessedComment is a form of comment that is skipped though the grammar does not have it.
type GuessedComment struct {
	Pattern *Expr
	Opener  string
	// IsMadeOfSigns is set if each character of the opener can begin a token.
	IsMadeOfSigns bool
	// Declaration is a rule in the bnf notation that would declare the comment.
	Declaration string
}
