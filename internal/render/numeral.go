package render

import "strconv"

// numeral writes numbers that mostly lie near the one before, as the positions in a tree do.
// It keeps the digits of the hundreds, and works out only the last two.
type numeral struct {
	hundreds uint32
	digits   [8]byte
	length   int
}

func (n *numeral) append(buf []byte, value uint32) []byte {
	if value < 10 {
		return append(buf, '0'+byte(value))
	}
	hundreds, rest := value/100, value%100
	if hundreds != n.hundreds {
		n.setHundreds(hundreds)
	}
	end := len(buf) + n.length
	buf = append(buf, n.digits[:]...) // a copy of a fixed size needs no call
	return append(buf[:end], '0'+byte(rest/10), '0'+byte(rest%10))
}

func (n *numeral) setHundreds(hundreds uint32) {
	n.hundreds = hundreds
	n.length = 0
	if hundreds > 0 {
		n.length = len(strconv.AppendUint(n.digits[:0], uint64(hundreds), 10))
	}
}
