package config

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// CommandProblem is the name of the problem that a configuration states itself, by its variables.
const CommandProblem = "command"

// Command is a program as the fitness, and the problem that it scores. Without Args, the fitness is the caller's.
type Command struct {
	Args      []string  `yaml:"command,flow,omitempty"`
	Variables Variables `yaml:"variables,omitempty"`
	// Objectives names them in the order of the program's numbers. Minimize names those that are not maximised.
	Objectives  []string              `yaml:"objectives,flow,omitempty"`
	Minimize    []string              `yaml:"minimize,flow,omitempty"`
	Constraints map[string]Constraint `yaml:"constraints,omitempty"`
}

// A Constraint bounds a number that a command prints, or has it equal a value.
type Constraint struct {
	Min       *float64 `yaml:"min,omitempty"`
	Max       *float64 `yaml:"max,omitempty"`
	Equal     *float64 `yaml:"equal,omitempty"`
	Tolerance *float64 `yaml:"tolerance,omitempty"`
}

// A Variable is one of a command's.
type Variable struct {
	Name    string   `yaml:"-"`
	Min     *float64 `yaml:"min,omitempty"`
	Max     *float64 `yaml:"max,omitempty"`
	Integer bool     `yaml:"integer,omitempty"`
	Log     bool     `yaml:"log,omitempty"`
	Choices []Choice `yaml:"choices,flow,omitempty"`
}

// Variables are a mapping in YAML, which keeps its order.
type Variables []Variable

// Shape implements strictyaml.Shaped.
func (Variables) Shape() any { return map[string]Variable{} }

// UnmarshalYAML implements [yaml.Unmarshaler].
func (vs *Variables) UnmarshalYAML(n *yaml.Node) error {
	*vs = nil
	for pair := range slices.Chunk(n.Content, 2) {
		v := Variable{Name: pair[0].Value}
		if err := pair[1].Decode(&v); err != nil {
			return err
		}
		var raw struct{ Choices []any }
		if pair[1].Decode(&raw) == nil && len(raw.Choices) > len(v.Choices) { // a null has been dropped
			return fmt.Errorf("line %d: a choice of %q is null; put it in quotes to make it a word", pair[1].Line, v.Name)
		}
		*vs = append(*vs, v)
	}
	return nil
}

// MarshalYAML implements [yaml.Marshaler].
func (vs Variables) MarshalYAML() (any, error) {
	mapping := &yaml.Node{Kind: yaml.MappingNode}
	for _, v := range vs {
		var value yaml.Node
		if err := value.Encode(v); err != nil {
			return nil, err
		}
		value.Style = yaml.FlowStyle
		mapping.Content = append(mapping.Content, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: v.Name}, &value)
	}
	return mapping, nil
}

// A Choice is a word or, if it is Bare, a number or a boolean as JSON writes it.
type Choice struct {
	Text string
	Bare bool
}

// Shape implements strictyaml.Shaped.
func (Choice) Shape() any { return "" }

// UnmarshalYAML implements [yaml.Unmarshaler].
func (c *Choice) UnmarshalYAML(n *yaml.Node) error {
	*c = Choice{n.Value, slices.Contains([]string{"!!int", "!!float", "!!bool"}, n.ShortTag())}
	if !c.Bare || json.Valid([]byte(n.Value)) {
		return nil
	}
	var value any // which YAML may write as .5, +1 or True
	if err := n.Decode(&value); err != nil {
		return err
	}
	text, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("line %d: the choice %s is no finite number; put it in quotes to make it a word", n.Line, n.Value)
	}
	c.Text = string(text)
	return nil
}

// MarshalYAML implements [yaml.Marshaler].
func (c Choice) MarshalYAML() (any, error) {
	if c.Bare {
		return &yaml.Node{Kind: yaml.ScalarNode, Value: c.Text}, nil
	}
	return c.Text, nil
}

// OrderObjectives gives a command that does not list its objectives those of minimize and maximize, in the order in
// which those keys stand in the mappings that it has been decoded from.
func (cfg *Config) OrderObjectives(mappings ...*yaml.Node) {
	if len(cfg.Variables) == 0 || len(cfg.Objectives) > 0 {
		return
	}
	cfg.Objectives = slices.Concat(cfg.Minimize, cfg.Maximize)
	for _, mapping := range mappings {
		for pair := range slices.Chunk(mapping.Content, 2) {
			switch pair[0].Value {
			case "minimize":
				return
			case "maximize":
				cfg.Objectives = slices.Concat(cfg.Maximize, cfg.Minimize)
				return
			}
		}
	}
}

// anchored returns the arguments of a command with the paths that are relative to a folder made absolute, since it
// runs elsewhere. A path is an argument, or what follows its =, that names a file there, or a folder with a slash.
func anchored(args []string, dir string) []string {
	dir, _ = filepath.Abs(dir) // without a working folder, no relative path can be meant
	anchor := func(word string) string {
		path := filepath.Join(dir, word)
		info, err := os.Stat(path)
		if err != nil || filepath.IsAbs(word) || info.IsDir() && !strings.ContainsRune(filepath.ToSlash(word), '/') {
			return word
		}
		return path
	}
	args = slices.Clone(args)
	for i, arg := range args {
		if _, err := exec.LookPath(arg); i == 0 && err == nil && filepath.Base(arg) == arg {
			continue
		}
		args[i] = anchor(arg)
		if flag, value, ok := strings.Cut(arg, "="); ok && args[i] == arg {
			args[i] = flag + "=" + anchor(value)
		}
	}
	return args
}
