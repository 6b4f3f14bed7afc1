package settings

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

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
		if l.hasMoreDocuments {
			const message = "only the first YAML document of this file is read"
			warnings = append(warnings, console.Remark(source.Warning, path, message, "remove the --- after it"))
		}
		layers = append(layers, l)
	}
	return layers, warnings, nil
}
