package settings

// A file is read as YAML nodes, which keep the spelling of each value. What a value means then depends on its flag:
// True and 010 are a truth and a number for a switch and a count, and are names anywhere else.

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"earley/internal/source"
)

// yamlFile is the layer of one file.
type yamlFile struct {
	file *source.File
	// values is keyed in lower case, and leaves out what is null.
	values           map[string]*yaml.Node
	hasMoreDocuments bool
}

func parseFile(path string, data []byte, known []string) (*yamlFile, error) {
	file := &source.File{Name: path, Text: decode(data)}
	if at := source.FirstInvalid(file.Text); at != source.Nowhere {
		message := fmt.Sprintf("line %d holds bytes that are not valid text", file.Position(at).Line)
		return nil, file.ErrorAt(source.Nowhere, message, "save the settings as UTF-8")
	}
	var nodes map[string]yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(file.Text))
	if err := decoder.Decode(&nodes); err != nil && !errors.Is(err, io.EOF) {
		cause := strings.TrimPrefix(err.Error(), "yaml: ")
		message := "these settings are not valid YAML: " + strings.Join(strings.Fields(cause), " ")
		return nil, file.ErrorAt(source.Nowhere, message, "a setting looks like this: grammar: expr.bnf")
	}
	y := &yamlFile{file: file, values: map[string]*yaml.Node{}, hasMoreDocuments: hasContent(decoder)}
	for _, key := range slices.Sorted(maps.Keys(nodes)) {
		setting := strings.ToLower(key)
		if !slices.Contains(known, setting) {
			return nil, unknownSetting(file, setting, known)
		}
		node := nodes[key]
		if node.ShortTag() != "!!null" {
			y.values[setting] = resolve(&node)
		}
	}
	return y, nil
}

// decode reads the encodings that YAML allows: UTF-8, UTF-16 and UTF-32.
func decode(data []byte) string {
	guess, _ := source.GuessUTF16(string(data))
	decoded, _ := guess.Decode(bufio.NewReader(bytes.NewReader(data)))
	text, _ := io.ReadAll(decoded) // bad bytes are marked in the text
	return strings.ReplaceAll(strings.TrimPrefix(string(text), source.ByteOrderMark), "\r\n", "\n")
}

// hasContent reads the remaining documents, and reports whether any is more than empty.
func hasContent(decoder *yaml.Decoder) bool {
	for {
		var nodes map[string]yaml.Node
		err := decoder.Decode(&nodes)
		if err != nil || len(nodes) > 0 {
			return !errors.Is(err, io.EOF)
		}
	}
}

func unknownSetting(file *source.File, key string, known []string) error {
	hint := "the settings are named as the long flags are"
	if nearest, ok := source.Nearest(key, known); ok {
		hint = "did you mean " + nearest + "?"
	}
	return file.ErrorAt(keyOffset(file, key), "unknown setting "+key, hint)
}

// keyOffset finds the line that begins with a key.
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

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func (y *yamlFile) has(setting string) bool { return y.values[setting] != nil }

func (y *yamlFile) invalid(setting, text string, cause error) error {
	return y.file.ErrorAt(keyOffset(y.file, setting), fmt.Sprintf(invalidValue, text, setting, cause))
}

func (y *yamlFile) text(f *pflag.Flag) (string, error) {
	node := y.values[f.Name]
	if isList(f) && node.Kind != yaml.ScalarNode {
		return listText(node)
	}
	if node.Kind != yaml.ScalarNode {
		return "", errOneValue
	}
	return y.located(f.Name, scalarText(node, f)), nil
}

// located makes the value of a setting that is a path relative to this file.
func (y *yamlFile) located(setting, text string) string {
	isPath := setting == "grammar" || setting == "with"
	if isPath && text != "" && !filepath.IsAbs(text) {
		return filepath.Join(filepath.Dir(y.file.Name), text)
	}
	return text
}

var errItems = errors.New("give one text or a list of texts, in quotes if they hold a colon or a bracket")

func (y *yamlFile) items(setting string) ([]string, error) {
	nodes := []*yaml.Node{y.values[setting]}
	if nodes[0].Kind == yaml.SequenceNode {
		nodes = nodes[0].Content
	}
	var items []string
	for _, node := range nodes {
		item := resolve(node)
		if item.Kind != yaml.ScalarNode {
			return nil, errItems
		}
		items = append(items, y.located(setting, strings.TrimRight(item.Value, "\n")))
	}
	return items, nil
}

var errNames = errors.New("give a list of names, as in [ws, comment]")

func listText(list *yaml.Node) (string, error) {
	if list.Kind != yaml.SequenceNode {
		return "", errNames
	}
	var items []string
	for _, node := range list.Content {
		item := resolve(node)
		if item.Kind != yaml.ScalarNode {
			return "", errNames
		}
		items = append(items, item.Value)
	}
	return strings.Join(items, ","), nil
}

// numericTypes are the types of the flags that take a number, as their help shows them.
var numericTypes = []string{"N", "S", "SIZE", "TIME"}

func scalarText(node *yaml.Node, f *pflag.Flag) string {
	text := strings.TrimRight(node.Value, "\n") // a block scalar keeps its line end
	if f.Value.Type() == "bool" {
		var truth bool
		if err := node.Decode(&truth); err == nil {
			return strconv.FormatBool(truth)
		}
	}
	if !slices.Contains(numericTypes, f.Value.Type()) {
		return text
	}
	var value any
	if err := node.Decode(&value); err != nil {
		return text
	}
	switch number := value.(type) {
	case int, int64, uint64:
		return fmt.Sprint(number)
	case float64:
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return text
}
