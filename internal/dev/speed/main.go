//go:build linux

// Speed measures Vicinity beside a plain loop, DEAP, pagmo and the exact solvers, and prints the tables of
// docs/measurements.md.
//
//	go run ./internal/dev/speed [-dir DATA] [-repeats N] [dilemma loop plugin chicago deap pagmo million growth exact hosts]
//
// The peers need Debian's python3-deap, libpagmo-dev and g++, and Chicago the folder of public networks.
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
	"github.com/vicinity-evo/vicinity/internal/heap"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/table"
	"github.com/vicinity-evo/vicinity/plugins"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A bench holds what the comparisons share.
type bench struct {
	dir, temp string
	self      string // this program, which is also the workload's plugin
	repeats   int
	table     table.Table
}

var comparisons = []struct {
	name string
	run  func(*bench, context.Context) error
}{
	{"dilemma", (*bench).dilemma}, {"loop", (*bench).loop}, {"plugin", (*bench).plugin}, {"chicago", (*bench).chicago}, {"deap", (*bench).deap}, {"pagmo", (*bench).pagmo},
	{"million", (*bench).million}, {"growth", (*bench).growth}, {"exact", (*bench).exact}, {"hosts", (*bench).hosts},
}

func main() {
	if os.Getenv("VICINITY_PLUGIN") != "" {
		plugins.Serve(append(workload(), models.Operators()...)...)
		return
	}
	heap.Pace()
	log.SetFlags(0)
	b := &bench{table: table.Table{Caption: "Ratios of wall time.", Header: []string{"comparison", "first", "second", "ratio"}}}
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
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	if b.temp, err = os.MkdirTemp("", "speed"); err != nil {
		return err
	}
	defer os.RemoveAll(b.temp)
	known := 0
	for _, c := range comparisons {
		if len(names) > 0 && !slices.Contains(names, c.name) {
			continue
		}
		known++
		if failure := c.run(b, ctx); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", c.name, failure))
		}
	}
	if fmt.Print(b.table.Markdown()); known < len(names) {
		err = errors.Join(err, fmt.Errorf("not all of %q are comparisons", names))
	}
	return err
}

// A contender does the work once, and returns its time and something that must be the same on both sides.
type contender func() (time.Duration, string, error)

// race returns the contenders' median times. They take turns, so that the machine's moods fall on all.
func (b *bench) race(contenders ...contender) ([]time.Duration, error) {
	times, want := make([][]time.Duration, len(contenders)), ""
	for range b.repeats {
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
func (b *bench) compare(name string, first, second contender) error {
	times, err := b.race(first, second)
	if err == nil {
		b.row(name, times[0].Seconds(), times[1].Seconds(), "s")
	}
	return err
}

func (b *bench) row(name string, first, second float64, unit string) {
	words := func(v float64, unit string) table.Figure { return table.Figure(result.Rounded(v, 3) + unit) }
	b.table.Add(name, words(first, " "+unit), words(second, " "+unit), words(first/second, ""))
}

// timed runs a configuration, and gives its digest.
func timed(ctx context.Context, cfg runtime.Config) contender {
	return func() (time.Duration, string, error) {
		began := time.Now()
		result, err := runtime.Run(ctx, cfg)
		return time.Since(began), result.Digest(), err
	}
}
