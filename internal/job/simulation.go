package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// ModelBatchSize is that of a simulation, whose calls are far smaller than a search's.
const ModelBatchSize = 4096

// maxRuns bounds the runs of a simulation, whose outcomes are all held in memory.
const maxRuns = 1_000_000

// ModelDefaults returns the topology, the schedule and the limit that apply to a model unless the user gives others.
func ModelDefaults(model operators.Spec) config.Config {
	return config.Config{
		Topology: cmp.Or(model.Topology, "moore:50x50"),
		Schedule: cmp.Or(agents.Schedule(model.Model.Schedule), agents.Sync),
		Limits:   config.Limits{Generations: cmp.Or(model.Model.Generations, 100)},
	}
}

// CheckDefaults returns an error if no run could take the topology or the schedule that an operator asks for.
func CheckDefaults(spec operators.Spec) error {
	if _, err := topology.Parse(spec.Topology, 0); err != nil && spec.Topology != "" {
		return fmt.Errorf("its default topology is wrong: %w", err)
	}
	if s := agents.Schedule(spec.Model.Schedule); s != "" && !slices.Contains(agents.Schedules(), s) {
		return fmt.Errorf("its default schedule is %q, not one of %q", s, agents.Schedules())
	}
	return nil
}

// Simulation returns that of a prepared job, or nil if the job has no model.
func (j *Job) Simulation() *simulation.Simulation { return j.simulation }

func (j *Job) prepareSimulation(ctx context.Context) error {
	cfg := &j.Config
	switch {
	case cfg.Preset != "" || cfg.Algorithm != "" || len(cfg.Operators) > 0 || cfg.Limits.Evaluations > 0 || !reflect.ValueOf(cfg.Front).IsZero():
		return fmt.Errorf("the model %s is not a search; remove any preset, algorithm, operator, front or limit on evaluations", cfg.Model)
	case cfg.Runs > maxRuns:
		return fmt.Errorf("--runs: give at most %d, not %d", maxRuns, cfg.Runs)
	}
	model, err := j.findModel(ctx)
	if err != nil {
		return err
	}
	if err := CheckDefaults(model.Spec); err != nil {
		return fmt.Errorf("model %q (%s): %w", model.Name, model.Source(), err)
	}
	j.kind = new(problem.Kind)
	j.simulation = &simulation.Simulation{Spec: model.Spec, Runs: cfg.Runs}

	defaults := ModelDefaults(model.Spec)
	cfg.Version = config.Version
	cfg.Topology = cmp.Or(cfg.Topology, defaults.Topology)
	cfg.Schedule = cmp.Or(cfg.Schedule, defaults.Schedule)
	cfg.Limits = cfg.Limits.Or(defaults.Limits)
	if err := j.layOut(); err != nil {
		return err
	}
	if model.Model.Schedule != "" && cfg.Schedule != defaults.Schedule {
		j.notef("the model %s is written for the %s schedule, and may be another process under %s", model.Name, defaults.Schedule, cfg.Schedule)
	}
	if _, isFile := cfg.TopologyFile(); !isFile {
		if err := j.settleDrawnTopology(); err != nil {
			return err
		}
	}

	j.run.BatchSize = cmp.Or(j.run.BatchSize, ModelBatchSize)
	j.run.Disconnected = true
	j.run.Problem = simulation.Problem(j.run.Topology)
	j.noteTiming(model.Model)
	j.stale = model.Model.Fresh && !agents.Setup{Read: j.set.parameter}.Switch("fresh", "", true)
	j.run.Algorithm = agents.Model{Spec: model.Spec, Stale: j.stale, Delayed: cfg.Delay > 0}.Algorithm(cfg.Schedule)
	j.use(agents.RoleModel, agents.RoleModel+".", model)
	if err := j.bindOperators(); err != nil {
		return err
	}
	j.run.Providers = slices.DeleteFunc(j.run.Providers, func(p operators.Provider) bool { return len(p.Specs()) == 0 })
	return j.readFirstStates()
}

func (j *Job) findModel(ctx context.Context) (catalog.Entry, error) {
	name := j.Config.Model
	if err := j.openCatalog(ctx); err != nil {
		return catalog.Entry{}, err
	}
	if _, ok := j.catalog.FindModel(name); !ok {
		j.discover(ctx)
	}
	e, ok := j.catalog.FindModel(name)
	if !ok {
		return e, fmt.Errorf("%w; --plugin loads others", suggest.Unknown("model", "model", name, j.catalog.Names(operators.KindModel)))
	}
	return e, j.catalog.Unambiguous(e)
}

// settleDrawnTopology is for a topology that is no file's.
func (j *Job) settleDrawnTopology() error {
	cfg := &j.Config
	if cfg.Nodes.Path != "" {
		return errors.New("--nodes describes the nodes of a network; give that as --topology file:PATH, or give the first state with --initial")
	}
	if _, mayBeRandom := j.run.Topology.(topology.Graph); mayBeRandom {
		j.simulation.Redraw = func(seed uint64) (topology.Topology, error) { return topology.Parse(cfg.Topology, seed) }
	}
	return nil
}

// noteTiming says where a delay or a schedule does not do to a model what one might expect.
func (j *Job) noteTiming(model operators.Outline) {
	cfg := &j.Config
	if cfg.Delay > 0 && slices.ContainsFunc(model.Rules, func(k operators.RuleKind) bool { return k != operators.RuleLook }) {
		j.notef("--delay applies to what cells see of each other, but not to their meetings")
	}
	if cfg.Delay > 0 && model.Stops && slices.Contains(model.Rules, operators.RuleLook) {
		j.notef("the model's condition to stop sees the cells but not the delayed messages, which may have changed them again")
	}
	if model.Fresh && cfg.Schedule == agents.Free {
		j.notef("under the free schedule, looks and measures see fresh values as each cell last derived them from what it had heard")
	}
}

// addSimulation adds to a result what is known of its model before the run.
func (j *Job) addSimulation(r *result.Result) {
	r.Model = j.Config.Model
	r.Parameters = result.Measures{}
	for _, p := range j.simulation.Spec.Params {
		r.Parameters = append(r.Parameters, result.Measure{Name: p.Name, Value: new(j.run.Operators[agents.RoleModel].Params[p.Name])})
	}
}
