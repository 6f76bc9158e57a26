//go:build linux

package main

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"syscall"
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
	cmd := exec.CommandContext(ctx, b.self, childCommand, fmt.Sprint(side), fmt.Sprint(generations))
	out, err := output(cmd)
	if err != nil {
		return 0, 0, err
	}
	_, err = fmt.Sscan(string(out), &step)
	return step, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6, err
}

func (b *bench) million(ctx context.Context) error {
	small, little, err := b.scaled(ctx, 32, 1000)
	if err != nil {
		return err
	}
	large, much, err := b.scaled(ctx, 1000, 4)
	if err == nil {
		b.row("a cell's generation at 1,000,000 cells ÷ at 1,024", large, small, "µs")
		b.row("peak memory, the same", much, little, "MB")
	}
	return err
}

func (b *bench) growth(ctx context.Context) error {
	_, short, err := b.scaled(ctx, 32, 300)
	if err != nil {
		return err
	}
	_, long, err := b.scaled(ctx, 32, 3000)
	if err == nil {
		b.row("peak memory after 3,000 generations ÷ after 300", long, short, "MB")
	}
	return err
}
