package settings

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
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
	return layer{values: values}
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
