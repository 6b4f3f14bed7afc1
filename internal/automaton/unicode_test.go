package automaton

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func mustProperty(t *testing.T, name string) Set {
	t.Helper()
	set, err := Property(name)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestProperties(t *testing.T) {
	for _, c := range []struct{ names, in, out string }{
		{"ID_Start,IDS,id start,isIDStart,IDS=Yes", "aß𝑥℘゛", "2_-ⸯ"},
		{"ID_Continue,IDC", "a2_·゛", "-$"},
		{"XID_Start", "a℘", "゛ำ"},
		{"XID_Continue", "aำ", "゛"},
		{"Alphabetic,Alpha,IsAlphabetic", "aⅣⒶ", "1_"},
		{"Alphabetic=No,alpha:f", "1_", "a"},
		{"Uppercase,Upper", "AⒶ", "aǅ"},
		{"Lowercase,Lower", "aª", "A"},
		{"Cased", "aAǅª", "中"},
		{"Math", "+^", "-"},
		{"White_Space,WSpace,Space", " \n\u00a0", "\u200b"},
		{"Default_Ignorable_Code_Point,DI", "\u00ad\u200b", " \u0600\ufff9"},
		{"Grapheme_Extend", "\u0301\u200c", "a"},
		{"Emoji", "#©😀", "a"},
		{"Emoji_Presentation,EmojiPresentation=EmojiDefault", "😀", "#©"},
		{"EmojiPresentation=TextDefault", "#©", "a😀"},
		{"Extended_Pictographic", "©😀", "#🏻"},
		{"Lu,Uppercase_Letter,gc=Lu,General_Category=uppercase-letter,IsLu", "A", "aⒶ"},
		{"Greek,Grek,sc=Grek,Script=Greek,IsGreek", "λἀ", "aϢ"},
		{"InGreek,Block=Greek_And_Coptic,blk=Greek", "λϢ", "ἀ"},
		{"InBasicLatin,IsBasicLatin,ASCII", "\x00\x7f", "\u0080"},
		{"Inherited,Zinh", "\u0301", "a"},
		{"Old_Italic,Ital", "𐌀", "a"},
		{"Script=Unknown", "\u0378", "a"},
		{"Assigned", "a", "\u0378"},
		{"Alnum", "é٣", "_"},
		{"Blank", " \t", "\n"},
		{"Graph", "a!", " \x01"},
		{"Print", "a ", "\t"},
		{"Word", "é_1", "-"},
		{"XDigit", "fF9", "g"},
	} {
		for name := range strings.SplitSeq(c.names, ",") {
			set := mustProperty(t, name)
			for _, char := range c.in + c.out {
				if want := strings.ContainsRune(c.in, char); set.Contains(char) != want {
					t.Errorf("%s holds %q: got %v", name, char, !want)
				}
			}
		}
	}
}

func TestEveryPropertyHasCharacters(t *testing.T) {
	for name, build := range propertyIndex().builders {
		if len(build()) == 0 && !strings.HasPrefix(name, "any=") {
			t.Errorf("%s is empty", name)
		}
	}
}

// The database is where Debian's unicode-data puts it, or where UNICODE_DATA says.
func TestPropertiesAgainstDatabase(t *testing.T) {
	folder := cmp.Or(os.Getenv("UNICODE_DATA"), "/usr/share/unicode")
	readMe, _ := os.ReadFile(filepath.Join(folder, "ReadMe.txt"))
	if !strings.Contains(string(readMe), unicode.Version) {
		t.Skipf("%s has no Unicode Character Database %s", folder, unicode.Version)
	}
	record := regexp.MustCompile(`(?m)^([0-9A-F.]+) *; ([^#\n]+)`)
	for file, prefix := range map[string]string{
		"DerivedCoreProperties.txt": "", "PropList.txt": "", "emoji/emoji-data.txt": "",
		"Scripts.txt": "sc=", "Blocks.txt": "blk=", "extracted/DerivedGeneralCategory.txt": "gc=",
	} {
		text, err := os.ReadFile(filepath.Join(folder, file))
		if err != nil {
			t.Fatal(err)
		}
		want := map[string][]Range{}
		for _, fields := range record.FindAllStringSubmatch(string(text), -1) {
			name := prefix + strings.TrimSpace(fields[2])
			want[name] = append(want[name], hexSet(strings.Replace(fields[1], "..", "-", 1))...)
		}
		t.Logf("%s: %d properties", file, len(want))
		for name, ranges := range want {
			isLeftOut := strings.HasPrefix(name, "Changes_When_") || name == "Grapheme_Link"
			if !isLeftOut && !slices.Equal(mustProperty(t, name), NewSet(ranges...)) {
				t.Errorf("%s differs from %s", name, file)
			}
		}
	}
}

// A name that is spelled out must mean what Go's own name for the same set does, wherever it stands.
func TestPropertyInPattern(t *testing.T) {
	for _, pattern := range []string{
		`\p{@}+`, `\P{@}`, `\p{^@}`, `\P{^@}`, `[\p{@}_]`, `[^\p{@}]`, `[^\P{@}1]`, `[\p{@}-z]`,
		`[]\p{@}]`, `[^]\p{@}]`, `[[:digit:]\p{@}]`, `[\]\p{@}]`, `\[\p{@}`, `\Q[\E\p{@}`, `[(]\p{@}`,
		`(?i)\p{@}`, `(?i)\P{@}`, `(?i)[\P{@}1]`, `(?i)[^\p{@}]`, `(?i:a)\P{@}`, `((?i)a)\P{@}`,
		`(?i)(a)\P{@}`, `(?i)(?s-i:\P{@})\P{@}`, `(?P<i>\P{@})`, `[(?i)]\P{@}`,
	} {
		want, err := syntax.Parse(strings.ReplaceAll(pattern, "@", "Lu"), syntax.Perl)
		if err != nil {
			t.Fatal(err)
		}
		got, err := parseRegexp(strings.ReplaceAll(pattern, "@", "gc=Lu"))
		if err != nil || !got.Equal(want) {
			t.Errorf("%s differs from Go's reading; error: %v", pattern, err)
		}
	}
}

func TestPropertyErrors(t *testing.T) {
	for pattern, want := range map[string]string{
		`\p{ID_Strat}`:     `there is no Unicode property called "ID_Strat"; did you mean ID_Start?`,
		`[\P{Script=Grk}]`: `there is no Unicode property called "Script=Grk"; did you mean Script=Grek?`,
		`\p{}`:             `there is no Unicode property called ""`,
		`\p{Math`:          `\p{ is never closed`,
		`(\p{Math}`:        `missing closing ): (\p{Math}`,
		`[\p{Math}`:        `missing closing ]: [\p{Math}`,
		`[!-\p{Math}]`:     `invalid escape sequence: \P`,
	} {
		if _, err := ParsePattern(pattern); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", pattern, err, want)
		}
	}
	for _, literal := range []string{`\Q\p{Nonsense}\E`, `\\p{Nonsense}`} {
		if _, err := ParsePattern(literal); err != nil {
			t.Errorf("%s names no property: %v", literal, err)
		}
	}
}
