//go:build linux

package main

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/cga"
	"github.com/vicinity-evo/vicinity/agents/de"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A stopwatch adds up the time for which a provider has calls under way. It is its own one session.
type stopwatch struct {
	operators.Provider
	operators.Session
	total atomic.Int64
}

func (s *stopwatch) Open(ctx context.Context, p operators.Problem, choices []operators.Choice) (_ operators.Session, err error) {
	s.Session, err = s.Provider.Open(ctx, p, choices)
	return s, err
}

func (s *stopwatch) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	began := time.Now()
	defer func() { s.total.Add(int64(time.Since(began))) }()
	return s.Session.Do(ctx, calls)
}

// busy finds the share of eight workers' time in which they have a call of a command under way, and
// the share in which that command is asleep, as it is for 50 ms once it has started. The topologies are the defaults.
func (b *bench) busy(ctx context.Context) error {
	const workers, sleep = 8, 50 * time.Millisecond
	sleeper, err := b.build(ctx, "internal/dev/speed/testdata/sleeper")
	if err != nil {
		return err
	}
	cfg := config.Config{Command: config.Command{Args: []string{sleeper}, Objectives: []string{"a"}}}
	for _, name := range []string{"a", "b", "c", "d"} {
		cfg.Variables = append(cfg.Variables, config.Variable{Name: name, Min: new(0.0), Max: new(1.0)})
	}
	task, err := command.NewTask(ctx, cfg)
	if err != nil {
		return err
	}
	for _, c := range []struct {
		agents.Definition
		cells topology.Moore
	}{
		{de.LearningDefinition(), topology.Moore{Width: 6, Height: 4}},
		{de.Definition(), topology.Moore{Width: 8, Height: 4}},
		{cga.Definition(), topology.Moore{Width: 12, Height: 8}},
	} {
		program, began := &stopwatch{Provider: command.Program{Task: task}}, time.Now()
		run, err := runtime.Run(ctx, runtime.Config{
			Topology: c.cells, Algorithm: c.New(agents.Setup{Problem: task.Problem, Cells: c.cells.Len()}), Problem: task.Problem,
			Providers: []operators.Provider{program, reals.Operators()},
			Operators: map[string]operators.Choice{
				agents.RoleFitness: {Name: command.Fitness}, agents.RoleInitializer: {Name: reals.Random},
				agents.RoleCrossover: {Name: reals.SBXOrLine}, agents.RoleMutation: {Name: reals.Nudge},
			},
			Scoring: runtime.Scoring{Sparing: true}, Workers: workers, Limits: runtime.Limits{Evaluations: 3000},
		})
		if err != nil {
			return err
		}
		available := workers * time.Since(began)
		share := func(part time.Duration) table.Figure { return table.Figure(fmt.Sprintf("%d%%", 100*part/available)) }
		b.add([]string{"algorithm", "busy", "asleep"}, c.Name, share(time.Duration(program.total.Load())), share(time.Duration(run.Evaluations)*sleep))
	}
	return nil
}
