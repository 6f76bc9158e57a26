package job

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Load reads a configuration, whose paths are relative to its own folder. It also reports
// whether that gives a seed.
func Load(path string) (cfg Config, seeded bool, err error) {
	root, err := readYAML(path)
	if err != nil {
		return cfg, false, err
	}
	// A later version may have keys that this one lacks.
	var head struct {
		Version int
	}
	if _ = root.Decode(&head); head.Version > configVersion {
		return cfg, false, fmt.Errorf("%s: it is of version %d, and this release reads up to %d; use a newer one", path, head.Version, configVersion)
	}
	if err := conform(path, "the configuration", root, reflect.TypeFor[Config]()); err != nil {
		return cfg, false, err
	}
	if err := root.Decode(&cfg); err != nil {
		return cfg, false, fmt.Errorf("%s: %w", path, err)
	}
	if err := cfg.check(); err != nil {
		return cfg, false, fmt.Errorf("%s: %w", path, err)
	}

	dir, plugins := filepath.Dir(path), cfg.Plugins
	cfg.Plugins = nil
	for _, f := range cfg.files() {
		f.Path = relativeTo(dir, f.Path)
	}
	for _, f := range plugins {
		cfg.Plugins = append(cfg.Plugins, File{PluginPath(dir, f.Path), f.SHA256})
	}
	var seed struct{ Seed *uint64 }
	_ = root.Decode(&seed) // it has been decoded once
	return cfg, seed.Seed != nil, nil
}

func readYAML(path string) (*yaml.Node, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w; give the path of a YAML configuration, such as the config.yaml of a run's folder", err)
	}
	defer f.Close()
	const mostBytes = 1 << 20
	var document, second yaml.Node
	dec := yaml.NewDecoder(io.LimitReader(f, mostBytes))
	switch err := dec.Decode(&document); {
	case errors.Is(err, io.EOF):
		return nil, fmt.Errorf("%s: the file is empty; begin with a line such as problem: route", path)
	case err != nil:
		return nil, fmt.Errorf("%s: %w; correct it, and indent with spaces", path, err)
	}
	if err := dec.Decode(&second); !errors.Is(err, io.EOF) && (err != nil || second.Content[0].Tag != "!!null") {
		return nil, fmt.Errorf("%s: something follows the first document; keep one run in a file", path)
	}
	return document.Content[0], nil
}

// conform checks a node against the type that it is to be decoded into, so that an error can
// give the line and the remedy. It also widens the short forms: a path for a file, and one
// value for a list.
func conform(path, key string, n *yaml.Node, t reflect.Type) error {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	at := fmt.Sprintf("%s:%d", path, n.Line)
	switch short := *n; {
	case n.Tag == "!!null" && t != reflect.TypeFor[Config]():
		return nil
	case n.Kind == yaml.ScalarNode && (t == reflect.TypeFor[File]() || t == reflect.TypeFor[Network]()):
		*n = yaml.Node{Kind: yaml.MappingNode, Line: n.Line, Content: []*yaml.Node{{Kind: yaml.ScalarNode, Value: "path"}, &short}}
	case n.Kind != yaml.SequenceNode && t.Kind() == reflect.Slice:
		*n = yaml.Node{Kind: yaml.SequenceNode, Line: n.Line, Content: []*yaml.Node{&short}}
	}

	switch t.Kind() {
	case reflect.Slice:
		for _, item := range n.Content {
			if err := conform(path, key, item, t.Elem()); err != nil {
				return err
			}
		}
	case reflect.Struct, reflect.Map:
		if n.Kind != yaml.MappingNode {
			return fmt.Errorf("%s: %s must be lines of KEY: VALUE, with a space after the colon", at, key)
		}
		for pair := range slices.Chunk(n.Content, 2) {
			var valueType reflect.Type
			name := pair[0].Value
			if t.Kind() == reflect.Map {
				valueType = t.Elem()
			} else if valueType = keysOf(t)[name]; valueType == nil {
				return unknown(fmt.Sprintf("%s:%d", path, pair[0].Line), "key", name, slices.Sorted(maps.Keys(keysOf(t))))
			}
			if err := conform(path, name, pair[1], valueType); err != nil {
				return err
			}
		}
	default:
		return conformValue(at, key, n, t)
	}
	return nil
}

func conformValue(at, key string, n *yaml.Node, t reflect.Type) error {
	wanted, whole := "one value", false
	switch {
	case t == reflect.TypeFor[time.Duration]():
		wanted = "a time such as 90s"
	case t.Kind() == reflect.Int || t.Kind() == reflect.Uint64:
		// YAML would read 010 as 8, and cut 1.5 down to 1.
		wanted, whole = "a whole number from 0 up, in digits only", true
	case t.Kind() == reflect.Float64 || t.Kind() == reflect.Pointer:
		if wanted = "a number, with a point for decimals"; n.Value == "inf" {
			n.Tag, n.Value = "!!float", ".inf"
		}
	case t.Kind() == reflect.Interface && n.Kind == yaml.ScalarNode:
		n.Tag = "!!str" // settings are parsed as --set is
	}
	if v, err := strconv.ParseUint(n.Value, 10, 64); whole && err == nil {
		n.Tag, n.Value, n.Style, whole = "!!int", strconv.FormatUint(v, 10), 0, false
	}
	if n.Kind != yaml.ScalarNode || whole || n.Decode(reflect.New(t).Interface()) != nil {
		return fmt.Errorf("%s: %s must be %s", at, key, wanted)
	}
	return nil
}

// keysOf returns the type of each key of a struct.
func keysOf(t reflect.Type) map[string]reflect.Type {
	keys := make(map[string]reflect.Type)
	for field := range t.Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name == "" {
			maps.Copy(keys, keysOf(field.Type))
		} else {
			keys[name] = field.Type
		}
	}
	return keys
}

// check refuses what the flags could not have said.
func (cfg Config) check() error {
	stock := slices.Contains([]string{route.Name, flow.Name, design.Name}, cfg.Problem)
	for _, part := range []struct {
		key   string
		value any
		suits bool
	}{
		{"network", cfg.Network, stock}, {"input", cfg.Input, !stock},
		{"route", cfg.Route, cfg.Problem == route.Name}, {"flow", cfg.Flow, cfg.Problem == flow.Name}, {"design", cfg.Design, cfg.Problem == design.Name},
	} {
		if !part.suits && cfg.Problem != "" && !reflect.ValueOf(part.value).IsZero() {
			return fmt.Errorf("%s does not apply to the problem %q; remove it, or correct the problem", part.key, cfg.Problem)
		}
	}
	switch d := cfg.Network.Direction; {
	case cfg.Problem == "":
		return errors.New("problem is missing; give route, flow, design, or the name of a plugin's")
	case d != "" && d != network.Directed && d != network.Undirected:
		return unknown("network", "direction", string(d), []string{string(network.Directed), string(network.Undirected)})
	case cfg.Limits.Time < 0:
		return fmt.Errorf("time must be above 0, not %v", cfg.Limits.Time)
	case slices.ContainsFunc(cfg.Plugins, func(f File) bool { return f.Path == "" }):
		return errors.New("a plugin has no path; give one")
	}
	return nil
}
