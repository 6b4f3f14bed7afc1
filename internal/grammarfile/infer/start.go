package infer

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

var namesOfAWhole = strings.Fields(`start program programm programme programa prog root main top toplevel document
	file sourcefile source script module chunk compilationunit translationunit goal`)

func namesAWhole(r *rule) bool { return slices.Contains(namesOfAWhole, keyOf(r.name.Name)) }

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
	start := in.likeliestStart()
	if named := in.rules.named("start"); named != nil && in.doc.StartsAtStart {
		start = named
	}
	if chosen == "" {
		start = in.asLines(start)
	}
	if start != in.rules.all[0] && chosen == "" {
		in.guess(Start, start.name.At, start.name.Name, start.String()+" is the start symbol")
	}
	in.doc.Start = start.name
	in.starts = append(in.starts, start)
}

// likeliestStart weighs how much of the grammar a rule reaches. Standing first, or a name such as program, counts too.
func (in *inference) likeliestStart() *rule {
	triesLeft := 200 // each costs a walk of the grammar
	isUsed := map[*rule]bool{}
	for _, r := range in.rules.all {
		for _, used := range in.rules.namedIn(r.body) {
			isUsed[used] = isUsed[used] || used != r
		}
	}
	first := in.rules.all[0]
	best := first
	bestWeight := 0
	isCovered := map[*rule]bool{}
	for _, r := range in.rules.all {
		if isCovered[r] && !namesAWhole(r) || triesLeft == 0 {
			continue
		}
		triesLeft--
		reached := in.rules.reach(r)
		for _, below := range reached {
			isCovered[below] = true
		}
		weight := 2 * len(reached)
		if r == first && !isUsed[r] {
			weight += len(reached)
		}
		if namesAWhole(r) {
			weight *= 2
		}
		if weight > bestWeight {
			best = r
			bestWeight = weight
		}
	}
	return best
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
