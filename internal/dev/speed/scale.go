//go:build linux

package main

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/vicinity-evo/vicinity/runtime"
)

// childCommand has this program do one run, so that its memory can be measured.
const childCommand = "lattice"

// child takes a side and the generations, and prints the microseconds for a cell in each after generation 0.
func child(ctx context.Context, args []string) error {
	side, _ := strconv.Atoi(args[0])
	generations, _ := strconv.Atoi(args[1])
	cfg := lattice(side, generations, termsFor(time.Microsecond), workload())
	var began time.Time
	cfg.Observe = func(g runtime.Generation) error {
		switch g.Number {
		case 0:
			began = time.Now()
		case generations:
			fmt.Println(1e6 * time.Since(began).Seconds() / float64(generations*side*side))
		}
		return nil
	}
	_, err := runtime.Run(ctx, cfg)
	return err
}

// scaled returns the microseconds of a cell's step, and the peak memory in MB.
func (b *bench) scaled(ctx context.Context, side, generations int) (step, memory float64, err error) {
	e, err := b.execute(ctx, b.self, childCommand, fmt.Sprint(side), fmt.Sprint(generations))
	if err != nil {
		return 0, 0, err
	}
	_, err = fmt.Sscan(string(e.Out), &step)
	return step, e.Peak, err
}

func (b *bench) million(ctx context.Context) error {
	small, _, err := b.scaled(ctx, 32, 1000)
	if err != nil {
		return err
	}
	large, memory, err := b.scaled(ctx, 1000, 4)
	if err != nil {
		return err
	}
	b.ratio("a cell's generation at a million cells ÷ at 1,024", large, small, "µs", aim{most: 1.8})
	b.size("a million cells of 100 reals", memory/1000, "GB", aim{most: 3})

	e, err := b.vicinity(ctx, "simulate", "dilemma", "--topology=moore:1000x1000", "--generations=4", "--in-process")
	if err == nil {
		b.size("a million cells of the dilemma", e.Peak/1000, "GB", aim{most: 1.5})
	}
	return err
}

func (b *bench) growth(ctx context.Context) error {
	for _, generations := range []int{300, 3000} {
		_, memory, err := b.scaled(ctx, 32, generations)
		if err != nil {
			return err
		}
		b.size(fmt.Sprintf("1,024 cells of 100 reals, for %d generations", generations), memory, "MB", aim{})
	}
	return nil
}
