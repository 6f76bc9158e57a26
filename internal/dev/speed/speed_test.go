//go:build linux

package main

import (
	"os"
	"testing"
	"time"

	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/internal/system/heap"
	"github.com/vicinity-evo/vicinity/runtime"
)

func TestMain(m *testing.M) {
	if os.Getenv("VICINITY_PLUGIN") != "" {
		main()
		return
	}
	m.Run()
}

func TestPlainLoopIsTheSameRun(t *testing.T) {
	got, err := runtime.Run(t.Context(), lattice(20, 12, genes, workload()))
	if want := plainLoop(20, 12, sphere(genes, 0)); err != nil || got.Digest() != want.Digest() || got.Evaluations != want.Evaluations {
		t.Errorf("got %s after %d evaluations, %v; want %s after %d", got.Digest(), got.Evaluations, err, want.Digest(), want.Evaluations)
	}
}

func TestPlainDilemmaIsTheSameRun(t *testing.T) {
	d := newDilemma(30, 15)
	if _, err := race(1, d.onCells(t.Context(), models.Operators()), d.inArrays); err != nil {
		t.Error(err)
	}
}

// BenchmarkRuns is for profiles of what the command compares.
func BenchmarkRuns(b *testing.B) {
	heap.Pace()
	p, err := (&bench{self: os.Args[0]}).startPlugin(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	defer p.Close()
	ctx, quick, slow := b.Context(), termsFor(time.Microsecond), termsFor(20*time.Microsecond)
	for _, c := range []struct {
		name string
		run  contender
	}{
		{"dilemma/in-process", newDilemma(100, 200).onCells(ctx, models.Operators())},
		{"dilemma/plugin", newDilemma(100, 200).onCells(ctx, p)},
		{"simple/in-process", timed(ctx, simpleGA(200, workload()))},
		{"simple/plugin", timed(ctx, simpleGA(50, p))},
		{"slow/in-process", timed(ctx, lattice(32, 40, slow, workload()))},
		{"slow/plugin", timed(ctx, lattice(32, 40, slow, p))},
		{"quick/small", timed(ctx, lattice(32, 200, quick, workload()))},
		{"quick/large", timed(ctx, lattice(500, 4, quick, workload()))},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := c.run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
