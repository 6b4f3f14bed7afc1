// Package settings fills in the flags that the command line left out.
//
// The sources form layers, the strongest first: the environment, the file in the working
// folder, and those in the user's config folder. A flag takes the first value that it finds.
package settings

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/source"
)

// List is the value of a flag that takes items with commas between them. A file may give it as a YAML list.
type List interface {
	pflag.Value
	Items() []string
}

// Repeated is the value of a flag that is given once for each item. A file may give it as a YAML list,
// and a variable has an item on each line.
type Repeated interface {
	pflag.Value
	Values() []string
}

// rivals are flags that decide one thing, so one of them outranks all of them from a weaker source.
var rivals = [][]string{{"format", "json", "dot"}, {"all", "limit", "sample", "best"}}

// decision names what a flag decides.
func decision(flag string) string {
	for _, group := range rivals {
		if slices.Contains(group, flag) {
			return group[0]
		}
	}
	return flag
}

// excluded is the annotation of a flag that is no setting.
const excluded = "earley_no_setting"

// Exclude makes some flags no settings, so that only the command line gives them.
func Exclude(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		if err := flags.SetAnnotation(name, excluded, nil); err != nil {
			panic(err) // there is no such flag
		}
	}
}

func isSetting(f *pflag.Flag) bool {
	_, isExcluded := f.Annotations[excluded]
	return !isExcluded && f.Name != "text" && f.Name != "help" && f.Name != "version"
}

// Apply gives each flag of a command that was not passed its value from the environment, or else from a file.
func Apply(cmd *cobra.Command) (warnings []*source.Diagnostic, err error) {
	root := cmd.Root()
	files, fileWarnings, err := readFiles(root)
	if err != nil {
		return nil, err
	}
	flags := cmd.Flags()
	decided := map[string]bool{}
	flags.Visit(func(f *pflag.Flag) { decided[decision(f.Name)] = true })
	for _, l := range slices.Insert(files, 0, environment()) {
		for _, f := range undecided(l, flags, decided) {
			if err := apply(l, f); err != nil {
				return nil, err
			}
			decided[decision(f.Name)] = true
		}
	}
	return slices.Concat(misspeltVariables(root), fileWarnings), nil
}

// names returns the settings of all commands.
func names(root *cobra.Command) []string {
	var known []string
	add := func(f *pflag.Flag) {
		if isSetting(f) {
			known = append(known, f.Name)
		}
	}
	root.PersistentFlags().VisitAll(add)
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(add)
	}
	return known
}

// layer is one source of settings.
type layer interface {
	has(setting string) bool
	// text returns the value for a flag as it would be typed.
	text(f *pflag.Flag) (string, error)
	// items returns the values for a Repeated flag.
	items(setting string) ([]string, error)
	// invalid returns the error for a value that a flag does not take.
	invalid(setting, text string, cause error) error
}

const invalidValue = "invalid value %q for %s: %v"

var errOneValue = errors.New("give it one value, or leave it out")

// undecided returns the flags that a layer sets and that nothing stronger has decided.
func undecided(l layer, flags *pflag.FlagSet, decided map[string]bool) []*pflag.Flag {
	var found []*pflag.Flag
	flags.VisitAll(func(f *pflag.Flag) {
		if isSetting(f) && !decided[decision(f.Name)] && l.has(f.Name) {
			found = append(found, f)
		}
	})
	return found
}

func isList(f *pflag.Flag) bool {
	_, ok := f.Value.(List)
	return ok
}

func applyRepeated(l layer, f *pflag.Flag) error {
	items, err := l.items(f.Name)
	if err != nil {
		return l.invalid(f.Name, "", err)
	}
	for _, item := range items {
		if err := f.Value.Set(item); err != nil {
			return l.invalid(f.Name, item, err)
		}
	}
	return nil
}

func apply(l layer, f *pflag.Flag) error {
	if _, isRepeated := f.Value.(Repeated); isRepeated {
		return applyRepeated(l, f)
	}
	text, err := l.text(f)
	if err != nil {
		return l.invalid(f.Name, text, err)
	}
	if text == "" && !isList(f) {
		return l.invalid(f.Name, text, errOneValue)
	}
	err = f.Value.Set(text)
	switch {
	case err == nil:
		return nil
	case f.Value.Type() == "bool":
		err = errors.New("give true or false")
	}
	return l.invalid(f.Name, text, err)
}
