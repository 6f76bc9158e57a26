package takeover

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	goruntime "runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// An instance repeats a takeover on one topology. Observers see the first run.
type instance struct {
	*problem.Setup
	cells    int
	outcomes []runOutcome
}

// maxRuns bounds the runs of a takeover, whose curves are all held in memory.
const maxRuns = 1_000_000

func (in *instance) Settle(ctx context.Context) error {
	cfg, t := in.Config, &in.Config.Takeover
	cfg.Topology = cmp.Or(cfg.Topology, "torus:32x32")
	t.Selection = cmp.Or(t.Selection, "best")
	t.Runs = cmp.Or(t.Runs, 1)
	switch {
	case cfg.Preset != "" || cfg.Algorithm != "" || len(cfg.Operators) > 0 || cfg.Limits.Evaluations > 0:
		return fmt.Errorf("%s has only selection; remove any preset, algorithm, operator or limit on evaluations", problemName)
	case t.Runs > maxRuns:
		return fmt.Errorf("--runs: give at most %d, not %d", maxRuns, t.Runs)
	case !slices.Contains(selectionNames(), t.Selection):
		return in.findSelection(ctx, t.Selection)
	case len(cfg.Set) > 0:
		return fmt.Errorf("--set: the selection %s has no parameter; leave it out", t.Selection)
	case len(cfg.Plugins) > 0:
		_, err := in.Plugins.Catalog(ctx) // so that they are noted as unused
		return err
	}
	return nil
}

// findSelection uses an operator as the selection.
func (in *instance) findSelection(ctx context.Context, name string) error {
	offered, err := in.Plugins.Catalog(ctx, name)
	if err != nil {
		return err
	}
	if _, ok := offered.Find(name); !ok {
		known := append(selectionNames(), offered.Names(selectionRole.Kind)...)
		return fmt.Errorf("%w; --plugin loads others", suggest.Unknown("--selection", "selection", name, known))
	}
	e, err := offered.Choose(selectionRole, name, runProblem, nil)
	if err != nil {
		return err
	}
	_, err = in.Plugins.Use(selectionRole.Name, e)
	return err
}

func (*instance) Objectives() []string { return runProblem.Objectives }

func (in *instance) StateOn(cells topology.Topology) (operators.Problem, error) {
	in.cells = cells.Len()
	if start := in.Config.Takeover.Start; start != nil && *start >= in.cells {
		return runProblem, fmt.Errorf("--start: give a cell from 0 to %d, not %d", in.cells-1, *start)
	}
	if in.Config.Schedule == agents.Free {
		in.Notef("under the free schedule a time is the last cell's own count of generations, and shows how the workers happened to take the cells; one worker takes them nearly in line")
	}
	return runProblem, nil
}

// A runSpec is what a host is told of one run.
type runSpec struct {
	Selection string
	Start     int
}

func restore(data []byte) (agents.Algorithm, operators.Problem, error) {
	var spec runSpec
	if err := json.Unmarshal(data, &spec); err != nil {
		return agents.Algorithm{}, runProblem, err
	}
	return newAlgorithm(spec.Selection, spec.Start), runProblem, nil
}

// Run returns the result of the first run, and keeps the outcomes up to the first that fails.
func (in *instance) Run(ctx context.Context, cfg runtime.Config, hosts problem.Hosts) (runtime.Result, error) {
	t := in.Config.Takeover
	run := func(cfg runtime.Config) (runtime.Result, runOutcome, error) {
		start := operators.NewRand(cfg.Seed, math.MaxUint64, 0).IntN(cfg.Topology.Len())
		if t.Start != nil {
			start = *t.Start
		}
		if hosts != nil {
			spec, _ := json.Marshal(runSpec{Selection: t.Selection, Start: start}) // which has nothing that could fail
			cfg.Hosts = hosts(spec)
		}
		return runOnce(ctx, cfg, t.Selection, start)
	}
	in.outcomes = make([]runOutcome, t.Runs)
	first, outcome, err := run(cfg)
	in.outcomes[0] = outcome

	var rest errgroup.Group
	cfg.Observe, cfg.Trace, cfg.Census = nil, false, false
	rest.SetLimit(1)
	if cfg.Schedule != agents.Free && hosts == nil { // free runs depend on their workers, so all must have the same
		rest.SetLimit(cmp.Or(cfg.Workers, goruntime.GOMAXPROCS(0)))
		cfg.Workers = 1
	}
	for i := 1; i < t.Runs && err == nil && ctx.Err() == nil; i++ {
		cfg := cfg
		cfg.Seed = operators.NewRand(cfg.Seed, math.MaxUint64, uint64(i)).Uint64()
		rest.Go(func() error {
			_, outcome, err := run(cfg)
			if err == nil {
				in.outcomes[i] = outcome
			}
			return err
		})
	}
	err = cmp.Or(err, rest.Wait())
	if end := slices.IndexFunc(in.outcomes, func(o runOutcome) bool { return o.Holders == nil }); end >= 0 {
		in.outcomes = in.outcomes[:end]
		if ctx.Err() != nil {
			first.Stopped, err = runtime.Interrupted, context.Cause(ctx)
		}
	}
	return first, err
}

func (in *instance) Report(r *result.Result, first runtime.Result) {
	r.Digest = digest(first.Generation)
	g := &result.Growth{Selection: in.Config.Takeover.Selection}
	cells, steps, unfinished := in.cells, 0, 0
	for _, o := range in.outcomes {
		done := o.Holders[len(o.Holders)-1] == cells
		g.Starts = append(g.Starts, o.Start)
		g.Takeover = append(g.Takeover, result.Figure(o.Time, done))
		steps = max(steps, len(o.Holders))
		if !done {
			unfinished++
		}
	}
	for step := range steps {
		sum := 0
		for _, o := range in.outcomes {
			sum += o.Holders[min(step, len(o.Holders)-1)]
		}
		g.Curve = append(g.Curve, network.Round(float64(sum)/float64(cells)/float64(len(in.outcomes))))
	}
	if unfinished > 0 {
		in.Notef("%d of %d runs ended before the best had reached every cell, and have no time", unfinished, len(in.outcomes))
	}
	r.Growth = g
}
