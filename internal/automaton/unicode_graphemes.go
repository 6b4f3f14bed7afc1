package automaton

import "unicode"

// The characters that table 2 of UAX #29 names one by one, or by properties that Go lacks.
const (
	prependedLetters = "D4E 111C2-111C3 1193F 11941 11A3A 11A84-11A89 11D46 11F02"
	spacingLetters   = "E33 EB3"
	separateMarks    = "102B-102C 1038 1062-1064 1067-106D 1083 1087-108C 108F 109A-109C 1A61 1A63-1A64 AA7B AA7D " +
		"11720-11721"
	skinTones       = "1F3FB-1F3FF"
	hangulSyllables = "AC00-D7A3"
)

// addGraphemeBreaks adds the values of Grapheme_Cluster_Break.
func (x *nameIndex) addGraphemeBreaks() {
	add := func(build setBuilder, names ...string) { x.add(build, names, "Grapheme_Cluster_Break=", "GCB=") }
	listed := func(list string) setBuilder { return func() Set { return hexSet(list) } }
	add(listed("D"), "CR")
	add(listed("A"), "LF")
	add(listed("200D"), "ZWJ")
	add(listed("1100-115F A960-A97C"), "L")
	add(listed("1160-11A7 D7B0-D7C6"), "V")
	add(listed("11A8-11FF D7CB-D7FB"), "T")
	add(openSyllables, "LV")
	add(func() Set { return hexSet(hangulSyllables).Without(openSyllables()) }, "LVT")
	add(tableBuilder(unicode.Regional_Indicator), "Regional_Indicator", "RI")
	add(extendsCluster, "Extend", "EX")
	add(prependsCluster, "Prepend", "PP")
	add(spacingMarks, "SpacingMark", "SM")
	add(clusterControls, "Control", "CN")
}

// openSyllables returns the Hangul syllables without a final consonant.
func openSyllables() Set {
	const finals = 28
	var ranges []Range
	all := hexSet(hangulSyllables)[0]
	for c := all.Lo; c <= all.Hi; c += finals {
		ranges = append(ranges, Range{c, c})
	}
	return NewSet(ranges...)
}

func extendsCluster() Set { return graphemeExtend().Union(hexSet(skinTones)) }

func prependsCluster() Set {
	return tableSet(unicode.Prepended_Concatenation_Mark).Union(hexSet(prependedLetters))
}

func spacingMarks() Set {
	marks := tableSet(unicode.Mc).Union(hexSet(spacingLetters))
	return marks.Without(extendsCluster()).Without(hexSet(separateMarks))
}

func clusterControls() Set {
	reserved := tableSet(unicode.Cn).Intersect(defaultIgnorable())
	controls := tableSet(unicode.Zl, unicode.Zp, unicode.Cc, unicode.Cf).Union(reserved)
	return controls.Without(hexSet("A D 200D")).Without(extendsCluster()).Without(prependsCluster())
}
