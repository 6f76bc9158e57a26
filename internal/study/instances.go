package study

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/strictyaml"
)

// problemPrefix begins the keys of set that are the parameters of a problem.
const problemPrefix = "problem."

// takeProblemGrid removes from the grid each parameter of the problem that has several values, and returns those as a grid
// of their own. They make instances, since settings can be compared only on one problem.
func (f *file) takeProblemGrid() file {
	problems := file{Grid: yaml.Node{Kind: yaml.MappingNode}}
	if f.Grid.Kind != yaml.MappingNode {
		return problems
	}
	var rest []*yaml.Node
	for pair := range slices.Chunk(f.Grid.Content, 2) {
		if strings.HasPrefix(pair[0].Value, "set."+problemPrefix) && len(cmp.Or(pair[1].Alias, pair[1]).Content) > 1 {
			problems.Grid.Content = append(problems.Grid.Content, pair...)
		} else {
			rest = append(rest, pair...)
		}
	}
	f.Grid.Content = rest
	return problems
}

// instances returns each of the file's with each variant of its problem.
func (f file) instances(path string, root *yaml.Node, problems, settings []variant) (all []Instance, err error) {
	var lines []int
	for _, node := range f.Instances {
		for _, problem := range problems {
			in, err := f.instance(path, root, &node, problem, settings)
			if err != nil {
				return nil, err
			}
			all = append(all, in)
			lines = append(lines, node.Line)
		}
	}

	namesakes := make(map[string]int)
	for _, in := range all {
		namesakes[in.Name]++
	}
	taken := make(map[string]bool)
	for i := range all {
		in := &all[i]
		if namesakes[in.Name] > 1 {
			in.Name = strings.Join(append([]string{in.Name}, problemSettings(in.configs[0])...), ", ")
		}
		if taken[in.Name] {
			return nil, fmt.Errorf("%s:%d: a second instance is called %q; give each a name", path, lines[i], in.Name)
		}
		taken[in.Name] = true
	}
	return all, nil
}

// problemSettings words the parameters that a configuration gives its problem.
func problemSettings(cfg config.Config) (words []string) {
	for _, key := range slices.Sorted(maps.Keys(cfg.Set)) {
		if name, ok := strings.CutPrefix(key, problemPrefix); ok {
			words = append(words, fmt.Sprintf("%s=%v", name, cfg.Set[key]))
		}
	}
	return words
}

func (f file) instance(path string, root, node *yaml.Node, problem variant, settings []variant) (Instance, error) {
	keys, err := strictyaml.Decode[instanceKeys](path, "an instance", node)
	if err = cmp.Or(err, noSeed(path, node, keys.Config)); err != nil {
		return Instance{}, err
	}
	in := Instance{Goal: keys.Goal}
	in.Target = cmp.Or(in.Target, f.Target)
	if in.Tolerance == nil && in.AbsoluteTolerance == nil {
		in.Tolerance, in.AbsoluteTolerance = f.Tolerance, f.AbsoluteTolerance
	}
	if err := in.check(); err != nil {
		return in, fmt.Errorf("%s: %w", path, err)
	}
	for _, v := range settings {
		var cfg config.Config
		for _, layer := range slices.Concat([]*yaml.Node{root, node}, problem.layers, v.layers) {
			if err := layer.Decode(&cfg); err != nil {
				return in, fmt.Errorf("%s: %w", path, err)
			}
		}
		cfg.OrderObjectives(node, root)
		if err := stock.Loader().Adopt(&cfg, path); err != nil {
			return in, err
		}
		if cfg.Network.Path == config.Stdin {
			return in, fmt.Errorf("%s: a study reads its network many times, so that cannot be standard input; give a file", path)
		}
		if e := stock.Problem(cfg.Problem).Experiment; e != nil && e.Runs(cfg) > 1 {
			return in, fmt.Errorf("%s: in a study a %s is repeated by seeds; remove runs", path, cfg.Problem)
		}
		in.configs = append(in.configs, cfg)
	}
	in.Name = cmp.Or(keys.Name, instanceName(in.configs[0]))
	for _, name := range problem.names {
		in.Name += ", " + strings.TrimPrefix(name, problemPrefix)
	}
	return in, nil
}

func instanceName(cfg config.Config) string {
	name := cmp.Or(cfg.Problem, cfg.Model)
	if path := cmp.Or(cfg.Network.Path, cfg.Input.Path); path != "" {
		name = filepath.Base(path)
	}
	if label := stock.Problem(cfg.Problem).Label; label != nil && label(cfg) != "" {
		name += ", " + label(cfg)
	}
	return name
}
