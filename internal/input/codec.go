package input

import (
	"fmt"
	"slices"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"earley/internal/source"
)

// unicodeCodecs add no byte-order mark, since the text has its own.
var unicodeCodecs = map[string]encoding.Encoding{
	"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
	"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
}

// codecOf returns the tables that write an encoding, or nil.
func codecOf(e source.Encoding) encoding.Encoding {
	if codec, ok := unicodeCodecs[e.Name]; ok {
		return codec
	}
	if codec, ok := foundCodecs.Load(e.Name); ok {
		return codec.(encoding.Encoding)
	}
	codecs := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, codec := range codecs {
		known, err := source.LookupEncoding(fmt.Sprint(codec))
		known.Name = e.Name
		if err == nil && known == e {
			foundCodecs.Store(e.Name, codec)
			return codec
		}
	}
	return nil
}

// foundCodecs saves the search for each line of an input.
var foundCodecs sync.Map
