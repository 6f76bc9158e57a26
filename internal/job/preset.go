package job

import (
	"cmp"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Stock returns the operators that come with the command.
func Stock() operators.Set {
	return slices.Concat(route.Operators(), flow.Operators(), design.Operators(), permutation.Operators(), bits.Operators())
}

// The presets.
const tuned, paper = "tuned", "paper"

var fitnesses = map[string]string{route.Name: route.Sum, flow.Name: flow.Sum, design.Name: design.CostDelay}

// A kit is an encoding and the operators for it.
type kit struct {
	encoding                                                   operators.Encoding
	initializer, competition, crossover, mutation, localSearch string
}

var (
	magaKit   = kit{operators.Permutation, permutation.Random, permutation.Occupation, permutation.WeightMapping, permutation.Insertion, permutation.NeighbourBased}
	prigaKit  = kit{operators.Permutation, permutation.Random, permutation.Occupation, permutation.PMX, permutation.Swap, permutation.NeighbourBased}
	mospeaKit = kit{route.Path, route.DepthFirstPath, route.CommonNode, route.CommonNode, route.DepthFirstTail, route.Detours}
	mampcKit  = kit{operators.Bits, bits.Random, bits.TwoPoint, bits.Diagonal, bits.Flip, bits.Flips}

	tunedKits = map[string]kit{
		route.Name:  {route.Path, route.RandomPath, route.Borrow, route.SharedNodes, route.Detour, route.Detours},
		flow.Name:   {flow.Paths, flow.Random, flow.Merge, flow.Merge, flow.Reroute, flow.Reroutes},
		design.Name: {operators.Bits, design.Random, bits.TwoPoint, bits.Diagonal, design.Rewire, design.Rewirings},
	}
)

// kit returns the operators of a preset. Those of paper are the algorithm's own
// if they can encode the problem, and otherwise those of the problem's paper.
func (cfg Config) kit(preset string) kit {
	switch {
	case preset == tuned:
		return tunedKits[cfg.Problem]
	case cfg.Problem == design.Name:
		return mampcKit
	case cfg.Algorithm == "maga":
		return magaKit
	case cfg.Algorithm == "priga" || cfg.Problem == flow.Name:
		return prigaKit
	}
	return mospeaKit
}

// otherEncodings returns the encoding of each preset but the one in force.
func (cfg Config) otherEncodings() map[string]operators.Encoding {
	encodings := map[string]operators.Encoding{tuned: cfg.kit(tuned).encoding, paper: cfg.kit(paper).encoding}
	delete(encodings, cfg.Preset)
	return encodings
}

// A population is the size and the length of a run.
type population struct {
	topology string
	limits   Limits
}

// populations is by algorithm, and then by preset.
var populations = map[string]map[string]population{
	"maga":   {paper: {"torus:10x10", Limits{Generations: 100}}, tuned: {"torus:10x10", Limits{Evaluations: 50_000}}},
	"mospea": {paper: {"complete:20", Limits{Generations: 80}}, tuned: {"torus:20x10", Limits{Evaluations: 50_000}}},
	"priga":  {paper: {"complete:20", Limits{Generations: 1000}}, tuned: {"torus:5x4", Limits{Evaluations: 50_000}}},
	"mampc":  {paper: {"complete:100", Limits{Generations: 100}}, tuned: {"torus:5x4", Limits{Evaluations: 200_000}}},
}

// frontDetours go further than those for one route, because each part of a front
// gets only a share of the evaluations.
var frontDetours = map[string]float64{route.Detour + ".span": 16384, route.Detour + ".reach": 256, route.Detour + ".straighten": 0.9}

// A preset is what a run has unless the user says otherwise.
type preset struct {
	kit
	fitness  string
	chosen   map[string]string  // the operators that the user did name, by role
	settings map[string]float64 // that replace an operator's defaults, by OPERATOR.NAME
}

// operator returns the name of the operator in a role.
func (p preset) operator(role operators.Role) string {
	if name, ok := p.chosen[role.Name]; ok {
		return name
	}
	if role.Name == agents.RoleCrossover && role.Parents == 2 && p.crossover == bits.Diagonal {
		return bits.TwoPoint // MA-MPC's baseline
	}
	return map[string]string{
		agents.RoleInitializer: p.initializer, agents.RoleCompetition: p.competition, agents.RoleCrossover: p.crossover,
		agents.RoleMutation: p.mutation, agents.RoleLocalSearch: p.localSearch, agents.RoleFitness: p.fitness,
	}[role.Name]
}

// applyPreset fills in what cfg leaves empty from its preset, and returns that.
// The algorithm is the one to use if cfg names none.
func (cfg *Config) applyPreset(algorithm string) (preset, error) {
	cfg.Version = configVersion
	cfg.Preset = cmp.Or(cfg.Preset, tuned)
	cfg.Algorithm = cmp.Or(cfg.Algorithm, algorithm)
	cfg.Schedule = cmp.Or(cfg.Schedule, "sync")
	switch {
	case cfg.Preset != tuned && cfg.Preset != paper:
		return preset{}, unknown("--preset", "preset", cfg.Preset, []string{paper, tuned})
	case populations[cfg.Algorithm] == nil:
		return preset{}, unknown("--algorithm", "algorithm", cfg.Algorithm, slices.Sorted(maps.Keys(populations)))
	case cfg.Schedule != "sync":
		return preset{}, unknown("--schedule", "schedule", cfg.Schedule, []string{"sync"})
	}
	size := populations[cfg.Algorithm][cfg.Preset]
	cfg.Topology, cfg.Limits = cmp.Or(cfg.Topology, size.topology), cmp.Or(cfg.Limits, size.limits)

	p := preset{kit: cfg.kit(cfg.Preset), fitness: fitnesses[cfg.Problem], chosen: cfg.Operators}
	if cfg.Algorithm == "mospea" && cfg.Preset == tuned {
		p.settings = frontDetours
	}
	// These two are needed before the algorithm can say what its roles are.
	cfg.Operators = map[string]string{agents.RoleFitness: p.fitness, agents.RoleCrossover: p.crossover}
	maps.Copy(cfg.Operators, p.chosen)
	return p, nil
}
