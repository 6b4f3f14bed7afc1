package automaton

import (
	"maps"
	"slices"
	"unicode"
)

// derivedProperties returns those that follow from Go's tables, by the formulas of Unicode's DerivedCoreProperties.txt
// and, for the names of POSIX, those of UTS #18, annex C.
func derivedProperties() map[string]setBuilder {
	return map[string]setBuilder{
		"Any":      Set{}.Complement,
		"ASCII":    func() Set { return Set{{0, unicode.MaxASCII}} },
		"Assigned": func() Set { return tableSet(unicode.Cn).Complement() },

		"Alphabetic":     alphabetic,
		"Lowercase":      tableBuilder(unicode.Ll, unicode.Other_Lowercase),
		"Uppercase":      tableBuilder(unicode.Lu, unicode.Other_Uppercase),
		"Cased":          tableBuilder(unicode.LC, unicode.Other_Lowercase, unicode.Other_Uppercase),
		"Case_Ignorable": caseIgnorable,
		"Math":           tableBuilder(unicode.Sm, unicode.Other_Math),

		"ID_Start":     idStart,
		"ID_Continue":  idContinue,
		"XID_Start":    func() Set { return idStart().Without(hexSet(splitByNFKC + " " + continuesByNFKC)) },
		"XID_Continue": func() Set { return idContinue().Without(hexSet(splitByNFKC)) },

		"Default_Ignorable_Code_Point": defaultIgnorable,
		"Grapheme_Extend":              graphemeExtend,
		"Grapheme_Base":                graphemeBase,

		"Alnum":  func() Set { return alphabetic().Union(tableSet(unicode.Nd)) },
		"Blank":  func() Set { return tableSet(unicode.Zs).Union(One('\t')) },
		"Graph":  graphic,
		"Print":  func() Set { return graphic().Union(tableSet(unicode.Zs)) },
		"Word":   wordChars,
		"XDigit": tableBuilder(unicode.Nd, unicode.Hex_Digit),
	}
}

// The formulas name these characters one by one. They are those of Unicode 15.0.
const (
	// splitByNFKC normalise to a text with a space in it, and continuesByNFKC to one that begins with a mark.
	splitByNFKC     = "37A 309B-309C FC5E-FC63 FDFA-FDFB FE70 FE72 FE74 FE76 FE78 FE7A FE7C FE7E"
	continuesByNFKC = "E33 EB3 FF9E-FF9F"
	// withinWords is the punctuation that does not break a word.
	withinWords = "27 2E 3A B7 387 55F 5F4 2018-2019 2024 2027 FE13 FE52 FE55 FF07 FF0E FF1A"
	// visibleFormats are the controls for annotations and for hieroglyphs.
	visibleFormats = "FFF9-FFFB 13430-13440"
)

func alphabetic() Set {
	return tableSet(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
}

func caseIgnorable() Set {
	return tableSet(unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk).Union(hexSet(withinWords))
}

func idStart() Set {
	return tableSet(unicode.L, unicode.Nl, unicode.Other_ID_Start).Without(patternChars())
}

func idContinue() Set {
	more := tableSet(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	return idStart().Union(more).Without(patternChars())
}

func patternChars() Set { return tableSet(unicode.Pattern_Syntax, unicode.Pattern_White_Space) }

func defaultIgnorable() Set {
	candidates := tableSet(unicode.Other_Default_Ignorable_Code_Point, unicode.Cf, unicode.Variation_Selector)
	visible := tableSet(unicode.White_Space, unicode.Prepended_Concatenation_Mark).Union(hexSet(visibleFormats))
	return candidates.Without(visible)
}

func graphemeExtend() Set { return tableSet(unicode.Me, unicode.Mn, unicode.Other_Grapheme_Extend) }

func graphemeBase() Set {
	return tableSet(unicode.C, unicode.Zl, unicode.Zp).Union(graphemeExtend()).Complement()
}

func graphic() Set {
	return tableSet(unicode.White_Space, unicode.Cc, unicode.Cs, unicode.Cn).Complement()
}

func wordChars() Set {
	return alphabetic().Union(tableSet(unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control))
}

func unknownScript() Set {
	return tableSet(slices.Collect(maps.Values(unicode.Scripts))...).Complement()
}

func tableBuilder(tables ...*unicode.RangeTable) setBuilder {
	return func() Set { return tableSet(tables...) }
}

// tableSet returns the union of some of Go's tables.
func tableSet(tables ...*unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return NewSet(ranges...)
}
