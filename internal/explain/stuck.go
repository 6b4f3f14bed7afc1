package explain

import (
	"slices"

	"earley/internal/lexer"
	"earley/internal/source"
)

// Stuck explains the first text of an input that is no token. It returns nil if there is none.
func (e *Explainer) Stuck(in *lexer.Input) *Failure {
	at := lexer.Position(slices.Index(in.Tokens(), lexer.Unknown))
	if at < 0 {
		return nil
	}
	if f := faultAt(in, at); f != nil {
		return f
	}
	f := &Failure{Code: Rejected, Offset: at, Found: in.Text(at, at+1)}
	message := "no " + in.Mode.Unit() + " of the grammar matches " + quoteShort(f.Found)
	f.Diagnostic = in.File.ErrorAt(in.Offset(at), message)
	if _, ok := source.GuessUTF16(in.File.Text); ok {
		f.setClue(unmarkedHint)
	} else if failed := in.FailedAt(at); failed != nil {
		f.setClue(predicateHint(failed, ""))
	} else if hint := e.newRuleReader().hint(tokenAt(in, at), nil); hint != "" {
		f.setClue(hint)
	} else if nearest, ok := source.Nearest(f.Found, e.literals()); ok {
		f.setClue(didYouMean(nearest))
	}
	return f
}

// faultAt explains a line that the off-side rule refuses. It returns nil for any other position.
func faultAt(in *lexer.Input, at lexer.Position) *Failure {
	fault := in.Fault(at)
	if fault == "" {
		return nil
	}
	f := &Failure{Code: Rejected, Offset: at, PositionsBefore: in.PositionsBefore, Found: in.Text(at, at+1)}
	f.Diagnostic = in.File.ErrorAt(in.Offset(at), fault)
	return f
}
