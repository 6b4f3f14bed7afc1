package lark

// Lark orders terminals, and the alternatives within one, by the length of their regular expressions. The libraries
// here spell the same terminals in other ways, so those count with the lengths that they have in Lark 1.3.1.

var libraryLengths = map[string]map[string]int{
	"common": {
		"DIGIT": 5, "HEXDIGIT": 21, "INT": 10, "SIGNED_INT": 24, "DECIMAL": 44, "_EXP": 31, "FLOAT": 126,
		"SIGNED_FLOAT": 140, "NUMBER": 141, "SIGNED_NUMBER": 155, "_STRING_INNER": 3, "_STRING_ESC_INNER": 18,
		"ESCAPED_STRING": 20, "LCASE_LETTER": 5, "UCASE_LETTER": 5, "LETTER": 15, "WORD": 20, "CNAME": 53,
		"WS_INLINE": 13, "WS": 12, "CR": 1, "LF": 1, "NEWLINE": 12, "SH_COMMENT": 6, "CPP_COMMENT": 9,
		"C_COMMENT": 13, "SQL_COMMENT": 7,
	},
	"python": {
		"SLASH": 1, "AWAIT": 5, "ASYNC": 5, "_NEWLINE": 24, "NAME": 10, "COMMENT": 6, "STRING": 72,
		"LONG_STRING": 68, "_SPECIAL_DEC": 21, "DEC_NUMBER": 48, "HEX_NUMBER": 40, "OCT_NUMBER": 24,
		"BIN_NUMBER": 24, "_EXP": 42, "DECIMAL": 77, "FLOAT_NUMBER": 192, "IMAG_NUMBER": 225,
	},
	"unicode": {
		"WS_INLINE": 10, "WS": 13,
	},
}

// adoptLengths gives the terminals of a built-in library their lengths. rename is that of the import.
func (s *scope) adoptLengths(library string, rename func(string) string) {
	for name, length := range libraryLengths[library] {
		if d := s.byName[rename(name)]; d != nil {
			d.length = length
		}
	}
}
