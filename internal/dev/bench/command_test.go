package main

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/cga"
	"github.com/vicinity-evo/vicinity/agents/de"
	"github.com/vicinity-evo/vicinity/internal/command"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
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

// BenchmarkBusyWorkers reports the share of eight workers' time in which they have a call of a command under way, and
// the share in which that command is asleep, as it is for 50 ms once it has started. The topologies are the defaults.
func BenchmarkBusyWorkers(b *testing.B) {
	const workers = 8
	cfg := config.Config{Command: config.Command{Args: []string{testenv.Build(b, "internal/dev/bench/testdata/sleeper")}, Objectives: []string{"a"}}}
	for _, name := range []string{"a", "b", "c", "d"} {
		cfg.Variables = append(cfg.Variables, config.Variable{Name: name, Min: new(0.0), Max: new(1.0)})
	}
	task, err := command.NewTask(b.Context(), cfg)
	if err != nil {
		b.Fatal(err)
	}
	for spec, d := range map[string]agents.Definition{"moore:6x4": de.LearningDefinition(), "moore:8x4": de.Definition(), "moore:12x8": cga.Definition()} {
		b.Run(d.Name, func(b *testing.B) {
			cells, _ := topology.Parse(spec, 0)
			program, calls := &stopwatch{Provider: command.Program{Task: task}}, 0
			for b.Loop() {
				run, err := runtime.Run(b.Context(), runtime.Config{
					Topology: cells, Algorithm: d.New(agents.Setup{Problem: task.Problem, Cells: cells.Len()}), Problem: task.Problem,
					Providers: []operators.Provider{program, reals.Operators()},
					Operators: map[string]operators.Choice{
						agents.RoleFitness: {Name: command.Fitness}, agents.RoleInitializer: {Name: reals.Random},
						agents.RoleCrossover: {Name: reals.SBXOrLine}, agents.RoleMutation: {Name: reals.Nudge},
					},
					Scoring: runtime.Scoring{Sparing: true}, Workers: workers, Limits: runtime.Limits{Evaluations: 3000},
				})
				if err != nil || run.Discarded > 0 {
					b.Fatal(err, run.Discarded)
				}
				calls += run.Evaluations
			}
			available := workers * b.Elapsed().Seconds()
			b.ReportMetric(100*time.Duration(program.total.Load()).Seconds()/available, "%busy")
			b.ReportMetric(100*0.05*float64(calls)/available, "%asleep")
		})
	}
}
