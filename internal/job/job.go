// Package job takes a configuration to a run and its result: it has the problem settle its input,
// applies the preset, starts the plugins, and measures the outcome. Its errors name the command's flags.
package job

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problems/takeover"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/suggest"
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
	Config  config.Config
	Network *network.Network // nil for a plugin's problem
	Notes   []string         // what was assumed, which may also explain an error
	Piped   []byte           // what was read from standard input

	// Exact, if not nil, is shared by jobs that differ only in their seeds, so that they
	// compute the exact answer once.
	Exact *Exact

	place    Placement
	reading  int // the version of the rules that the network is read by, or zero for the latest
	problem  problem
	takeover *takeoverJob // in place of a problem
	catalog  *catalog.Catalog
	chosen   []catalog.Entry
	set      settings
	run      runtime.Config

	parallel map[[2]int]int // the number of links from each node to each; made on first use
}

// A problem is the part of a job that depends on what is being solved.
type problem interface {
	// settle checks the configuration against the network and fills in its
	// part of it. It returns the algorithm that suits the problem.
	settle() (algorithm string, err error)
	// fitness names the problem's own.
	fitness() string
	// objectives names them, once the problem is settled.
	objectives() []string
	// state makes the problem in an encoding.
	state(operators.Encoding) (operators.Problem, error)
	// describe words a solution, and says which limits it breaks.
	describe(pareto.Solution) result.Solution
	// exact returns the exact front and the name of its method.
	exact() (front [][]float64, method string, err error)
}

// Prepare reads the input, checks and completes the configuration, and starts
// the plugins. If the error wraps [network.ErrUnreachable], the job cannot run,
// but has an empty [Job.Result].
func (j *Job) Prepare(ctx context.Context, place Placement) (err error) {
	cfg := &j.Config
	if j.place = place; place.Hosts != nil && len(place.Attach) > 0 {
		return errors.New("--attach and --hosts exclude each other, since a host runs its own plugins; leave one out")
	}
	if err := cfg.CheckInputs(); err != nil {
		return err
	}
	j.reading = reading(*cfg)
	cfg.Version = config.Version
	if cfg.Problem == takeover.Name {
		j.takeover = &takeoverJob{Job: j}
		return j.takeover.prepare(place)
	}
	j.set = settings{given: cfg.Set, inForce: make(map[string]any)}
	if err := j.openProblem(ctx, place); err != nil {
		return err
	}
	algorithm, err := j.problem.settle()
	if err != nil {
		return err
	}
	if err := applyPreset(cfg, algorithm); err != nil {
		return err
	}
	if err := j.layOut(place); err != nil {
		return err
	}
	if j.run.Problem, err = j.problem.state(j.kit(cfg.Preset).encoding); err != nil {
		return err
	}
	if err := j.openCatalog(ctx, place); err != nil {
		return err
	}
	if err := j.compose(); err != nil {
		return err
	}
	return j.checkSize(ctx)
}

// checkSize judges genomes of no fixed length by a first one, where there are enough cells for that to matter.
func (j *Job) checkSize(ctx context.Context) error {
	const few = 1 << 10
	cells, genes := j.run.Topology.Len(), j.run.Problem.Length
	if e, _ := j.catalog.Find(j.Config.Operators[agents.RoleInitializer]); genes == 0 && cells > few {
		// The run reports an initializer that fails.
		if r, err := operators.Apply(ctx, e.Provider(), j.run.Problem, j.run.Operators[agents.RoleInitializer], operators.Call{}); err == nil && len(r[0].Genomes) > 0 {
			genes = r[0].Genomes[0].Len()
		}
	}
	if genes > maxGenes/cells {
		return fmt.Errorf("--topology: %d cells of %d genes are more than the limit of %d genes; use fewer cells", cells, genes, maxGenes)
	}
	return nil
}

// openProblem reads a network, or has a plugin state its problem.
func (j *Job) openProblem(ctx context.Context, place Placement) error {
	switch j.Config.Problem {
	case route.Name:
		j.problem = &routeJob{Job: j}
	case flow.Name:
		j.problem = &flowJob{Job: j}
	case design.Name:
		j.problem = &designJob{Job: j}
	default:
		own := &pluginJob{Job: j}
		j.problem = own
		return own.open(ctx, place)
	}
	return j.openNetwork(ctx)
}

