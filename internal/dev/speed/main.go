//go:build linux

// Speed measures Vicinity beside plain loops, DEAP, pagmo and the exact solvers, and prints the tables of
// docs/explanation/measurements.md.
//
//	go run ./internal/dev/speed [-dir DATA] [-repeats N] [COMPARISON...]
//
// The peers need Debian's python3-deap, libpagmo-dev and g++, and several comparisons the folder of public networks.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/internal/system/heap"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/plugins"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A bench holds what the comparisons share.
type bench struct {
	dir, temp string
	self      string // this program, which is also the workload's plugin
	repeats   int
	tables    []table.Table
}

var comparisons = []struct {
	name string
	run  func(*bench, context.Context) error
}{
	{"dilemma", (*bench).dilemma},
	{"pagmo", (*bench).pagmo},
	{"loop", (*bench).loop},
	{"plugin", (*bench).plugin},
	{"chicago", (*bench).chicago},
	{"deap", (*bench).deap},
	{"minimize", (*bench).minimize},
	{"growth", (*bench).growth},
	{"million", (*bench).million},
	{"hosts", (*bench).hosts},
	{"commands", (*bench).commands},
	{"exact", (*bench).exact},
	{"busy", (*bench).busy},
	{"load", (*bench).load},
}

func main() {
	if os.Getenv("VICINITY_PLUGIN") != "" {
		plugins.Serve(append(workload(), models.Operators()...)...)
		return
	}
	heap.Pace()
	log.SetFlags(0)
	b := new(bench)
	flag.StringVar(&b.dir, "dir", os.Getenv("VICINITY_TESTDATA"), "the `folder` that has the public networks under data/")
	flag.IntVar(&b.repeats, "repeats", 5, "take the median of so many runs, in turns")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.run(ctx, flag.Args())
	if stop(); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(ctx context.Context, names []string) (err error) {
	if len(names) > 0 && names[0] == childCommand {
		return child(ctx, names[1:])
	}
	if len(names) > 1 && names[0] == watchCommand {
		return watch(ctx, names[1:])
	}
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	if b.temp, err = os.MkdirTemp("", "speed"); err != nil {
		return err
	}
	defer os.RemoveAll(b.temp)
	if err := os.CopyFS(b.temp, drivers); err != nil {
		return err
	}
	var known []string
	for _, c := range comparisons {
		known = append(known, c.name)
	}
	if slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(known, name) }) {
		return fmt.Errorf("not all of %q are among the comparisons, %q", names, known)
	}
	for _, c := range comparisons {
		if len(names) > 0 && !slices.Contains(names, c.name) {
			continue
		}
		if failure := c.run(b, ctx); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", c.name, failure))
		}
	}
	for _, t := range b.tables {
		fmt.Print(t.Markdown())
	}
	return err
}

// A contender does the work once, and returns its time and something that must be the same on both sides.
type contender func() (time.Duration, string, error)

// race returns the contenders' median times. They take turns, so that the machine's moods fall on all.
func race(repeats int, contenders ...contender) ([]time.Duration, error) {
	times, want := make([][]time.Duration, len(contenders)), ""
	for range repeats {
		for i, c := range contenders {
			took, outcome, err := c()
			if err != nil {
				return nil, err
			}
			if want = cmp.Or(want, outcome); outcome != want {
				return nil, fmt.Errorf("one side ends in %s, and another in %s", want, outcome)
			}
			times[i] = append(times[i], took)
		}
	}
	var medians []time.Duration
	for _, t := range times {
		medians = append(medians, median(t))
	}
	return medians, nil
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// compare adds a row for two contenders.
func (b *bench) compare(name string, a aim, first, second contender) error {
	times, err := race(b.repeats, first, second)
	if err == nil {
		b.ratio(name, times[0].Seconds(), times[1].Seconds(), "s", a)
	}
	return err
}

// timed runs a configuration, and gives its digest.
func timed(ctx context.Context, cfg runtime.Config) contender {
	return func() (time.Duration, string, error) {
		began := time.Now()
		result, err := runtime.Run(ctx, cfg)
		return time.Since(began), result.Digest(), err
	}
}
