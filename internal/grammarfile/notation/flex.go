package notation

import (
	"regexp"
	"slices"
)

// ScannerExtensions are those of flex's files.
var ScannerExtensions = []string{".l", ".ll", ".lex", ".flex", ".lpp", ".lxx", ".l++"}

// scannerDirective matches a line that only a scanner has.
var scannerDirective = regexp.MustCompile(`(?m)^%(option|x)[ \t]+\w`)

// isScanner asks for more than the extension, which a file of tokens in another notation may have too.
func isScanner(f *subject) bool {
	if !f.start.At("%%") && !f.contains("\n%%") {
		return false
	}
	return slices.Contains(ScannerExtensions, f.request.Extension) || scannerDirective.MatchString(f.start.Text())
}
