package syntax

import (
	"strings"

	"earley/internal/automaton"
)

// classEscaper keeps a class from being read back as an option.
var classEscaper = strings.NewReplacer(`"`, `\"`, "'", `\'`, "<", `\<`, " ", `\x20`)

// ClassSource writes a set of characters in the bnf notation.
func ClassSource(set automaton.Set) string { return classEscaper.Replace(set.String()) }
