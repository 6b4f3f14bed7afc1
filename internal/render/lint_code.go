package render

import (
	"earley/internal/grammarfile"
	"earley/internal/source"
)

func (p *Printer) sideFiles(loaded *grammarfile.Loaded) {
	for _, side := range loaded.SideFiles {
		p.put("side file ", source.Printable(side.Name))
		if side.IsBuiltIn {
			p.put(", built in; lint --side-file ", side.Name, " prints it")
		}
		p.line()
	}
}

// unread lists the code that is not understood, each name where it first stands.
func (p *Printer) unread(loaded *grammarfile.Loaded) {
	isListed := map[string]bool{}
	for _, u := range loaded.Unread {
		if !isListed[u.What] {
			isListed[u.What] = true
			d := loaded.Grammar.Files.WarningAt(u.At, u.Message(), u.Remedy())
			d.Severity = source.Note
			p.labelled(d, "code")
		}
	}
	if len(isListed) > 0 {
		p.line()
	}
}

func (p *Printer) codeJSON(loaded *grammarfile.Loaded) {
	if sides := loaded.SideFiles; len(sides) > 0 {
		p.key("side_files").objects(len(sides), func(i int) {
			p.key("name").string(sides[i].Name)
			p.key("built_in").bool(sides[i].IsBuiltIn)
		})
	}
	if unread := loaded.Unread; len(unread) > 0 {
		p.key("not_understood").objects(len(unread), func(i int) {
			p.key("name").string(unread[i].What)
			p.grammarPlace(loaded.Grammar.Files, unread[i].At)
			p.key("hint").string(unread[i].Remedy())
		})
	}
}
