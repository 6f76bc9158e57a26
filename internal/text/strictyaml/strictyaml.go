// Package strictyaml reads YAML that people write, with errors that give the line and the remedy.
package strictyaml

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
)

// Read returns the one document of a file. Wanted says what kind of file it should be, and
// newest is the last value of its key "version" that the caller knows.
func Read(path, wanted string, newest int) (*yaml.Node, error) {
	const mostBytes = 1 << 20
	if info, err := os.Stat(path); err != nil {
		return nil, fmt.Errorf("%w; give the path of %s", err, wanted)
	} else if info.Size() > mostBytes {
		return nil, fmt.Errorf("%s is larger than the limit of 1 MiB; give the path of %s", path, wanted)
	}
	text, err := disk.ReadText(path)
	if err != nil {
		return nil, err
	}
	for number, line := range strings.Split(text, "\n") {
		if content := strings.TrimSpace(line); content != "" && content[0] != '#' && !strings.HasPrefix(strings.TrimLeft(line, " "), content) {
			return nil, fmt.Errorf("%s:%d: the line begins with a tab or a no-break space; indent with plain spaces", path, number+1)
		}
	}
	var document, second yaml.Node
	dec := yaml.NewDecoder(strings.NewReader(text))
	switch err := dec.Decode(&document); {
	case errors.Is(err, io.EOF), err == nil && document.Content[0].Tag == "!!null":
		return nil, fmt.Errorf("%s: the file is empty; begin with a line such as problem: route", path)
	case err != nil:
		return nil, fmt.Errorf("%s: %w; correct it, and indent with spaces", path, err)
	}
	if err := dec.Decode(&second); !errors.Is(err, io.EOF) && (err != nil || second.Content[0].Tag != "!!null") {
		return nil, fmt.Errorf("%s: something follows the first document; keep one in a file", path)
	}
	// A later version may have keys that this one lacks.
	var head struct{ Version int }
	_ = document.Decode(&head) // a wrong value is left to Decode
	if head.Version > newest {
		return nil, fmt.Errorf("%s: it is of version %d, and this release reads up to %d; use a newer one", path, head.Version, newest)
	}
	return document.Content[0], nil
}

// Decode returns the value of a node of a file, which errors call by its key. An unknown key is
// an error. It widens the node's short forms: a path for a struct that has one, and one value for
// a list.
func Decode[T any](path, key string, n *yaml.Node) (v T, err error) {
	if err := conform(path, key, n, reflect.TypeFor[T]()); err != nil {
		return v, err
	}
	if err := n.Decode(&v); err != nil {
		return v, fmt.Errorf("%s: %w", path, err)
	}
	return v, nil
}

// A Shaped type decodes itself, from YAML that would also suit the type of its Shape.
type Shaped interface{ Shape() any }

func conform(path, key string, n *yaml.Node, t reflect.Type) error {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if shaped, ok := reflect.Zero(t).Interface().(Shaped); ok {
		t = reflect.TypeOf(shaped.Shape())
	}
	at := fmt.Sprintf("%s:%d", path, n.Line)
	switch short := *n; {
	case t == reflect.TypeFor[yaml.Node](), n.Tag == "!!null":
		return nil
	case n.Kind == yaml.ScalarNode && t.Kind() == reflect.Struct && keysOf(t)["path"] != nil:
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
			if pair[0].Tag == "!!merge" {
				if err := conformMerged(path, key, pair[1], t, n); err != nil {
					return err
				}
				continue
			}
			if _, err := strconv.Atoi(name); err == nil && pair[1].Tag == "!!null" && n.Style&yaml.FlowStyle != 0 {
				return fmt.Errorf("%s:%d: %s stands alone after a comma; write decimals with a point", path, pair[0].Line, name)
			}
			if t.Kind() == reflect.Map {
				valueType = t.Elem()
			} else if valueType = keysOf(t)[name]; valueType == nil {
				return unknownKey(fmt.Sprintf("%s:%d", path, pair[0].Line), name, keysOf(t))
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

// unknownKey returns the error for one that a struct with some keys lacks.
func unknownKey(at, name string, keys map[string]reflect.Type) error {
	sorted := slices.Sorted(maps.Keys(keys))
	homes := slices.DeleteFunc(slices.Clone(sorted), func(key string) bool {
		return keys[key].Kind() != reflect.Struct || keysOf(keys[key])[name] == nil
	})
	if len(homes) == 1 {
		return fmt.Errorf("%s: unknown key %q; put it under %q", at, name, homes[0])
	}
	return suggest.Unknown(at, "key", name, sorted)
}

// conformMerged is conform for what "<<" merges into a mapping.
func conformMerged(path, key string, n *yaml.Node, t reflect.Type, into *yaml.Node) error {
	merged := cmp.Or(n.Alias, n)
	if merged.Kind != yaml.MappingNode || merged == into || slices.ContainsFunc(merged.Content, func(n *yaml.Node) bool { return n.Tag == "!!merge" }) {
		return fmt.Errorf("%s:%d: << must name one mapping that has no << of its own; write the keys out", path, n.Line)
	}
	return conform(path, key, merged, t)
}

func conformValue(at, key string, n *yaml.Node, t reflect.Type) error {
	wanted, whole := "one value", false
	switch {
	case t == reflect.TypeFor[time.Duration]():
		wanted = "a time such as 90s"
	case t.Kind() == reflect.Int || t.Kind() == reflect.Uint64:
		// YAML would read 010 as 8, and cut 1.5 down to 1.
		wanted, whole = "a whole number from 0 up, in digits only", true
	case t.Kind() == reflect.Float64:
		wanted = "a number, with a point for decimals"
		if n.Value == "inf" {
			n.Tag, n.Value = "!!float", ".inf"
		}
	case t.Kind() == reflect.Interface && n.Kind == yaml.ScalarNode:
		n.Tag = "!!str" // settings are parsed as --set is
	}
	v, wholeErr := strconv.ParseUint(n.Value, 10, 64)
	if whole && wholeErr == nil {
		n.Tag, n.Value, n.Style = "!!int", strconv.FormatUint(v, 10), 0
	}
	if n.Kind != yaml.ScalarNode || whole && wholeErr != nil || n.Decode(reflect.New(t).Interface()) != nil {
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
		} else if name != "-" {
			keys[name] = field.Type
		}
	}
	return keys
}
