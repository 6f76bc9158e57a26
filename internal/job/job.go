package job

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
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

	problem problem
	catalog *Catalog
	run     runtime.Config

	parallel map[[2]int]int // the number of links from each node to each; made on first use
}

// A problem is the part of a job that depends on what is being solved.
type problem interface {
	// settle checks the configuration against the network and fills in its
	// part of it. It returns the algorithm that suits the problem.
	settle() (algorithm string, err error)
	// objectives names them, once the problem is settled.
	objectives() []string
	// state makes the problem in an encoding.
	state(operators.Encoding) (operators.Problem, error)
	// describe words a solution, and says which limits it breaks.
	describe(pareto.Solution) Solution
	// exact returns the exact front and the name of its method.
	exact() (front [][]float64, method string, err error)
}

// Prepare reads the input, checks and completes the configuration, and starts
// the plugins. If the error wraps [network.ErrUnreachable], the job cannot run,
// but has an empty [Job.Result].
func (j *Job) Prepare(ctx context.Context, place Placement) (err error) {
	cfg := &j.Config
	switch cfg.Problem {
	case route.Name:
		j.problem = &routeJob{Job: j}
	case flow.Name:
		j.problem = &flowJob{Job: j}
	case design.Name:
		j.problem = &designJob{Job: j}
	default:
		return unknown("problem", "problem", cfg.Problem, []string{route.Name, flow.Name, design.Name})
	}
	if j.Network, err = cfg.readNetwork(); err != nil {
		return err
	}
	j.Notes = slices.Clone(j.Network.Notes)
	algorithm, err := j.problem.settle()
	if err != nil {
		return err
	}
	preset, err := cfg.applyPreset(algorithm)
	if err != nil {
		return err
	}

	j.run = runtime.Config{Seed: cfg.Seed, Limits: runtime.Limits(cfg.Limits), Workers: place.Workers, BatchSize: place.BatchSize}
	if j.run.Topology, err = topology.Parse(cfg.Topology); err != nil {
		return fmt.Errorf("--topology: %w", err)
	}
	if j.run.Problem, err = j.problem.state(preset.encoding); err != nil {
		return err
	}
	if cells, genes := j.run.Topology.Len(), j.run.Problem.Length; genes > maxGenes/cells {
		return fmt.Errorf("--topology: %d cells of %d genes are more than the limit of %d genes; use fewer cells", cells, genes, maxGenes)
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
	cfg := &j.Config
	set := settings{given: cfg.Set, preset: p.settings, inForce: make(map[string]any)}
	crossover, _ := j.catalog.find(cfg.Operators[agents.RoleCrossover])
	j.run.Algorithm = set.algorithm(cfg.Algorithm, cfg.Preset == paper, crossover.Parents)
	if set.err != nil {
		return set.err
	}
	j.run.Providers = j.catalog.providers
	j.run.Operators = make(map[string]operators.Choice)
	names := make(map[string]string)
	for _, role := range j.run.Algorithm.AllRoles() {
		e, err := j.catalog.choose(role, p.operator(role), j.run.Problem, cfg.otherEncodings())
		if err != nil {
			return err
		}
		names[role.Name], j.run.Operators[role.Name] = e.Name, operators.Choice{Name: e.Name, Params: set.params(role.Name, e.Spec)}
	}
	for _, role := range slices.Sorted(maps.Keys(p.chosen)) {
		if names[role] == "" {
			return fmt.Errorf("--%s: %s has no such operator; leave the flag out, or choose another --algorithm", role, cfg.Algorithm)
		}
	}
	cfg.Operators, cfg.Set = names, set.inForce
	j.Notes = append(j.Notes, j.catalog.idle(names)...)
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

func (j *Job) notef(format string, args ...any) {
	j.Notes = append(j.Notes, fmt.Sprintf(format, args...))
}

// stockFitness reports whether the objectives are the problem's own, which are
// what the exact solvers take.
func (j *Job) stockFitness() bool {
	return j.Config.Operators[agents.RoleFitness] == fitnesses[j.Config.Problem]
}
