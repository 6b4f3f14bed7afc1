package precedence_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/sentence"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}

// allShapes are alternatives in which X is mostly the rule's own name, Y any name, and o an operator.
var allShapes = []string{
	"X o X", "X o X", "X o Y", "Y o X", "o X", "o Y", "X o", "Y o", "Y", "Y", "Y", "X X", "X Y", "Y Y o", "X Y X", `""`,
	"X o X o X", "X o X o", "o X o", "'i' X", "'i' Y", "'i' X 'l' X", "'i' Y 'l' Y", "'i' X 'l' Y", "X 'i' X",
	"X 'i' X 'l' X", "'i' X ('l' X)?", "X (o | o) X", "X [+*] X", "(o X P)+", "X (o X P | o)*", "((o X P) | X o X P)",
	"X /e/ X", "X 'i'? X", "X p X", "X (p | 'p') X", "p X",
}

// danglingShapes are few, so that the two forms of if often meet, in different rules.
var danglingShapes = []string{"Y", "'i' Y", "'i' Y", "'i' Y 'l' Y", "'i' X 'l' X", "X '*' X", "'+' X", "Y '+' Y"}

// randomRules returns a grammar of up to three operands, in which most operators have a level.
// The rule p is an operator too, and p and e are also terminals.
func randomRules(random *rand.Rand, associativities ...string) string {
	operators := strings.Fields("'+' '*' 'i' 'l' 'e' 'n'")
	declared := append([]string{"U", "V", "/e/", "<p>", `"p"`}, operators...)
	random.Shuffle(len(declared), func(i, j int) { declared[i], declared[j] = declared[j], declared[i] })
	var text strings.Builder
	for i, operator := range declared {
		if i == 0 || random.IntN(3) > 0 {
			text.WriteString("\n%" + grammartest.Pick(random, associativities...))
		} else if operator[0] == '\'' && random.IntN(3) == 0 {
			continue
		}
		text.WriteString(" " + operator)
	}
	names := []string{"e", "t", "u"}[:1+random.IntN(3)]
	shapes := [][]string{allShapes, danglingShapes}[random.IntN(2)]
	for _, name := range names {
		fmt.Fprintf(&text, "\n%s ::= %s", name, grammartest.Pick(random, "'n'", "'n'", names[len(names)-1]+" | 'n'"))
		for range 1 + random.IntN(4) {
			text.WriteString(" | ")
			for _, c := range grammartest.Pick(random, shapes...) + grammartest.Pick(random, "", "", "", " P") {
				switch c {
				case 'X':
					text.WriteString(grammartest.Pick(random, name, name, name, name, "e"))
				case 'Y':
					text.WriteString(grammartest.Pick(random, names...))
				case 'o':
					text.WriteString(grammartest.Pick(random, operators[:5]...))
				case 'P':
					text.WriteString("%prec " + grammartest.Pick(random, "U", "V"))
				default:
					text.WriteRune(c)
				}
			}
		}
	}
	text.WriteString("\np ::= " + grammartest.Pick(random, "'p'", "'+'", "'+' | '*'", "'l' 'l'", "[+*]"))
	return text.String()
}

// shortSentences returns different sentences of the rules without their precedence.
func shortSentences(t *testing.T, l *grammartest.Language, random *rand.Rand, tries int) map[string]bool {
	t.Helper()
	generator := sentence.NewGenerator(l.Grammar, l.Lexer, lexer.Chars.Universe(), random, nil)
	texts := map[string]bool{}
	for range tries {
		text, err := generator.Next(9)
		if err != nil {
			t.Fatal(err)
		}
		texts[text] = true
	}
	return texts
}

func TestIfAndElseInTwoRulesLoseNoSentence(t *testing.T) {
	l := grammartest.BNF(t, "%left 'i'\n%right 'l'\n%left '*'\ne : t | 'i' e 'l' e\nt : 'n' | t '*' t | 'i' e")
	if got := l.Count("in*inln"); got != "1" {
		t.Errorf("there are %s trees, want 1", got)
	}
}

func TestRandomRulesLoseNoSentence(t *testing.T) {
	grammartest.EachSeed(t, 1000**scale, func(t *testing.T, seed int) {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		l := grammartest.BNF(t, randomRules(random, "left", "right"))
		session := l.NewSession(parser.Options{})
		for text := range shortSentences(t, l, random, 80) {
			if !session.Parse(text).Accepted {
				t.Fatalf("%q is lost with\n%s", text, l.Text)
			}
		}
	})
}

func TestConversionKeepsTreeCountsOfRandomRules(t *testing.T) {
	for seed := range uint64(150 * *scale) {
		random := rand.New(rand.NewPCG(seed, 3))
		l := grammartest.BNF(t, randomRules(random, "left", "right", "nonassoc"))
		converted := grammartest.BNF(t, write.BNF(l.Grammar, l.Loaded.Lexical, nil))
		before := l.Parser(parser.Auto)
		after := converted.Parser(parser.Auto)
		for text := range shortSentences(t, l, random, 20) {
			want := grammartest.CountOf(before.Parse(l.Split(text), nil))
			if got := grammartest.CountOf(after.Parse(converted.Split(text), nil)); got != want {
				t.Fatalf("%q has %s trees with\n%s\nand %s with\n%s", text, want, l.Text, got, converted.Text)
			}
		}
	}
}

// With a level for the first token only, nothing is ruled out, but rules are still divided by their leads.
func TestDivisionByLeadsKeepsTreeCounts(t *testing.T) {
	const rules = "e ::= e e | e t | 'n' | 'm' | t 'x'\nt ::= 'm'? 'n' | 'x' | /m*/ 'x'"
	plain := grammartest.BNF(t, rules)
	divided := grammartest.BNF(t, "%left 'n'\n%left 'm'\n"+rules)
	if len(divided.Resolved.Rules) <= len(divided.Grammar.Rules) {
		t.Fatal("no rule was divided")
	}
	for _, text := range grammartest.Strings("nmx", 5) {
		if got, want := divided.Count(text), plain.Count(text); got != want {
			t.Fatalf("%q has %s trees, want %s", text, got, want)
		}
	}
}
