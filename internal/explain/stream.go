package explain

import (
	"earley/internal/lexer"
	"earley/internal/parser"
)

// Elsewhere is what a hint needs to know of an input besides the stretch where it failed.
type Elsewhere struct {
	// Head is the beginning of the text.
	Head string
	// HasNUL is whether the text holds that character.
	HasNUL bool
	// WithUnknown is the stretch that holds the first Unknown token. It may be nil if there is none.
	WithUnknown *lexer.Input
	// Opened is nil if the input has not been read again.
	Opened *Opened
}

// StreamRejection is Rejection for an input of which only some stretches are left.
func (e *Explainer) StreamRejection(stop lexer.Stop, r parser.Rejection, elsewhere Elsewhere) *Failure {
	r.At = stop.At
	return e.rejection(stop.Input, r, elsewhere)
}
