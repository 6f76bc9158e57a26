package job

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Stock returns the operators that come with the command.
func Stock() operators.Set {
	return slices.Concat(route.Operators(), flow.Operators(), design.Operators(), permutation.Operators(), bits.Operators(), reals.Operators(),
		operators.Set{operators.Plain(operators.Spec{Name: noSearch, Doc: "proposes nothing"},
			operators.LocalSearch(func(operators.Genome, *rand.Rand) []operators.Genome { return nil }))})
}

// noSearch is the local search of a problem that has none.
const noSearch = "no-search"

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
func (j *Job) kit(preset string) kit {
	if own, ok := j.problem.(*pluginJob); ok {
		return own.operators
	}
	switch cfg := j.Config; {
	case preset == config.Tuned:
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
func (j *Job) otherEncodings() map[string]operators.Encoding {
	encodings := map[string]operators.Encoding{config.Tuned: j.kit(config.Tuned).encoding, config.Paper: j.kit(config.Paper).encoding}
	delete(encodings, j.Config.Preset)
	return encodings
}

// A population is the size and the length of a run.
type population struct {
	topology string
	limits   config.Limits
}

// populations is by algorithm, and then by preset.
var populations = map[string]map[string]population{
	"maga":   {config.Paper: {"torus:10x10", config.Limits{Generations: 100}}, config.Tuned: {"torus:10x10", config.Limits{Evaluations: 50_000}}},
	"mospea": {config.Paper: {"complete:20", config.Limits{Generations: 80}}, config.Tuned: {"torus:20x10", config.Limits{Evaluations: 50_000}}},
	"priga":  {config.Paper: {"complete:20", config.Limits{Generations: 1000}}, config.Tuned: {"torus:5x4", config.Limits{Evaluations: 50_000}}},
	"mampc":  {config.Paper: {"complete:100", config.Limits{Generations: 100}}, config.Tuned: {"torus:5x4", config.Limits{Evaluations: 200_000}}},
}

// frontDetours go further than those for one route, because each part of a front
// gets only a share of the evaluations.
var frontDetours = map[string]float64{route.Detour + ".span": 16384, route.Detour + ".reach": 256, route.Detour + ".straighten": 0.9}

// operator returns the name of the operator in a role, which is the kit's unless the user
// has named one.
func (j *Job) operator(role operators.Role) string {
	if name, ok := j.Config.Operators[role.Name]; ok {
		return name
	}
	k := j.kit(j.Config.Preset)
	if role.Name == agents.RoleCrossover && role.Parents == 2 && k.crossover == bits.Diagonal {
		return bits.TwoPoint // MA-MPC's baseline
	}
	return map[string]string{
		agents.RoleInitializer: k.initializer, agents.RoleCompetition: k.competition, agents.RoleCrossover: k.crossover,
		agents.RoleMutation: k.mutation, agents.RoleLocalSearch: k.localSearch, agents.RoleFitness: j.problem.fitness(),
	}[role.Name]
}

// applyPreset fills in what cfg leaves empty from its preset. The algorithm is the one to use
// if cfg names none.
func applyPreset(cfg *config.Config, algorithm string) error {
	cfg.Preset = cmp.Or(cfg.Preset, config.Tuned)
	cfg.Algorithm = cmp.Or(cfg.Algorithm, algorithm)
	switch {
	case cfg.Preset != config.Tuned && cfg.Preset != config.Paper:
		return suggest.Unknown("--preset", "preset", cfg.Preset, []string{config.Paper, config.Tuned})
	case populations[cfg.Algorithm] == nil:
		return suggest.Unknown("--algorithm", "algorithm", cfg.Algorithm, slices.Sorted(maps.Keys(populations)))
	}
	size := populations[cfg.Algorithm][cfg.Preset]
	cfg.Topology, cfg.Limits = cmp.Or(cfg.Topology, size.topology), cmp.Or(cfg.Limits, size.limits)
	return nil
}
