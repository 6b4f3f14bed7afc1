package job

import "earley/internal/input"

// AskInPieces is Ask with every input that has a byte streamed, in pieces of a size.
func (r *Runner) AskInPieces(q Question, origins []Origin, piece int) {
	r.ask(q, origins, input.Sizes{Piece: piece, Head: usualSizes.Head})
}
