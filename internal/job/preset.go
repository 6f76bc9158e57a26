package job

import (
	"cmp"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// Stock returns the operators that come with the command.
func Stock() operators.Set { return slices.Concat(route.Operators(), permutation.Operators()) }

// A preset is the defaults of a run.
type preset struct {
	encoding  operators.Encoding
	operators map[string]string // by role
	maga      maga.Config
	topology  string
	limits    Limits
}

var presets = map[string]preset{
	"tuned": {
		encoding: route.Path,
		operators: map[string]string{
			agents.RoleInitializer: route.RandomPath,
			agents.RoleCompetition: route.Borrow,
			agents.RoleCrossover:   route.SharedNodes,
			agents.RoleMutation:    route.Detour,
			agents.RoleLocalSearch: route.Detours,
			agents.RoleFitness:     route.Sum,
		},
		maga:     maga.Tuned(),
		topology: "torus:10x10",
		limits:   Limits{Evaluations: 50_000},
	},
	"paper": {
		encoding: operators.Permutation,
		operators: map[string]string{
			agents.RoleInitializer: permutation.Random,
			agents.RoleCompetition: permutation.Occupation,
			agents.RoleCrossover:   permutation.WeightMapping,
			agents.RoleMutation:    permutation.Insertion,
			agents.RoleLocalSearch: permutation.NeighbourBased,
			agents.RoleFitness:     route.Sum,
		},
		maga:     maga.Paper(),
		topology: "torus:10x10",
		limits:   Limits{Generations: 100},
	},
}

// applyPreset fills in what cfg leaves empty from its preset, and returns that.
func (cfg *Config) applyPreset() (preset, error) {
	cfg.Version = configVersion
	cfg.Preset = cmp.Or(cfg.Preset, "tuned")
	cfg.Algorithm = cmp.Or(cfg.Algorithm, "maga")
	cfg.Schedule = cmp.Or(cfg.Schedule, "sync")
	p, ok := presets[cfg.Preset]
	switch {
	case !ok:
		return p, unknown("--preset", "preset", cfg.Preset, slices.Sorted(maps.Keys(presets)))
	case cfg.Algorithm != "maga":
		return p, unknown("--algorithm", "algorithm", cfg.Algorithm, []string{"maga"})
	case cfg.Schedule != "sync":
		return p, unknown("--schedule", "schedule", cfg.Schedule, []string{"sync"})
	}
	cfg.Topology = cmp.Or(cfg.Topology, p.topology)
	cfg.Limits = cmp.Or(cfg.Limits, p.limits)
	chosen := maps.Clone(p.operators)
	maps.Copy(chosen, cfg.Operators)
	cfg.Operators = chosen
	return p, nil
}
