//go:build linux

package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A dilemma is Nowak and May's on a square lattice. Each contender counts the cooperators in every generation, and
// gives their last number.
type dilemma struct {
	lattice     topology.Moore
	generations int
	strategies  []byte // with which the cells begin, each C or D
}

func newDilemma(side, generations int) dilemma {
	d := dilemma{topology.Moore{Width: side, Height: side}, generations, make([]byte, side*side)}
	rng := operators.NewRand(1)
	for cell := range d.strategies {
		d.strategies[cell] = 'C'
		if rng.Float64() < 0.1 {
			d.strategies[cell] = 'D'
		}
	}
	return d
}

func (b *bench) dilemma(ctx context.Context) error {
	p, err := b.startPlugin(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	d := newDilemma(100, 200)
	python := b.peer(ctx, python3, "dilemma_objects.py", fmt.Sprint(d.generations), fmt.Sprint(d.lattice.Width), string(d.strategies))
	times, err := race(b.repeats, python, d.onCells(ctx, models.Operators()), d.onCells(ctx, p), d.inArrays)
	if err != nil {
		return err
	}
	objects, inProcess, plugin, loop := times[0].Seconds(), times[1].Seconds(), times[2].Seconds(), times[3].Seconds()
	b.ratio("plain Python objects ÷ ours in-process, the dilemma", objects, inProcess, "s", aim{least: 3})
	b.ratio("plain Python objects ÷ ours through the plugin, the same", objects, plugin, "s", aim{least: 1.5})
	b.ratio("ours in-process ÷ a plain Go loop, the same", inProcess, loop, "s", aim{most: 15})
	return nil
}

// onCells runs the stock model as the command does.
func (d dilemma) onCells(ctx context.Context, provider operators.Provider) contender {
	return func() (time.Duration, string, error) {
		began := time.Now()
		specs := provider.Specs()
		s := &simulation.Simulation{Spec: specs[slices.IndexFunc(specs, func(s operators.Spec) bool { return s.Name == "dilemma" })]}
		for _, strategy := range d.strategies {
			s.Initial = append(s.Initial, operators.Values{float64(strategy - 'C'), 0})
		}
		_, err := s.Run(ctx, runtime.Config{
			Topology: d.lattice, Algorithm: agents.Model{Spec: s.Spec}.Algorithm(agents.Sync), Problem: simulation.Problem(d.lattice),
			Operators: map[string]operators.Choice{agents.RoleModel: {Name: s.Spec.Name}}, Providers: []operators.Provider{provider},
			Limits: runtime.Limits{Generations: d.generations}, BatchSize: job.ModelBatchSize,
		}, nil)
		if err != nil {
			return 0, "", err
		}
		return time.Since(began), fmt.Sprint(math.Round(s.Latest()[0] * float64(len(d.strategies)))), nil
	}
}

// inArrays is a plain loop on one thread.
func (d dilemma) inArrays() (time.Duration, string, error) {
	const temptation = 1.85
	began := time.Now()
	near := topology.Of(d.lattice)
	cooperates, next, payoffs := make([]int, len(near)), make([]int, len(near)), make([]float64, len(near))
	for cell, strategy := range d.strategies {
		cooperates[cell] = int('D' - strategy)
	}
	cooperators := 0
	for range d.generations {
		for cell := range near {
			met := 0
			for _, other := range near[cell] {
				met += cooperates[other]
			}
			payoffs[cell] = float64(met + 1)
			if cooperates[cell] == 0 {
				payoffs[cell] = float64(met) * temptation
			}
		}
		cooperators = 0
		for cell := range near {
			best := cell
			for _, other := range near[cell] {
				if payoffs[other] > payoffs[best] {
					best = other
				}
			}
			next[cell] = cooperates[best]
			cooperators += next[cell]
		}
		cooperates, next = next, cooperates
	}
	return time.Since(began), fmt.Sprint(cooperators), nil
}
