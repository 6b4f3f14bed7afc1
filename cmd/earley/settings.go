package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"earley/internal/source"
)

const (
	configName = ".earley.yaml"
	envPrefix  = "EARLEY"
)

// rivals are flags that decide one thing, so one of them outranks all of them from a weaker source.
var rivals = [][]string{{"format", "json", "dot"}, {"all", "limit", "sample", "best"}}

// layer is one source of settings: the environment, or a file.
type layer struct {
	*viper.Viper
	file *source.File
}

// applySettings gives each flag that was not passed its value from the environment, or else from a file.
func (a *app) applySettings(cmd *cobra.Command) (warnings []*source.Diagnostic, err error) {
	flags := cmd.Flags()
	a.grammarByFlag = flags.Changed("grammar")
	layers, warnings, err := readLayers(cmd.Root())
	if err != nil {
		return nil, err
	}
	settled := map[string]bool{}
	flags.Visit(func(f *pflag.Flag) { settled[decision(f.Name)] = true })
	for _, l := range layers {
		var found []*pflag.Flag
		flags.VisitAll(func(f *pflag.Flag) {
			if isSetting(f.Name) && !settled[decision(f.Name)] && l.IsSet(f.Name) {
				found = append(found, f)
			}
		})
		for _, f := range found {
			if err := l.apply(f); err != nil {
				return nil, err
			}
			settled[decision(f.Name)] = true
		}
	}
	return warnings, nil
}

func isSetting(flag string) bool { return flag != "text" && flag != "help" && flag != "version" }

// decision names what a flag decides.
func decision(flag string) string {
	for _, group := range rivals {
		if slices.Contains(group, flag) {
			return group[0]
		}
	}
	return flag
}

func envName(setting string) string {
	return envPrefix + "_" + strings.ToUpper(strings.ReplaceAll(setting, "-", "_"))
}

func (l layer) apply(f *pflag.Flag) error {
	text := l.GetString(f.Name)
	if _, isList := f.Value.(*symbolList); isList && text == "" {
		text = strings.Join(l.GetStringSlice(f.Name), ",")
	}
	if l.file != nil && f.Name == "grammar" && text != "" && !filepath.IsAbs(text) {
		text = filepath.Join(filepath.Dir(l.file.Name), text)
	}
	err := f.Value.Set(text)
	switch {
	case text == "":
		err = errors.New("give it one value, or leave it out")
	case err == nil:
		return nil
	case f.Value.Type() == "bool":
		err = errors.New("give true or false")
	}
	if l.file == nil {
		return remark(source.Error, programName, fmt.Sprintf("invalid value %q for %s: %v", text, envName(f.Name), err))
	}
	return l.errorAt(f.Name, fmt.Sprintf("invalid value %q for %s: %v", text, f.Name, err))
}

// errorAt points at the line of a key, which viper does not keep.
func (l layer) errorAt(key, message string, hints ...string) *source.Diagnostic {
	at := source.Offset(0)
	for line := range strings.Lines(l.file.Text) {
		if name, _, _ := strings.Cut(line, ":"); strings.EqualFold(strings.Trim(name, `"' `), key) {
			return l.file.ErrorAt(at, message, hints...)
		}
		at += source.Offset(len(line))
	}
	return l.file.ErrorAt(source.Nowhere, message, hints...)
}

// readLayers returns the sources of settings, the strongest first.
func readLayers(root *cobra.Command) (layers []layer, warnings []*source.Diagnostic, err error) {
	env := viper.New()
	env.SetEnvPrefix(envPrefix)
	env.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	env.AutomaticEnv()
	layers, warnings = []layer{{Viper: env}}, misspeltVariables(root)
	folders := []string{"."}
	if dir, err := os.UserConfigDir(); err == nil {
		folders = append(folders, dir, filepath.Join(dir, programName))
	}
	for _, folder := range folders {
		path := filepath.Join(folder, configName)
		data, err := os.ReadFile(path)
		if _, statErr := os.Stat(folder + "/."); errors.Is(err, fs.ErrNotExist) || statErr != nil {
			if _, err := os.Stat(filepath.Join(folder, ".earley.yml")); err == nil {
				warnings = append(warnings, remark(source.Warning, filepath.Join(folder, ".earley.yml"), "this file is not read", "rename it to "+configName))
			}
			continue
		} else if err != nil {
			return nil, nil, fileError("read the settings", path, err)
		}
		l, err := parseLayer(path, data, root)
		if err != nil {
			return nil, nil, err
		}
		layers = append(layers, l)
	}
	return layers, warnings, nil
}

func parseLayer(path string, data []byte, root *cobra.Command) (layer, error) {
	l := layer{viper.New(), &source.File{Name: path, Text: strings.ReplaceAll(string(data), "\r\n", "\n")}}
	l.SetConfigType("yaml")
	if err := l.ReadConfig(bytes.NewReader(data)); err != nil {
		cause := strings.Join(strings.Fields(strings.TrimPrefix(errors.Unwrap(err).Error(), "yaml: ")), " ")
		return l, l.file.ErrorAt(source.Nowhere, "these settings are not valid YAML: "+cause, "a setting looks like this: grammar: expr.bnf")
	}
	known := settingNames(root)
	for _, key := range slices.Sorted(slices.Values(l.AllKeys())) {
		if key, _, _ = strings.Cut(key, "."); !slices.Contains(known, key) {
			hint := "the settings are named as the long flags are"
			if nearest, ok := source.Nearest(key, known); ok {
				hint = "did you mean " + nearest + "?"
			}
			return l, l.errorAt(key, "unknown setting "+key, hint)
		}
	}
	return l, nil
}

// misspeltVariables warns only of near misses, since scripts keep their own things under the prefix too.
func misspeltVariables(root *cobra.Command) []*source.Diagnostic {
	var warnings []*source.Diagnostic
	for _, variable := range slices.Sorted(slices.Values(os.Environ())) {
		name, _, _ := strings.Cut(variable, "=")
		rest, ours := strings.CutPrefix(name, envPrefix+"_")
		if !ours {
			continue
		}
		known, setting := settingNames(root), strings.ToLower(strings.ReplaceAll(rest, "_", "-"))
		if nearest, ok := source.Nearest(setting, known); ok && !slices.Contains(known, setting) {
			warnings = append(warnings, remark(source.Warning, programName, name+" is no setting", "did you mean "+envName(nearest)+"?"))
		}
	}
	return warnings
}

func settingNames(root *cobra.Command) []string {
	var known []string
	add := func(f *pflag.Flag) {
		if isSetting(f.Name) {
			known = append(known, f.Name)
		}
	}
	root.PersistentFlags().VisitAll(add)
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(add)
	}
	return known
}