// openCatalog looks for more plugins only if a name is not among those that are asked for.
func (j *Job) openCatalog(ctx context.Context, place Placement) (err error) {
	if j.catalog != nil {
		return nil
	}
	if j.catalog, err = catalog.Open(ctx, place.catalogOptions(), j.Config.Plugins); err != nil {
		return err
	}
	wanted := slices.Collect(maps.Values(j.Config.Operators))
	if _, own := j.problem.(*pluginJob); own {
		wanted = append(wanted, j.Config.Problem)
	}
	if slices.ContainsFunc(wanted, func(name string) bool { _, ok := j.catalog.Find(name); return !ok }) {
		j.catalog.Discover(ctx)
		j.Notes, j.catalog.Notes = append(j.Notes, j.catalog.Notes...), nil
	}
	return nil
}

// compose sets up the algorithm and its operators, with their parameters.
func (j *Job) compose() error {
	cfg := &j.Config
	if cfg.Algorithm == "mospea" && cfg.Preset == config.Tuned {
		j.set.preset = frontDetours
	}
	crossover, _ := j.catalog.Find(j.operator(operators.Role{Name: agents.RoleCrossover}))
	j.run.Algorithm = j.set.algorithm(cfg.Algorithm, cfg.Preset == config.Paper, cfg.Schedule == agents.Free, crossover.Parents)
	if j.set.err != nil {
		return j.set.err
	}
	j.run.Operators = make(map[string]operators.Choice)
	names := make(map[string]string)
	for _, role := range j.run.Algorithm.AllRoles() {
		name := j.operator(role)
		if name == "" {
			return fmt.Errorf("--%s is missing, and nothing is known to suit the problem %s; name an operator, add one to its plugin "+
				"or, for the stock ones, give the problem a usual encoding, a length, and bounds on real genes", role.Name, cfg.Problem)
		}
		e, err := j.catalog.Choose(role, name, j.run.Problem, j.otherEncodings())
		if err != nil {
			return err
		}
		j.chosen, names[role.Name] = append(j.chosen, e), name
		j.run.Operators[role.Name] = operators.Choice{Name: name, Params: j.set.params(role.Name, e.Spec)}
	}
	for _, role := range slices.Sorted(maps.Keys(cfg.Operators)) {
		if names[role] == "" {
			return fmt.Errorf("--%s: %s has no such operator, only %s; leave it out, or choose another --algorithm",
				role, cfg.Algorithm, suggest.Quoted(slices.Sorted(maps.Keys(names))))
		}
	}
	j.run.Providers, cfg.Plugins = j.catalog.Use(j.chosen)
	cfg.Operators, cfg.Set = names, j.set.inForce
	j.Notes = append(j.Notes, j.catalog.Notes...)
	return j.set.check()
}

// An Observer follows a run. Its fields are those of [runtime.Config].
type Observer struct {
	Observe       func(runtime.Generation) error
	Trace, Census bool

	Save      func(*runtime.Checkpoint) error
	SaveEvery int
	From      *runtime.Checkpoint
}

// Run runs the job, as [runtime.Run] does. A takeover has no checkpoints.
func (j *Job) Run(ctx context.Context, o Observer) (runtime.Result, error) {
	cfg := j.run
	cfg.Observe, cfg.Trace, cfg.Census = o.Observe, o.Trace, o.Census
	if j.takeover != nil {
		return j.takeover.runAll(ctx, cfg)
	}
	if err := j.checkGenomes(o.From); err != nil {
		return runtime.Result{Stopped: runtime.Failed}, err
	}
	cfg.Save, cfg.SaveEvery, cfg.From, cfg.Hosts = o.Save, o.SaveEvery, o.From, j.hosts(j.brief())
	return runtime.Run(ctx, cfg)
}

// checkGenomes refuses a checkpoint whose genomes are not those of the job's problem. It may be nil.
func (j *Job) checkGenomes(c *runtime.Checkpoint) error {
	if c == nil {
		return nil
	}
	for cell, individual := range c.Population {
		if err := j.run.Problem.CheckGenome(individual.Genome); err != nil {
			return fmt.Errorf("the checkpoint does not fit the problem as this release reads it (cell %d: %w); go on with the release that wrote it, or start a new run", cell, err)
		}
	}
	return nil
}

// Explain closes the job, and adds to the error of its run the end of the error output of
// the plugin that is to blame.
func (j *Job) Explain(err error) error {
	j.Close()
	return catalog.WithLastWords(err)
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
	_, own := j.problem.(*pluginJob)
	return !own && j.takeover == nil && j.fitnessName() == j.problem.fitness()
}

func (j *Job) fitnessName() string { return j.operator(operators.Role{Name: agents.RoleFitness}) }

// Sample returns the problem of a prepared job, for trying operators on.
func (j *Job) Sample() operators.Problem { return j.run.Problem }

// Topology returns that of a prepared job.
func (j *Job) Topology() topology.Topology { return j.run.Topology }

// Roles returns the roles of a prepared job's operators that vary genomes.
func (j *Job) Roles() []operators.Role { return j.run.Algorithm.Roles }
