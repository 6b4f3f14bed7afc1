package main

import (
	"slices"

	"github.com/spf13/cobra"

	"earley/internal/render"
	"earley/internal/source"
)

var (
	textOrJSON    = []render.Format{render.Text, render.JSON}
	textJSONOrDOT = []render.Format{render.Text, render.JSON, render.DOT}
)

// formatFlags is --format and its two short forms.
type formatFlags struct {
	name      render.Format
	json, dot bool
}

func (f *formatFlags) addTo(cmd *cobra.Command, formats []render.Format) {
	flags := cmd.Flags()
	// Any format is taken here, because a setting may name one that only other commands have.
	anyFormat := choice[render.Format]{&f.name, render.TreeFormats}
	flags.VarP(anyFormat, "format", "f", "the output's format: "+source.List(names(formats), "or"))
	completeWithWords(cmd, "format", names(formats)...)
	flags.BoolVar(&f.json, "json", false, "short for --format json")
	flags.BoolVar(&f.dot, "dot", false, "short for --format dot")
	flags.Lookup("dot").Hidden = !slices.Contains(formats, render.DOT)
}

func (f *formatFlags) requested() []render.Format {
	var formats []render.Format
	if f.name != "" {
		formats = append(formats, f.name)
	}
	if f.json {
		formats = append(formats, render.JSON)
	}
	if f.dot {
		formats = append(formats, render.DOT)
	}
	return slices.Compact(formats)
}

// choose returns the one of a command's formats that is asked for.
func (f *formatFlags) choose(cmd *cobra.Command, formats []render.Format) (render.Format, error) {
	requested := f.requested()
	onCommandLine := slices.ContainsFunc([]string{"format", "json", "dot"}, cmd.Flags().Changed)
	switch {
	case len(requested) == 0:
		return render.Text, nil
	case len(requested) > 1:
		return "", usagef("choose one format: %s", source.List(names(requested), "or"))
	case slices.Contains(formats, requested[0]):
		return requested[0], nil
	case onCommandLine:
		return "", usagef("%s has no format %s; choose %s", cmd.Name(), requested[0], source.List(names(formats), "or"))
	}
	return render.Text, nil // the setting is for other commands
}
