package markdown

import "strings"

// tableRule matches a row with a name in its first cell, perhaps a sign in the next, and code in the last.
var tableRule = lazily("^\\s*\\|\\s*[`*]*(<[^<>|]+>|[\\pL_][\\pL\\d_-]*)[`*]*\\s*\\|" +
	"(?:\\s*`?(?:::=|=|->|→)`?\\s*\\|)?\\s*`([^`]+)`[^|`]*\\|\\s*$")

// withRulesFromTables writes each such row as name = code, and blanks the rest of the page. It leaves a page as it is
// unless most of the names in those rows are used in them too, as those in a table of operators or options are not.
func withRulesFromTables(lines []string) []string {
	const fewestRules = 3
	rewritten := make([]string, len(lines))
	var names []string
	used := map[string]bool{}
	for i, line := range lines {
		rewritten[i] = blank(line)
		at := tableRule().FindStringSubmatchIndex(line)
		if at == nil {
			continue
		}
		name, code := line[at[2]:at[3]], line[at[4]:at[5]]
		// A line end takes the place of the last blank, so that the rule is not indented.
		head := blank(line[:at[2]-1]) + "\n" + name
		rewritten[i] = head + blank(line[at[3]:at[4]-2]) + "= " + code + blank(line[at[5]:])
		names = append(names, strings.Trim(name, "<>"))
		for word := range strings.FieldsFuncSeq(code, separatesNames) {
			used[word] = true
		}
	}
	named := 0
	for _, name := range names {
		if used[name] {
			named++
		}
	}
	if len(names) < fewestRules || 2*named <= len(names) {
		return lines
	}
	return rewritten
}

func separatesNames(c rune) bool { return strings.ContainsRune(` <>()[]{}*+?,\|`, c) }
