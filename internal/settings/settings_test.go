package settings_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"earley/internal/settings"
)

// repeated is a flag that is given once for each item.
type repeated []string

func (r *repeated) String() string   { return strings.Join(*r, "|") }
func (r *repeated) Type() string     { return "FILE" }
func (r *repeated) Values() []string { return *r }

func (r *repeated) Set(item string) error {
	*r = append(*r, item)
	return nil
}

// sources is all that a run can take its settings from.
type sources struct {
	args      string
	variables map[string]string
	// local is the file in the working folder, and user the one in the config folder.
	local, user string
}

func writeSettings(t *testing.T, folder, text string) {
	t.Helper()
	if text == "" {
		return
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, settings.FileName), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// enter makes the sources those of the process, and returns the config folder.
func (s sources) enter(t *testing.T) string {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	for name, value := range s.variables {
		t.Setenv(name, value)
	}
	config, err := os.UserConfigDir()
	if err != nil {
		t.Fatal(err)
	}
	writeSettings(t, ".", s.local)
	writeSettings(t, config, s.user)
	return config
}

// apply returns the flags that end up with a value, then the warnings; or else the error.
func (s sources) apply(t *testing.T) string {
	t.Helper()
	config := s.enter(t)
	root, cmd := &cobra.Command{}, &cobra.Command{Use: "parse"}
	root.AddCommand(cmd)
	flags := cmd.Flags()
	names := []string{"grammar", "start", "format", "text", "json", "with"}
	for _, name := range names[:4] {
		flags.String(name, "", "")
	}
	flags.Bool("json", false, "")
	flags.Var(&repeated{}, "with", "")
	if err := flags.Parse(strings.Fields(s.args)); err != nil {
		t.Fatal(err)
	}
	warnings, err := settings.Apply(cmd)
	if err != nil {
		return err.Error()
	}
	var said []string
	for _, name := range names {
		if f := flags.Lookup(name); f.Value.String() != f.DefValue {
			said = append(said, fmt.Sprintf("%s=%s", name, f.Value))
		}
	}
	for _, warning := range warnings {
		said = append(said, warning.Message)
	}
	return filepath.ToSlash(strings.ReplaceAll(strings.Join(said, " "), config, "CONFIG"))
}

func TestApply(t *testing.T) {
	type variables = map[string]string
	inVariable := variables{"EARLEY_START": "variable"}
	for name, c := range map[string]struct {
		sources
		want string
	}{
		"a flag comes first":     {sources{args: "--start flag", variables: inVariable}, "start=flag"},
		"then a variable":        {sources{variables: inVariable, local: "start: local"}, "start=variable"},
		"then the local file":    {sources{local: "start: local", user: "start: user"}, "start=local"},
		"null sets nothing":      {sources{local: "start:", user: "start: user"}, "start=user"},
		"rivals decide together": {sources{args: "--json", local: "format: dot"}, "json=true"},
		"a name keeps its form":  {sources{local: "start: 010\njson: yes"}, "start=010 json=true"},
		"text is no setting":     {sources{variables: variables{"EARLEY_TEXT": "a"}}, ""},
		"paths go by their file": {
			sources{user: "grammar: g.bnf\nwith: [a, b]"}, "grammar=CONFIG/g.bnf with=CONFIG/a|CONFIG/b",
		},
		"a variable has an item on each line": {
			sources{variables: variables{"EARLEY_WITH": "a,b\r\nc"}}, "with=a,b|c",
		},
		"a file may be saved on Windows": {
			sources{local: "\xff\xfes\x00t\x00a\x00r\x00t\x00:\x00 \x00s\x00\r\x00\n\x00"}, "start=s",
		},
		"only a near miss is warned of": {
			sources{variables: variables{"EARLEY_STRAT": "s", "EARLEY_OF_A_SCRIPT": "1"}}, "EARLEY_STRAT is no setting",
		},
		"a second document is warned of": {
			sources{local: "start: s\n---\njson: true"}, "start=s only the first YAML document of this file is read",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got := c.apply(t); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAWrongSettingIsAnErrorWithItsPlace(t *testing.T) {
	for want, s := range map[string]sources{
		".earley.yaml:2:1: unknown setting strat":          {local: "json: true\nstrat: s"},
		`.earley.yaml:1:1: invalid value "maybe" for json`: {local: "json: maybe"},
		"give it one value":                                {local: "start: [a, b]"},
		"these settings are not valid YAML":                {local: "start: [a"},
		"for EARLEY_JSON: give true or false":              {variables: map[string]string{"EARLEY_JSON": "maybe"}},
	} {
		t.Run(want, func(t *testing.T) {
			if got := s.apply(t); !strings.Contains(got, want) {
				t.Errorf("got %q", got)
			}
		})
	}
}
