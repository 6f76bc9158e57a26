package job

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// An algorithm is one that has been chosen by its name.
type algorithm struct {
	agents.Definition
	rule *operators.Spec // of its operator, if it is one
}

// fills reports whether the algorithm is itself the operator in a role, as a rule is.
func (a algorithm) fills(role operators.Role) bool {
	return a.rule != nil && role.Kind == operators.KindAlgorithm
}

// findAlgorithm returns the one of a name among some definitions and the operators of a catalog. An operator
// that was asked for comes first, so that a plugin keeps working when a release adds an algorithm.
func findAlgorithm(name string, definitions []agents.Definition, offered *catalog.Catalog) (algorithm, error) {
	defined := slices.IndexFunc(definitions, func(d agents.Definition) bool { return d.Name == name })
	e, ok := offered.Find(name)
	if ok && e.Kind == operators.KindAlgorithm && (defined < 0 || !e.Discovered()) {
		return algorithm{Define(e.Spec), &e.Spec}, nil
	}
	if defined >= 0 {
		return algorithm{Definition: definitions[defined]}, nil
	}

	names := offered.Names(operators.KindAlgorithm)
	for _, d := range definitions {
		names = append(names, d.Name)
	}
	slices.Sort(names)
	return algorithm{}, fmt.Errorf("%w; --plugin loads others", suggest.Unknown("--algorithm", "algorithm", name, names))
}

// Define returns the definition of the algorithm that an operator is.
func Define(rule operators.Spec) agents.Definition {
	return agents.Definition{
		Name:  rule.Name,
		Doc:   rule.Doc,
		Tuned: agents.Preset{Topology: rule.Topology},
		New:   func(agents.Setup) agents.Algorithm { return agents.Rule{Spec: rule}.Algorithm() },
	}
}

// The defaults of an algorithm that gives none.
const (
	defaultTopology    = "torus:10x10"
	defaultEvaluations = 50_000
)

// Preset returns an algorithm's defaults under a preset, with those that it leaves out filled in.
func Preset(d agents.Definition, name string) agents.Preset {
	p := d.Tuned
	p.Topology = cmp.Or(p.Topology, defaultTopology)
	if p.Generations == 0 && p.Evaluations == 0 {
		p.Evaluations = defaultEvaluations
	}
	if name != config.Paper {
		return p
	}
	p.Topology = cmp.Or(d.Paper.Topology, p.Topology)
	if d.Paper.Generations != 0 || d.Paper.Evaluations != 0 {
		p.Generations, p.Evaluations = d.Paper.Generations, d.Paper.Evaluations
	}
	if d.Paper.Operators != nil {
		p.Encoding, p.Operators = d.Paper.Encoding, d.Paper.Operators
	}
	return p
}

// chooseAlgorithm settles the preset and the algorithm, and fills in the population and the limits from them.
func (j *Job) chooseAlgorithm() (err error) {
	cfg := &j.Config
	cfg.Preset = cmp.Or(cfg.Preset, config.Tuned)
	if cfg.Preset != config.Tuned && cfg.Preset != config.Paper {
		return suggest.Unknown("--preset", "preset", cfg.Preset, []string{config.Paper, config.Tuned})
	}
	if cfg.Algorithm == "" {
		cfg.Algorithm = j.defaultAlgorithm()
	}
	j.algorithm, err = findAlgorithm(cfg.Algorithm, j.place.Extension.AllAlgorithms(), j.catalog)
	if err != nil {
		return err
	}
	preset := Preset(j.algorithm.Definition, cfg.Preset)
	if scaled, ok := j.search.(problem.Scaled); ok && cfg.Preset == config.Tuned {
		preset = scaled.Scale(cfg.Algorithm, preset)
	}
	cfg.Limits = cfg.Limits.Or(config.Limits{Generations: preset.Generations, Evaluations: preset.Evaluations})
	if cfg.Topology != "" {
		return nil
	}
	own, err := topology.Parse(preset.Topology, cfg.Seed)
	if err != nil {
		return fmt.Errorf("the default topology of the algorithm %s: %w; correct that, or give --topology", cfg.Algorithm, err)
	}
	cfg.Topology = preset.Topology
	if j.kind.Stated && cfg.Preset == config.Tuned && (preset.Versatile || j.task != nil) {
		cfg.Topology = j.suitedTopology(preset.Topology, own.Len())
	}
	return nil
}

// buildAlgorithm makes the chosen one for the problem, with the values of --set.
func (j *Job) buildAlgorithm() error {
	cfg := &j.Config
	crossover, _ := j.catalog.Find(j.operator(operators.Role{Name: agents.RoleCrossover}))
	_, selects := cfg.Operators[agents.RoleSelection]
	j.set.preset = j.operatorSet(cfg.Preset).Params
	j.algorithmSetup = agents.Setup{
		Problem:   j.run.Problem,
		Cells:     j.run.Topology.Len(),
		Paper:     cfg.Preset == config.Paper,
		Noisy:     cfg.Noisy,
		Local:     cfg.Schedule == agents.Free,
		Parents:   crossover.Parents,
		Selection: selects,
		Read:      func(p agents.Parameter) float64 { return j.set.parameter(j.set.suited(cfg.Algorithm, p)) },
	}
	j.run.Algorithm = j.algorithm.New(j.algorithmSetup)
	if j.set.err != nil {
		return j.set.err
	}

	var refusal error
	if len(j.run.Algorithm.Protocols) == 0 {
		refusal = fmt.Errorf("%s has no protocol", cfg.Algorithm)
	} else if rule := j.algorithm.rule; rule != nil {
		refusal = rule.Fits(operators.Role{Kind: operators.KindAlgorithm}, j.run.Problem)
	} else if accepts := j.run.Algorithm.Accepts; accepts != nil {
		refusal = accepts(j.run.Problem)
	}
	if refusal != nil {
		return fmt.Errorf("--algorithm: %w; choose another, as \"vicinity list\" shows them", refusal)
	}
	return nil
}

// algorithmsWith returns the names of the defined algorithms that can have an operator in a role.
func (j *Job) algorithmsWith(role string) (names []string) {
	for _, d := range j.place.Extension.AllAlgorithms() {
		roles := d.New(agents.Setup{Selection: true}).AllRoles()
		if slices.ContainsFunc(roles, func(r operators.Role) bool { return r.Name == role }) {
			names = append(names, d.Name)
		}
	}
	return names
}
