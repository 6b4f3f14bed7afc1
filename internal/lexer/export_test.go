package lexer

// Steps returns how many bytes were read to split an input into tokens, those read again included.
func Steps(in *Input) int { return in.cursor.steps }

// StatesMade returns how many states of the lexer's automaton an input has needed.
func StatesMade(in *Input) int { return in.cursor.matcher.union.States() }

// Held returns how many bytes of the text a replay holds.
func (r *Replay) Held() int { return len(r.cursor.text) }
