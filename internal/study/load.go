package study

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/text/strictyaml"
)

// A file is a configuration with more keys. Each run's is made of layers: the file's own keys, an
// instance's, a setting's, and a value from each list of the grid.
type file struct {
	config.Config `yaml:",inline"`
	Goal          `yaml:",inline"`
	Title         string      `yaml:"title"`
	Seeds         yaml.Node   `yaml:"seeds"`
	Instances     []yaml.Node `yaml:"instances"`
	Settings      []yaml.Node `yaml:"settings"`
	Grid          yaml.Node   `yaml:"grid"`
}

type settingKeys struct {
	config.Config `yaml:",inline"`
	Name          string `yaml:"name"`
}

type instanceKeys struct {
	config.Config `yaml:",inline"`
	Goal          `yaml:",inline"`
	Name          string `yaml:"name"`
}

// A variant is a setting as it is being put together.
type variant struct {
	names  []string
	layers []*yaml.Node
}

// A study has at most maxRuns runs, and defaultSeeds for each instance and setting unless it says otherwise.
const maxRuns, maxSettings, defaultSeeds = 100_000, 256, 30

// Load reads a study's file, whose paths are relative to its own folder.
func Load(path string) (*Study, error) {
	root, err := strictyaml.Read(path, "a study's YAML file", version)
	if err != nil {
		return nil, err
	}
	f, err := strictyaml.Decode[file](path, "the study", root)
	if err != nil {
		return nil, err
	}
	problems, err := f.takeProblemGrid().variants(path)
	if err != nil {
		return nil, err
	}
	variants, err := f.variants(path)
	if err != nil {
		return nil, err
	}
	count, listed, err := f.seeds(path)
	if err != nil {
		return nil, err
	}
	if len(f.Instances) == 0 {
		f.Instances = []yaml.Node{{Kind: yaml.MappingNode}}
	}
	if count > maxRuns/len(variants)/len(problems)/len(f.Instances) {
		return nil, fmt.Errorf("%s: the study has more than the limit of %d runs; use fewer seeds, settings or instances", path, maxRuns)
	}

	s := &Study{Version: version, Title: cmp.Or(f.Title, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))}
	for _, v := range variants {
		name := cmp.Or(strings.Join(v.names, ", "), "default")
		if slices.Contains(s.Settings, name) {
			return nil, fmt.Errorf("%s: two settings are called %q; rename or remove one", path, name)
		}
		s.Settings = append(s.Settings, name)
	}
	if s.Instances, err = f.instances(path, root, problems, variants); err != nil {
		return nil, err
	}
	for i := range s.Instances {
		in := &s.Instances[i]
		for _, setting := range s.Settings {
			seeds := listed
			for replicate := len(seeds); replicate < count; replicate++ {
				// From the names, so that a run keeps its seed when others are added. JSON readers keep 48 bits exactly.
				sum := sha256.Sum256(fmt.Appendf(nil, "%d %q %q %d", f.Seed, in.Name, setting, replicate))
				seeds = append(seeds, binary.BigEndian.Uint64(sum[:])>>16)
			}
			in.Seeds = append(in.Seeds, seeds)
		}
	}
	if err := s.settleModels(f.axes(variants)); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// settleModels finds whether the study is of models, and checks that it is so throughout.
func (s *Study) settleModels(axes []Axis) error {
	s.Models = s.Instances[0].configs[0].Model != ""
	if s.Models {
		s.Axes = axes
	}
	for _, in := range s.Instances {
		for _, cfg := range in.configs {
			switch {
			case s.Models != (cfg.Model != ""):
				return errors.New("the study has both problems and models; split it")
			case cfg.Model != in.configs[0].Model:
				return errors.New("its settings have different models, whose measures cannot be compared; make each an instance")
			case cfg.Runs > 1:
				return errors.New("in a study a model is repeated by seeds; remove runs")
			case s.Models && in.Goal != (Goal{}):
				return errors.New("a model has no target or tolerance; remove them")
			}
		}
	}
	return nil
}

// axes returns those of the variants, which have been made of the file.
func (f file) axes(variants []variant) (axes []Axis) {
	if len(f.Settings) > 0 {
		named := Axis{Key: "name"}
		for same := range slices.Chunk(variants, len(variants)/len(f.Settings)) {
			named.Values = append(named.Values, same[0].names[0])
		}
		axes = append(axes, named)
	}
	for pair := range slices.Chunk(f.Grid.Content, 2) {
		axis := Axis{Key: pair[0].Value}
		for _, value := range cmp.Or(pair[1].Alias, pair[1]).Content {
			axis.Values = append(axis.Values, gridName("", cmp.Or(value.Alias, value)))
		}
		axes = append(axes, axis)
	}
	return axes
}

