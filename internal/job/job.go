package job

import (
	"context"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// maxGenes bounds the genes of a population, of which a run holds several
// generations at once.
const maxGenes = 1 << 28

// A Job is a run. Set Config, and call Prepare, Run, Result and Close.
type Job struct {
	Config  Config
	Network *network.Network
	Notes   []string // what was assumed, which may also explain an error

	route   *route.Problem
	catalog *Catalog
	run     runtime.Config
}

// Prepare reads the input, checks and completes the configuration, and starts
// the plugins. If the error wraps [route.ErrUnreachable], the job cannot run,
// but has an empty [Job.Result].
func (j *Job) Prepare(ctx context.Context, place Placement) error {
	cfg := &j.Config
	cfg.Problem = route.Name
	preset, err := cfg.applyPreset()
	if err != nil {
		return err
	}
	j.run = runtime.Config{Seed: cfg.Seed, Limits: runtime.Limits(cfg.Limits), Workers: place.Workers, BatchSize: place.BatchSize}
	if j.run.Topology, err = topology.Parse(cfg.Topology); err != nil {
		return fmt.Errorf("--topology: %w", err)
	}

	if j.Network, err = cfg.Network.read(); err != nil {
		return err
	}
	j.Notes = slices.Clone(j.Network.Notes)
	if err := j.stateRoute(preset.encoding); err != nil {
		return err
	}
	if j.run.Problem, err = j.route.Encode(); err != nil {
		return err
	}
	if cells, genes := j.run.Topology.Len(), j.run.Problem.Length; genes > maxGenes/cells {
		return fmt.Errorf("--topology: %d cells of %d genes are more than the limit of %d genes; use fewer cells, or --preset tuned",
			cells, genes, maxGenes)
	}

	var paths []string
	for _, p := range cfg.Plugins {
		paths = append(paths, p.Path)
	}
	if j.catalog, err = OpenCatalog(ctx, place.StockCommand, paths); err != nil {
		return err
	}
	return j.compose(preset)
}

// compose sets up the algorithm and its operators, with their parameters.
func (j *Job) compose(p preset) error {
	set := settings{given: j.Config.Set, inForce: make(map[string]any)}
	j.run.Algorithm = maga.New(set.maga(p.maga))
	j.run.Providers = j.catalog.providers
	j.run.Operators = make(map[string]operators.Choice)
	for _, role := range j.run.Algorithm.AllRoles() {
		e, err := j.catalog.choose(role, j.Config.Operators[role.Name], j.run.Problem)
		if err != nil {
			return err
		}
		j.run.Operators[role.Name] = operators.Choice{Name: e.Name, Params: set.params(role.Name, e.Spec)}
	}
	j.Config.Set = set.inForce
	j.Notes = append(j.Notes, j.catalog.idle(j.Config.Operators)...)
	return set.check()
}

// Run runs the job, as [runtime.Run] does. Observe may be nil.
func (j *Job) Run(ctx context.Context, trace bool, observe func(runtime.Generation) error) (runtime.Result, error) {
	cfg := j.run
	cfg.Trace, cfg.Observe = trace, observe
	return runtime.Run(ctx, cfg)
}

// Close ends the job's plugins, however far Prepare got.
func (j *Job) Close() {
	if j.catalog != nil {
		j.catalog.Close()
	}
}

// sumsColumn reports whether the objective is the sum of a column, which is
// what Dijkstra's algorithm can minimise.
func (j *Job) sumsColumn() bool { return j.Config.Operators[agents.RoleFitness] == route.Sum }
