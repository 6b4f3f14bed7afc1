package render

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestANumeralWritesAnyNumberAfterAnyOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	values := []uint32{0, 9, 10, 99, 100, 5, 101, 42, 1000, math.MaxUint32, 7, 99}
	for range 5000 {
		values = append(values, random.Uint32()>>random.IntN(32))
	}
	var n numeral
	for _, value := range values {
		if got, want := string(n.append([]byte("x"), value)), "x"+strconv.FormatUint(uint64(value), 10); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}

func TestANumeralKeepsItsHundreds(t *testing.T) {
	var n numeral
	n.append(nil, 12345)
	n.digits[0] = '#'
	if got := string(n.append(nil, 12399)); got != "#2399" {
		t.Errorf("the hundreds were worked out again: %s", got)
	}
}
