package infer

import (
	"slices"

	"earley/internal/grammarfile/start"
	"earley/internal/grammarfile/syntax"
)

// chooseStart finds the start symbol, unless the file declares it. chosen is that of the command line, or empty.
func (in *inference) chooseStart(chosen string) {
	for _, name := range []string{syntax.NormalName(chosen), chosen} {
		if r := in.rules.named(name); r != nil {
			in.starts = []*rule{r}
		}
	}
	if in.doc.Start != nil {
		in.starts = append(in.starts, in.rules.namedIn(in.doc.Start)...)
		return
	}
	likeliest := in.rules.of(start.Likeliest(in.doc))
	if chosen == "" {
		likeliest = in.asLines(likeliest)
	}
	if likeliest != in.rules.all[0] && chosen == "" {
		in.guess(Start, likeliest.name.At, likeliest.name.Name, likeliest.String()+" is the start symbol")
	}
	in.doc.Start = likeliest.name
	in.starts = append(in.starts, likeliest)
}

// holdEndToEnd keeps the EOF of (";" | EOF) from matching anywhere else. One that only ends the start rule needs no
// such care. Where line ends count, the last of them would come after it.
func (in *inference) holdEndToEnd() {
	if in.doc.Indent != nil || in.doc.Dialect.EndOfInput != "" {
		return
	}
	for _, r := range in.rules.reach(in.starts...) {
		for _, alternative := range r.body.Parts {
			for i, part := range alternative.Parts {
				endsStart := i == len(alternative.Parts)-1 && part.Kind == syntax.Name && slices.Contains(in.starts, r)
				for _, used := range in.rules.namedIn(part) {
					if used.isEnd && !endsStart {
						in.doc.Dialect.EndOfInput = used.name.Name
					}
				}
			}
		}
	}
}
