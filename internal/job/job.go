// Package job takes a configuration to a run and its result: it has the problem settle its input,
// applies the preset, starts the plugins, and measures the outcome. Its errors name the command's flags.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/cache"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// maxGenes bounds the genes of a population, of which a run holds several
// generations at once.
const maxGenes = 1 << 28

// A Job is a run. Set Config, and call Prepare, Run, Result and Close.
type Job struct {
	Config  config.Config
	Network *network.Network // nil unless the problem is on one
	Notes   []string         // what was assumed, which may also explain an error
	// Remarks are for the user, but not for the result, which they would keep from being the same when a run is repeated or resumed.
	Remarks []string
	Piped   []byte // what was read from standard input

	// Exact, if not nil, is shared by jobs that differ only in their seeds, so that they
	// compute the exact answer once.
	Exact *Exact

	place          Placement
	kind           *problem.Kind
	setup          *problem.Setup
	instance       problem.Instance
	search         problem.Search // the instance, unless that runs itself
	catalog        *catalog.Catalog
	algorithm      algorithm
	algorithmSetup agents.Setup
	chosen         []catalog.Entry
	set            settings
	run            runtime.Config
	knownFront     [][]float64 // that the user has given

	task         *command.Task // nil unless the configuration states the problem
	cache        *cache.Cache  // nil without one
	reversed     bool          // the configuration maximises what the problem minimises
	finalCalls   int           // of the fitness, after the run
	unrepeatable bool          // as those have shown
	estimates    []*candidate  // of a noisy fitness

	cellNetwork *network.Network       // whose nodes are the cells, if the topology is a file's
	cellNodes   []network.Node         // by cell
	simulation  *simulation.Simulation // nil unless the job has a model, and so no instance
	stale       bool                   // its fresh values
}

// Prepare reads the input, checks and completes the configuration, and starts
// the plugins. If the error wraps [network.ErrUnreachable], the job cannot run,
// but has an empty [Job.Result].
func (j *Job) Prepare(ctx context.Context, place Placement) error {
	if place.Hosts != nil && len(place.Attach) > 0 {
		return errors.New("--attach and --hosts exclude each other, since a host runs its own plugins; leave one out")
	}
	place.CallTimeout = *cmp.Or(j.Config.CallTimeout, &place.CallTimeout)
	j.place = place
	j.run = runtime.Config{Workers: place.Workers, BatchSize: place.BatchSize, Check: place.Check, Actors: place.Actors}
	j.set = settings{given: j.Config.Set, inForce: make(map[string]any)}
	if err := j.Config.CheckInputs(); err != nil {
		return err
	}
	if j.Config.Model != "" {
		return j.prepareSimulation(ctx)
	}
	if err := j.settleProblem(ctx); err != nil {
		return err
	}
	j.Config.Version = config.Version // only now, since an input may be read by the rules of its version

	switch instance := j.instance.(type) {
	case problem.Search:
		j.search = instance
		return j.prepareSearch(ctx)
	case problem.SelfRunning:
		return j.prepareSelfRunning(instance)
	}
	return fmt.Errorf("the problem %s is no search, and does not run itself", j.kind.Name)
}

func (j *Job) settleProblem(ctx context.Context) error {
	if err := j.chooseKind(ctx); err != nil {
		return err
	}
	j.setup = &problem.Setup{Config: &j.Config, Note: j.note, Plugins: jobPlugins{j}}
	j.instance = j.kind.New(j.setup)
	err := j.instance.Settle(ctx)
	if n, ok := j.instance.(problem.Networked); ok {
		j.Network, j.Piped = n.NetworkRead()
	}
	return err
}

// chooseKind lets a plugin's problem keep its name when a release has added a stock one of that name. Each takes its file
// under either key.
func (j *Job) chooseKind(ctx context.Context) error {
	cfg := &j.Config
	j.kind = stock.Problem(cfg.Problem)
	if j.kind.Stated || !stock.ProblemGivesWay(cfg.Problem) {
		return nil
	}
	var wanted []string
	if cfg.Network.Path == "" && cfg.Operators[agents.RoleInitializer] == "" { // as it may have been written for an installed plugin
		wanted = append(wanted, cfg.Problem)
	}
	if err := j.openCatalog(ctx, wanted...); err != nil {
		return err
	}
	if cfg.Network.Path != "" && cfg.Input.Path != "" {
		return fmt.Errorf("the problem %s reads one file; remove network or input", cfg.Problem)
	}
	file := cmp.Or(cfg.Network.File, cfg.Input)
	if e, _ := j.catalog.Find(cfg.Problem); e.Kind != operators.KindProblem {
		cfg.Network.File, cfg.Input = file, config.File{}
		return nil
	}
	j.kind = stock.Stated(cfg.Problem)
	cfg.Network.File, cfg.Input = config.File{}, file
	if cfg.Options != nil || cfg.Network != (config.Network{}) || cfg.Nodes.Path != "" {
		return fmt.Errorf("a plugin states the problem %s, and takes none of the stock one's options; leave out those, or the plugin", cfg.Problem)
	}
	return nil
}