// seeds returns their number, and the seeds themselves if the file lists them.
func (f file) seeds(path string) (count int, listed []uint64, err error) {
	switch f.Seeds.Kind {
	case 0:
		return defaultSeeds, nil, nil
	case yaml.SequenceNode:
		listed, err = strictyaml.Decode[[]uint64](path, "a seed", &f.Seeds)
		count = len(slices.Compact(slices.Sorted(slices.Values(listed))))
	default:
		count, err = strictyaml.Decode[int](path, "seeds", &f.Seeds)
	}
	if err == nil && (count == 0 || count < len(listed)) {
		err = fmt.Errorf("%s:%d: seeds must be a number of runs from 1 up, or a list of different seeds", path, f.Seeds.Line)
	}
	return count, listed, err
}

// variants returns each setting with each combination of the grid's values.
func (f file) variants(path string) ([]variant, error) {
	var variants []variant
	if len(f.Settings) > maxSettings {
		return nil, fmt.Errorf("%s: the study has more than the limit of %d settings; split it", path, maxSettings)
	}
	for _, node := range f.Settings {
		keys, err := strictyaml.Decode[settingKeys](path, "a setting", &node)
		if err = cmp.Or(err, noSeed(path, &node, keys.Config)); err != nil {
			return nil, err
		}
		if keys.Name == "" {
			return nil, fmt.Errorf("%s:%d: the setting has no name; give one", path, node.Line)
		}
		variants = append(variants, variant{[]string{keys.Name}, []*yaml.Node{&node}})
	}
	if variants == nil {
		variants = []variant{{}}
	}
	if f.Grid.Kind != 0 && f.Grid.Kind != yaml.MappingNode {
		return nil, fmt.Errorf("%s:%d: grid must be lines of KEY: [VALUE, VALUE]", path, f.Grid.Line)
	}
	var keys []string
	for pair := range slices.Chunk(f.Grid.Content, 2) {
		key, values := pair[0], cmp.Or(pair[1].Alias, pair[1])
		if slices.Contains(keys, key.Value) {
			return nil, fmt.Errorf("%s:%d: the grid has %s twice; join the lists", path, key.Line, key.Value)
		}
		keys = append(keys, key.Value)
		if values.Kind != yaml.SequenceNode || len(values.Content) == 0 {
			return nil, fmt.Errorf("%s:%d: the grid's %s must be a list of values; for a key within another, join the two as in set.pc: [0.1, 0.5]", path, key.Line, key.Value)
		}
		if len(variants)*len(values.Content) > maxSettings {
			return nil, fmt.Errorf("%s:%d: the grid has more than the limit of %d settings; split the study", path, key.Line, maxSettings)
		}
		var crossed []variant
		for _, v := range variants {
			for _, value := range values.Content {
				value = cmp.Or(value.Alias, value)
				if value.Tag == "!!null" {
					return nil, fmt.Errorf("%s:%d: a value of the grid's %s is empty; give one", path, value.Line, key.Value)
				}
				name, layer := gridName(key.Value, value), nest(key, value)
				cfg, err := strictyaml.Decode[config.Config](path, "grid", layer)
				if err = cmp.Or(err, noSeed(path, key, cfg)); err != nil {
					return nil, err
				}
				crossed = append(crossed, variant{append(slices.Clip(v.names), name), append(slices.Clip(v.layers), layer)})
			}
		}
		variants = crossed
	}
	return variants, nil
}

func noSeed(path string, n *yaml.Node, layer config.Config) error {
	if layer.Seed != 0 {
		return fmt.Errorf("%s:%d: only the study as a whole has a seed; list those of the runs under seeds", path, n.Line)
	}
	return nil
}

// nest returns the layer that gives a value to a key such as set.pc. The keys within set have dots of their own.
func nest(key, value *yaml.Node) *yaml.Node {
	parts := strings.SplitN(key.Value, ".", 3)
	if parts[0] == "set" {
		parts = strings.SplitN(key.Value, ".", 2)
	}
	value = new(*value) // which decoding may widen
	for _, part := range slices.Backward(parts) {
		value = &yaml.Node{Kind: yaml.MappingNode, Line: key.Line, Content: []*yaml.Node{{Kind: yaml.ScalarNode, Value: part, Line: key.Line}, value}}
	}
	return value
}

// gridName leaves out the key before a word that speaks for itself.
func gridName(key string, value *yaml.Node) string {
	words := []string{value.Value}
	for _, part := range value.Content {
		words = append(words, gridName("", part))
	}
	text := strings.TrimSpace(strings.Join(words, " "))
	key, isSet := strings.CutPrefix(key, "set.")
	key = strings.TrimPrefix(key, "model.")
	if _, err := strconv.ParseFloat(text, 64); key != "" && (err == nil || isSet) {
		return key + "=" + text
	}
	return text
}
