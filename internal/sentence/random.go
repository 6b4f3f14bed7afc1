package sentence

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// ErrPredicatesFail is the error when no sentence that was tried satisfies its predicates.
var ErrPredicatesFail = errors.New("in every sentence tried a predicate fails, or the tokens run together")

// ErrUnreadable is the error when the tokens of a sentence never come back as they were written.
var ErrUnreadable = errors.New("the tokens of every sentence tried run together when they are read back")

// Generator makes random sentences.
//
// Weights are followed as they are. Without any, each sentence gets a length to aim at, because even choices alone
// give sentences that are nearly all tiny or nearly all as long as allowed.
type Generator struct {
	g       *grammar.Grammar
	joiner  *joiner
	deriver *deriver
	random  *rand.Rand
	// seen holds short sentences that have been given, since there are few and they would come again and again.
	seen map[string]bool
	// searches is set once tokens that are joined by a space have kept running together.
	searches bool
}

// NewGenerator returns a generator of the sentences that consist of some characters.
func NewGenerator(
	g *grammar.Grammar, lex *lexer.Lexer, chars automaton.Set, random *rand.Rand, meter *limit.Meter,
) *Generator {
	j := newJoiner(g, lex, chars, meter)
	s := newSpeller(j, chars, random)
	g = g.WithLengths(s.confine).Pruned()
	d := newDeriver(g, s, random, meter)
	gen := &Generator{g: g, joiner: j, deriver: d, random: random, seen: map[string]bool{}}
	gen.searches = lex.Spec.IsOrdered // which may skip no space at all
	return gen
}

// Shortest returns the length of the shortest sentence, or grammar.Never.
func (gen *Generator) Shortest() int { return gen.deriver.shortest.Length[gen.g.Start] }

// Longest returns a length that no sentence exceeds, or grammar.Never.
func (gen *Generator) Longest() int { return gen.deriver.longest[gen.g.Start] }

// Next returns a sentence of at most the given length, which must not be less than Shortest.
func (gen *Generator) Next(most int) (string, error) {
	const tries, triesForNew = 200, 2
	for try := range tries {
		text, readable := gen.aim(most - gen.Shortest())
		if readable && (try >= triesForNew || !gen.seen[text]) {
			gen.remember(text)
			return text, nil
		}
	}
	if !gen.searches {
		gen.searches = true
		return gen.Next(most)
	}
	if gen.g.HasPredicates() {
		return "", ErrPredicatesFail
	}
	return "", ErrUnreadable
}

func (gen *Generator) remember(text string) {
	const longestSeen, mostSeen = 16, 4096
	if gen.aimsAtLengths() && len(text) <= longestSeen && len(gen.seen) < mostSeen {
		gen.seen[text] = true
	}
}

func (gen *Generator) aimsAtLengths() bool { return !gen.g.Weighted && gen.Longest() == grammar.Never }

// aim derives sentences with ever more boost until one is near a random length. One in three is left to chance alone.
// slack is how much longer than the shortest a sentence may be.
func (gen *Generator) aim(slack int) (text string, readable bool) {
	if !gen.aimsAtLengths() || gen.random.IntN(3) == 0 {
		gen.deriver.derive(slack, 1)
		return gen.textOf(gen.deriver.pieces())
	}
	const draws, leastLastBoost = 16, 50
	// Each order of magnitude is as likely as any other.
	slack = int(math.Pow(float64(slack+2), gen.random.Float64())) - 1
	growth := math.Pow(float64(max(slack, leastLastBoost)), 1.0/(draws-1))
	leastUnused := slack + 1
	var longest []lexer.Piece
	for i := 0; i < draws && 2*leastUnused > slack; i++ {
		unused := gen.deriver.derive(slack, math.Pow(growth, float64(i)))
		if unused < leastUnused {
			leastUnused = unused
			longest = gen.deriver.pieces()
		}
	}
	return gen.textOf(longest)
}

// textOf returns that of a derivation, and whether it is read back as it was meant.
func (gen *Generator) textOf(pieces []lexer.Piece) (text string, readable bool) {
	join := gen.joiner.joinBySpaces
	if gen.searches {
		join = gen.joiner.joinClasses
	}
	text, readable = join(pieces)
	startsWithMark := !gen.joiner.lexer.Binary() && strings.HasPrefix(text, source.ByteOrderMark)
	return text, readable && !startsWithMark // reading would drop that
}
