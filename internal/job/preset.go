package job

import (
	"cmp"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/permutation"
)

// paperOperators holds, by algorithm, those of its paper that need no particular problem.
var paperOperators = map[string]problem.OperatorSet{
	"maga": {
		Encoding: operators.Permutation, Initializer: permutation.Random, Competition: permutation.Occupation,
		Crossover: permutation.WeightMapping, Mutation: permutation.Insertion, LocalSearch: permutation.NeighbourBased,
	},
	"priga": {
		Encoding: operators.Permutation, Initializer: permutation.Random, Competition: permutation.Occupation,
		Crossover: permutation.PMX, Mutation: permutation.Swap, LocalSearch: permutation.NeighbourBased,
	},
	"mampc": {
		Encoding: operators.Bits, Initializer: bits.Random, Competition: bits.TwoPoint,
		Crossover: bits.Diagonal, Mutation: bits.Flip, LocalSearch: bits.Flips,
	},
}

// operatorSet returns the operators of a preset. Those of paper are the algorithm's own if the
// problem can be stated in their encoding, and otherwise those of the problem's paper.
func (j *Job) operatorSet(preset string) problem.OperatorSet {
	own, ok := paperOperators[j.Config.Algorithm]
	if ok && preset == config.Paper && slices.Contains(j.kind.Encodings, own.Encoding) {
		return own
	}
	return j.search.Operators(preset)
}

// otherEncodings returns the encoding of each preset but the one in force.
func (j *Job) otherEncodings() map[string]operators.Encoding {
	encodings := map[string]operators.Encoding{config.Tuned: j.operatorSet(config.Tuned).Encoding, config.Paper: j.operatorSet(config.Paper).Encoding}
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

// operator returns the name of the operator in a role, which is the preset's unless the user
// has named one.
func (j *Job) operator(role operators.Role) string {
	if name, ok := j.Config.Operators[role.Name]; ok {
		return name
	}
	set := j.operatorSet(j.Config.Preset)
	if role.Name == agents.RoleCrossover && role.Parents == 2 && set.Crossover == bits.Diagonal {
		return bits.TwoPoint // MA-MPC's baseline
	}
	return map[string]string{
		agents.RoleInitializer: set.Initializer, agents.RoleCompetition: set.Competition, agents.RoleCrossover: set.Crossover,
		agents.RoleMutation: set.Mutation, agents.RoleLocalSearch: set.LocalSearch, agents.RoleFitness: j.search.Fitness(),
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
