package explore

// page/index.html is an ordinary page that links its styles and scripts. Here each link gives way to its file, and
// the content security policy allows just those texts, by their hashes. The grammar and the input enter only as JSON
// in which "<" is escaped, so they can end no element.

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
)

//go:embed page/*.html page/*.css page/*.js
var sources embed.FS

// The places in index.html that are filled in.
const (
	policyMark = "{{policy}}"
	dataMark   = `"{{data}}"`
)

const policy = "default-src 'none'; script-src %s; style-src %s; " +
	"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"

// HTML returns the page as one file, without a final line end.
func (page *Page) HTML() string {
	data, err := json.Marshal(page)
	if err != nil {
		panic(err) // a page holds nothing but numbers and strings
	}
	html, styles := inline(readSource("index.html"), `<link rel="stylesheet" href="(.+)">`, "style")
	html, scripts := inline(html, `<script src="(.+)"></script>`, "script")
	html = strings.Replace(html, policyMark, fmt.Sprintf(policy, scripts, styles), 1)
	return strings.Replace(strings.TrimSpace(html), dataMark, string(data), 1)
}

// inline replaces each link by an element with the text of its file, and lists the hashes of those texts.
func inline(html, linkPattern, tag string) (filled, hashes string) {
	link := regexp.MustCompile(linkPattern)
	var list []string
	filled = link.ReplaceAllStringFunc(html, func(element string) string {
		text := "\n" + readSource(link.FindStringSubmatch(element)[1])
		sum := sha256.Sum256([]byte(text))
		list = append(list, "'sha256-"+base64.StdEncoding.EncodeToString(sum[:])+"'")
		return "<" + tag + ">" + text + "</" + tag + ">"
	})
	return filled, strings.Join(list, " ")
}

// readSource returns a file with the line ends that a browser hashes, whichever the checkout has.
func readSource(name string) string {
	data, err := sources.ReadFile("page/" + name)
	if err != nil {
		panic(err) // index.html names a file that was not embedded
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
