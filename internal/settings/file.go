package settings

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/viper"

	"earley/internal/console"
	"earley/internal/source"
)

// FileName is the name of a file of settings.
const FileName = ".earley.yaml"

// folders returns where files of settings may be, the strongest first.
func folders() []string {
	config, err := os.UserConfigDir()
	if err != nil {
		return []string{"."}
	}
	return []string{".", config, filepath.Join(config, console.ProgramName)}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func readFiles(root *cobra.Command) (layers []layer, warnings []*source.Diagnostic, err error) {
	for _, folder := range folders() {
		path := filepath.Join(folder, FileName)
		data, err := os.ReadFile(path)
		// A folder that cannot be entered holds no settings, and that is no fault.
		if errors.Is(err, fs.ErrNotExist) || !exists(folder+"/.") {
			if misnamed := filepath.Join(folder, ".earley.yml"); exists(misnamed) {
				warning := console.Remark(source.Warning, misnamed, "this file is not read", "rename it to "+FileName)
				warnings = append(warnings, warning)
			}
			continue
		}
		if err != nil {
			return nil, nil, console.FileError("read the settings", path, err)
		}
		l, err := parseFile(path, data, names(root))
		if err != nil {
			return nil, nil, err
		}
		layers = append(layers, l)
	}
	return layers, warnings, nil
}

func parseFile(path string, data []byte, known []string) (layer, error) {
	file := &source.File{Name: path, Text: strings.ReplaceAll(string(data), "\r\n", "\n")}
	values := viper.New()
	values.SetConfigType("yaml")
	if err := values.ReadConfig(bytes.NewReader(data)); err != nil {
		cause := strings.TrimPrefix(errors.Unwrap(err).Error(), "yaml: ")
		message := "these settings are not valid YAML: " + strings.Join(strings.Fields(cause), " ")
		return layer{}, file.ErrorAt(source.Nowhere, message, "a setting looks like this: grammar: expr.bnf")
	}
	for _, nestedKey := range slices.Sorted(slices.Values(values.AllKeys())) {
		key, _, _ := strings.Cut(nestedKey, ".")
		if slices.Contains(known, key) {
			continue
		}
		hint := "the settings are named as the long flags are"
		if nearest, ok := source.Nearest(key, known); ok {
			hint = "did you mean " + nearest + "?"
		}
		return layer{}, file.ErrorAt(keyOffset(file, key), "unknown setting "+key, hint)
	}
	return layer{values: values, file: file}, nil
}

// keyOffset finds the line of a key, which viper does not keep.
func keyOffset(file *source.File, key string) source.Offset {
	at := source.Offset(0)
	for line := range strings.Lines(file.Text) {
		name, _, _ := strings.Cut(line, ":")
		if strings.EqualFold(strings.Trim(name, `"' `), key) {
			return at
		}
		at += source.Offset(len(line))
	}
	return source.Nowhere
}
