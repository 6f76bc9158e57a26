// Package simulation runs a model: it makes the first state, takes the measures, repeats the run, and
// reads and writes the cells' states as tables.
package simulation

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A Simulation is a model that is about to be run, or has been.
type Simulation struct {
	Spec operators.Spec
	// Initial holds the first state of each cell, or is nil for the model's own.
	Initial []operators.Values
	// Names holds that of each cell's node, if the topology is a network's.
	Names []string
	// Runs is how many are asked for, or zero for one that the result does not list.
	Runs int
	// Redraw, if not nil, returns the topology of a run that has another seed.
	Redraw func(seed uint64) (topology.Topology, error)

	latest   []float64    // the measures of the first run
	outcomes []result.Run // of the runs that have ended
}

// conditionMet is why a run stopped whose model said that it was over.
const conditionMet runtime.Reason = "condition"

// Problem returns the one with which a model is opened on a topology.
func Problem(t topology.Topology) operators.Problem {
	l, ok := topology.AsLattice(t)
	return model.Space{Width: l.Width, Height: l.Height, Wraps: ok && !l.Bounded}.Problem()
}

// Latest returns the measures of the generation that the observers of the first run have last been given.
func (s *Simulation) Latest() []float64 { return s.latest }

// An overseer asks a model what only the whole population can answer, for one run.
type overseer struct {
	spec     *operators.Spec
	provider operators.Provider
	session  operators.Session

	states   operators.Values // of all cells, in memory that each generation uses again
	measures []float64
	over     bool
}

// openOverseer returns that of a configuration, whose only provider has the model. The caller must close its session.
func (s *Simulation) openOverseer(ctx context.Context, cfg runtime.Config) (*overseer, error) {
	p := cfg.Providers[0]
	session, err := p.Open(ctx, cfg.Problem, []operators.Choice{cfg.Operators[agents.RoleModel]})
	if err != nil {
		return nil, &runtime.OperatorError{Provider: p, Err: fmt.Errorf("%s: %w", p.Name(), err)}
	}
	return &overseer{spec: &s.Spec, provider: p, session: session}, nil
}

func (o *overseer) ask(ctx context.Context, scene operators.Scene, seed uint64) (operators.Values, error) {
	replies, err := o.session.Do(ctx, []operators.Call{{Scene: &scene, Seed: seed}})
	if err == nil {
		err = replies[0].Err
	}
	if err == nil {
		err = o.spec.CheckOutcome(&scene, replies[0].Outcome)
	}
	if err != nil {
		err = fmt.Errorf("generation %d: model %q (%s) failed: %w", scene.Generation, o.spec.Name, o.provider.Name(), err)
		return nil, &runtime.OperatorError{Provider: o.provider, Err: err}
	}
	return replies[0].Outcome, nil
}

func (o *overseer) firstStates(ctx context.Context, cells int, seed uint64) ([]operators.Values, error) {
	scene := operators.Scene{Part: operators.PartFirst, States: slices.Repeat(o.spec.Fields.Defaults(), cells)}
	outcome, err := o.ask(ctx, scene, operators.NewRand(seed, math.MaxUint64, 0).Uint64())
	return o.spec.Fields.Split(outcome), err
}

func (o *overseer) measure(ctx context.Context, g runtime.Generation) error {
	o.states = o.states[:0]
	for _, state := range g.States {
		o.states = append(o.states, state...)
	}
	scene := operators.Scene{Part: operators.PartMeasures, Generation: g.Number, States: o.states}
	outcome, err := o.ask(ctx, scene, 0)
	if err != nil {
		return err
	}
	last := len(outcome) - 1
	o.measures, o.over = outcome[:last], outcome[last] != 0
	return nil
}

// runOnce does one run, and keeps its latest measures where it is told to before its observers are called.
func (s *Simulation) runOnce(ctx context.Context, cfg runtime.Config, latest *[]float64) (runtime.Result, error) {
	o, err := s.openOverseer(ctx, cfg)
	if err != nil {
		return unstarted(ctx, err)
	}
	defer o.session.Close()

	// A generation that has been finished is measured even after Ctrl-C, so that its checkpoint is taken.
	measuring, cancel := withGrace(ctx)
	defer cancel()
	cfg.Initial = s.Initial
	switch {
	case cfg.From != nil:
		err = o.measure(ctx, cfg.From.Generation)
		*latest = o.measures
	case cfg.Initial == nil:
		cfg.Initial, err = o.firstStates(ctx, cfg.Topology.Len(), cfg.Seed)
	}
	if err != nil {
		return unstarted(ctx, err)
	}

	observe := cfg.Observe
	cfg.Observe = func(g runtime.Generation) error {
		if err := o.measure(measuring, g); err != nil {
			*latest = nil
			return err
		}
		*latest = o.measures
		if observe == nil {
			return nil
		}
		return observe(g)
	}
	cfg.Stop = func(runtime.Generation) runtime.Reason {
		if o.over {
			return conditionMet
		}
		return ""
	}
	return runtime.Run(ctx, cfg)
}

// unstarted returns the result of a run that ended before its cells had started.
func unstarted(ctx context.Context, err error) (runtime.Result, error) {
	if ctx.Err() != nil {
		return runtime.Result{Stopped: runtime.Interrupted}, context.Cause(ctx)
	}
	return runtime.Result{Stopped: runtime.Failed}, err
}

// withGrace returns a context that ends a moment after another has.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	const moment = 2 * time.Second
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(moment, cancel) })
	return later, func() {
		forget()
		cancel()
	}
}

// named returns the measures of a generation, or none for one that could not be measured.
func (s *Simulation) named(values []float64) result.Measures {
	measures := make(result.Measures, len(values))
	for i, v := range values {
		measures[i] = result.Measure{Name: s.Spec.Model.Measures[i].Name, Value: result.Figure(v, true)}
	}
	return measures
}

// Report adds the measures and the runs to the result of the first.
func (s *Simulation) Report(r *result.Result) {
	r.Measures = s.named(s.latest)
	if s.Runs > 0 {
		r.Runs = s.outcomes
	}
	for _, run := range s.outcomes {
		if s.Spec.Model.Stops && run.Stopped != conditionMet {
			r.CutShort++
		}
	}
}