func (j *Job) prepareSelfRunning(instance problem.SelfRunning) (err error) {
	if err := cmp.Or(j.settleFront(), j.layOut()); err != nil {
		return err
	}
	j.run.Problem, err = instance.StateOn(j.run.Topology)
	if err != nil || j.catalog == nil {
		return err
	}
	return j.bindOperators()
}

func (j *Job) prepareSearch(ctx context.Context) (err error) {
	if err := j.openCatalog(ctx); err != nil {
		return err
	}
	if err := j.chooseAlgorithm(); err != nil {
		return err
	}
	if err := j.layOut(); err != nil {
		return err
	}
	j.run.Problem, err = j.search.State(j.operatorSet(j.Config.Preset).Encoding)
	if err != nil {
		return err
	}
	for _, step := range []func() error{
		j.settleDirections, j.settleFront, j.buildAlgorithm, j.chooseOperators, j.bindOperators, j.settleScoring, j.settleEnds, j.readInitialSolutions,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return j.checkSize(ctx)
}

// checkSize judges genomes of no fixed length by a first one, where there are enough cells for that to matter.
func (j *Job) checkSize(ctx context.Context) error {
	const few = 1 << 10
	cells, genes := j.run.Topology.Len(), j.run.Problem.Length
	if e, ok := j.catalog.Find(j.Config.Operators[agents.RoleInitializer]); ok && genes == 0 && cells > few {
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

// Explain closes the job, and adds to the error of its run the end of the error output of
// the plugin that is to blame.
func (j *Job) Explain(err error) error {
	j.Close()
	return j.withRemedy(catalog.WithLastWords(err))
}

// Close ends the job's plugins, however far Prepare got.
func (j *Job) Close() {
	if j.catalog != nil {
		j.catalog.Close()
	}
	if j.cache != nil {
		j.cache.Close()
	}
}

func (j *Job) note(notes ...string) { j.Notes = append(j.Notes, notes...) }

func (j *Job) notef(format string, args ...any) {
	j.Notes = append(j.Notes, fmt.Sprintf(format, args...))
}

func (j *Job) remarkf(format string, args ...any) {
	j.Remarks = append(j.Remarks, fmt.Sprintf(format, args...))
}

// ownFitness reports whether a search is scored by its problem's own fitness.
func (j *Job) ownFitness() bool { return j.search != nil && j.setup.KeepsFitness(j.search.Fitness()) }

// AskedPlugins returns those that the user has named for a prepared job.
func (j *Job) AskedPlugins() []catalog.Asked {
	if j.catalog == nil {
		return nil
	}
	return j.catalog.Asked
}

// Kind returns that of a prepared job's problem.
func (j *Job) Kind() *problem.Kind { return j.kind }

// Objectives returns the names of those of a prepared job. A simulation has none.
func (j *Job) Objectives() []string {
	if j.simulation != nil {
		return []string{}
	}
	return j.instance.Objectives()
}

// CellNodes returns the node of each cell, or nil unless a prepared job's topology is a file's. Their places are
// longitudes and latitudes if degrees is set.
func (j *Job) CellNodes() (nodes []network.Node, degrees bool) {
	return j.cellNodes, j.cellNetwork != nil && j.cellNetwork.Degrees
}

// Problem returns that of a prepared job.
func (j *Job) Problem() operators.Problem { return j.run.Problem }

// Topology returns that of a prepared job.
func (j *Job) Topology() topology.Topology { return j.run.Topology }

// Roles returns those of a prepared job that give a cell offspring.
func (j *Job) Roles() []operators.Role {
	return slices.DeleteFunc(slices.Clone(j.run.Algorithm.Roles), func(r operators.Role) bool {
		return r.Kind == operators.KindSelection || r.Kind == operators.KindAlgorithm || r.Kind == operators.KindModel
	})
}

// Declaration returns that of a prepared job's algorithm or model.
func (j *Job) Declaration() agents.Declaration { return j.run.Algorithm.Declaration() }
