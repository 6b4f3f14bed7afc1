package automaton_test

// These shortcuts change no result, so only what is allocated can show that one is missing.

import (
	"slices"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
)

func TestAListOfCharactersCostsWhatTheirSetDoes(t *testing.T) {
	var letters []*automaton.Expr
	var set automaton.Set
	for c := rune(0x100); c < 0x400; c += 2 {
		letters = append(letters, automaton.Text([]rune{c}, false))
		set = append(set, automaton.Range{Lo: c, Hi: c})
	}
	cost := func(letter *automaton.Expr) int {
		return grammartest.Allocated(func() {
			d, err := automaton.Compile(automaton.Repeat(letter, 3, 3), automaton.Set{{Lo: 0, Hi: 0xFFFF}})
			if err != nil || !d.Matches("\u0100\u0102\u03fe") || d.Matches("\u0100\u0101\u0102") {
				t.Fatalf("the automaton is wrong, or %v", err)
			}
		})
	}
	if listed, whole := cost(automaton.Choice(letters...)), cost(automaton.Chars(set)); listed > whole*5/4 {
		t.Errorf("the list took %d bytes, and the set %d", listed, whole)
	}
}

func TestALiteralIsMeasuredWithoutASearch(t *testing.T) {
	d := automaton.Literal([]rune("parsing"))
	count := testing.AllocsPerRun(1, func() {
		if d.Loops() || d.Distances()[automaton.Start] != len("parsing") {
			t.Fatal("the literal has a wrong length")
		}
	})
	if count > 1 {
		t.Errorf("it took %v allocations", count)
	}
}

func TestManyWordsTakeNoRoomToFindTheirLetters(t *testing.T) {
	words := slices.Repeat([]*automaton.DFA{automaton.Literal([]rune("parsing"))}, 10_000)
	bytes := grammartest.Allocated(func() {
		blocks, used := automaton.NewPartition(words).Blocks, automaton.UsedBy(words)
		if len(blocks) != len("parsing")+1 || used.Size() != len("parsing") {
			t.Fatalf("%d blocks for the letters %v", len(blocks), used)
		}
	})
	if bytes > len(words) {
		t.Errorf("%d words took %d bytes", len(words), bytes)
	}
}
