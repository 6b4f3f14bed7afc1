package grammarfile

import (
	"fmt"
	"slices"

	"earley/internal/grammarfile/bind"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// bind gives the code of a document its meaning. It returns what is not understood, and warns of it.
func (s *sideFiles) bind(files *source.FileSet, doc *syntax.Document, options Options) ([]bind.Unread, error) {
	if options.IgnoresCode {
		bind.Strip(doc)
		return nil, nil
	}
	unread, fault := bind.Bind(files, doc, bind.Options{
		IsBuiltIn: s.holds, MayGainTokens: options.Infer, KeepsAllAlternatives: options.KeepsAllAlternatives,
	})
	if fault != nil {
		return nil, fault
	}
	unread = append(unread, s.missing...)
	switch {
	case doc.IsScanner():
		doc.Warnings = append(doc.Warnings, warningsOfScanner(files, unread)...)
	case len(unread) > 0:
		doc.Warnings = append(doc.Warnings, warningOf(files, unread))
	}
	return unread, nil
}

// warningsOfScanner gives each of the first few actions in doubt a warning of its own.
func warningsOfScanner(files *source.FileSet, unread []bind.Unread) []*source.Diagnostic {
	const mostWarnings = 5
	var warnings []*source.Diagnostic
	for _, u := range unread[:min(len(unread), mostWarnings)] {
		warnings = append(warnings, files.WarningAt(u.At, u.Message(), u.Remedy()))
	}
	if more := len(unread) - mostWarnings; more > 0 {
		last := warnings[mostWarnings-1]
		last.Hints = append(last.Hints, fmt.Sprintf("earley lint lists these and %d more", more))
	}
	return warnings
}

func warningOf(files *source.FileSet, unread []bind.Unread) *source.Diagnostic {
	const mostNamed = 3
	var names []string
	for _, u := range unread {
		if !slices.Contains(names, u.What) {
			names = append(names, u.What)
		}
	}
	verb := "is"
	if len(names) > 1 {
		verb = "are"
	}
	if len(names) > mostNamed+1 {
		names = append(names[:mostNamed], fmt.Sprint(len(names)-mostNamed, " more"))
	}
	message := source.List(names, "and") + " " + verb + " not understood, so results can differ from ANTLR's"
	return files.WarningAt(unread[0].At, message, unread[0].Remedy())
}
