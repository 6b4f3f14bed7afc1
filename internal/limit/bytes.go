package limit

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Bytes is an amount of memory.
type Bytes int64

// The binary units.
const (
	KiB Bytes = 1 << (10 * (iota + 1))
	MiB
	GiB
	TiB
)

var units = map[string]Bytes{
	"": 1, "b": 1,
	"k": KiB, "kib": KiB, "kb": 1e3,
	"m": MiB, "mib": MiB, "mb": 1e6,
	"g": GiB, "gib": GiB, "gb": 1e9,
	"t": TiB, "tib": TiB, "tb": 1e12,
}

// ParseBytes reads an amount such as "200MiB", "1.5GB" or "512M".
func ParseBytes(text string) (Bytes, error) {
	suffix := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, suffix), 64)
	unit, known := units[strings.ToLower(strings.TrimSpace(suffix))]
	if err != nil || !known || number*float64(unit) >= math.MaxInt64 {
		return 0, fmt.Errorf("%q is no amount of memory; write it like 512MiB or 4GiB", text)
	}
	return Bytes(number * float64(unit)), nil
}

func (b Bytes) String() string {
	for _, unit := range []struct {
		size Bytes
		name string
	}{{GiB, "GiB"}, {MiB, "MiB"}, {KiB, "KiB"}} {
		if b >= unit.size {
			return strings.TrimSuffix(fmt.Sprintf("%.1f", float64(b)/float64(unit.size)), ".0") + unit.name
		}
	}
	return fmt.Sprintf("%dB", int64(b))
}
