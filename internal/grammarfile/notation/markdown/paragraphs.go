package markdown

// Some pages have their rules in paragraphs or lists, where Markdown's own marks are mixed into them.

import (
	"regexp"
	"strings"
	"sync"
)

const signPattern = "[*`]*\\s*(::=|:=|->|→|=|:)"

var (
	lineBreak    = lazily(`(?i)<br\s*/?>|</?(pre|code)>|\s\\$`)
	bulletedRule = lazily("^\\s*[-*+>]\\s+[*`]*\\\\?(<[^<>]+>|[\\w\\\\-]+)" + signPattern)
	spannedRule  = lazily("^\\s*`[^`]*" + signPattern + "[^`]*`\\s*$")
	boldName     = lazily(`\*\*(\w[\w -]*|<[^<>]+>)\*\*`)
	boldSign     = lazily(`(^|\s)\*\*([^\w\s"*\\]{1,2})\*\*`)
)

// lazily keeps a pattern from costing time in the runs that do not need it.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var unescaper = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(`\*`, "*", `\_`, "_", `\<`, "<", `\>`, ">", `\|`, "|", `\[`, "[", `\]`, "]",
		"&lt;", "<", "&gt;", ">", "&nbsp;", " ", "&emsp;", " ", "&rarr;", "→")
})

// WithoutMarkup returns a page without its escapes, line breaks, bold type, and the bullets and backquotes around
// rules. A sign in bold gets quotes. Each line keeps its length, and each word its start.
func WithoutMarkup(page string) string {
	lines := withRulesFromTables(strings.Split(page, "\n"))
	for i, line := range lines {
		line = lineBreak().ReplaceAllStringFunc(line, blank)
		if bulletedRule().MatchString(line) {
			// A line end takes the place of the last blank, so that the rule is not indented.
			rule := strings.TrimLeft(line[strings.IndexAny(line, "-*+>")+1:], " \t")
			line = blank(line[len(rule)+1:]) + "\n" + rule
		}
		if spannedRule().MatchString(line) {
			line = strings.ReplaceAll(line, "`", " ")
		}
		line = boldName().ReplaceAllString(line, "  $1  ")
		if !strings.Contains(line, "**→**") && !strings.Contains(line, "**->**") {
			line = boldSign().ReplaceAllString(line, `$1 "$2" `)
		}
		words := strings.Split(line, " ")
		for j, word := range words {
			plain := unescaper().Replace(word)
			words[j] = plain + blank(word[len(plain):])
		}
		lines[i] = strings.Join(words, " ")
	}
	return strings.Join(lines, "\n")
}

func blank(text string) string { return strings.Repeat(" ", len(text)) }
