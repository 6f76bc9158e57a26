//go:build linux

package main

import (
	"os"
	"testing"
	"time"

	"github.com/vicinity-evo/vicinity/internal/heap"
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

// BenchmarkRuns is for profiles of what the command compares.
func BenchmarkRuns(b *testing.B) {
	heap.Pace()
	p, err := (&bench{self: os.Args[0]}).startPlugin(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	defer p.Close()
	for name, cfg := range map[string]runtime.Config{
		"lattice": lattice(32, 200, termsFor(time.Microsecond), workload()), "plugin": simpleGA(50, p), "simple": simpleGA(200, workload()), "large": lattice(500, 4, termsFor(time.Microsecond), workload()),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := runtime.Run(b.Context(), cfg); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
