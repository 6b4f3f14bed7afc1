package settings

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"earley/internal/console"
	"earley/internal/source"
)

const variablePrefix = "EARLEY"

func variableName(setting string) string {
	return variablePrefix + "_" + strings.ToUpper(strings.ReplaceAll(setting, "-", "_"))
}

func environment() layer {
	values := viper.New()
	values.SetEnvPrefix(variablePrefix)
	values.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	values.AutomaticEnv()
	return variables{values}
}

// variables is the layer of the environment.
type variables struct{ values *viper.Viper }

func (v variables) has(setting string) bool { return v.values.IsSet(setting) }

func (v variables) text(f *pflag.Flag) (string, error) { return v.values.GetString(f.Name), nil }

func (v variables) items(setting string) ([]string, error) {
	return strings.FieldsFunc(v.values.GetString(setting), func(c rune) bool { return c == '\n' || c == '\r' }), nil
}

func (v variables) invalid(setting, text string, cause error) error {
	message := fmt.Sprintf(invalidValue, text, variableName(setting), cause)
	return console.Remark(source.Error, console.ProgramName, message)
}

// misspeltVariables warns only of near misses, since scripts keep their own things under the prefix too.
func misspeltVariables(root *cobra.Command) []*source.Diagnostic {
	var warnings []*source.Diagnostic
	for _, variable := range slices.Sorted(slices.Values(os.Environ())) {
		name, _, _ := strings.Cut(variable, "=")
		rest, hasPrefix := strings.CutPrefix(name, variablePrefix+"_")
		if !hasPrefix {
			continue
		}
		known := names(root)
		setting := strings.ToLower(strings.ReplaceAll(rest, "_", "-"))
		if nearest, ok := source.Nearest(setting, known); ok && !slices.Contains(known, setting) {
			hint := "did you mean " + variableName(nearest) + "?"
			warning := console.Remark(source.Warning, console.ProgramName, name+" is no setting", hint)
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
