//go:build linux

package main

import (
	"context"
	_ "embed" // for the drivers
	"fmt"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

var (
	//go:embed drivers/deap_ga.py
	deapDriver string
	//go:embed drivers/pagmo_ga.cpp
	pagmoDriver string
)

// peer runs a driver, which times itself so that its start does not count, and gives the word that it prints after the seconds.
func peer(ctx context.Context, program string, args ...string) contender {
	return func() (time.Duration, string, error) {
		out, err := output(exec.CommandContext(ctx, program, args...))
		var seconds float64
		var outcome string
		if err == nil {
			_, err = fmt.Sscan(string(out), &seconds, &outcome)
		}
		return time.Duration(seconds * float64(time.Second)), outcome, err
	}
}

// against returns our time, and a peer's on one core and on all.
func (b *bench) against(ctx context.Context, generations int, provider operators.Provider, command ...string) (ours, one, all float64, err error) {
	on := func(cores int) contender {
		return peer(ctx, command[0], slices.Concat(command[1:], []string{fmt.Sprint(generations), fmt.Sprint(cores)})...)
	}
	times, err := b.race(func() (time.Duration, string, error) {
		began := time.Now()
		result, err := runtime.Run(ctx, simpleGA(generations, provider))
		return time.Since(began), fmt.Sprint(result.Evaluations), err
	}, on(1), on(goruntime.GOMAXPROCS(0)))
	if err != nil {
		return 0, 0, 0, err
	}
	return times[0].Seconds(), times[1].Seconds(), times[2].Seconds(), nil
}

func (b *bench) deap(ctx context.Context) error {
	p, err := b.startPlugin(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	for _, copying := range []string{"usual", "quick"} {
		ours, one, all, err := b.against(ctx, 50, p, "/usr/bin/python3", "-c", deapDriver, copying)
		if err != nil {
			return err
		}
		b.row("DEAP with "+copying+" copying, at its best of one process or a pool ÷ ours through the plugin", min(one, all), ours, "s")
	}
	return nil
}

func (b *bench) pagmo(ctx context.Context) error {
	driver := filepath.Join(b.temp, "pagmo_ga")
	compile := exec.CommandContext(ctx, "g++", "-std=c++17", "-O2", "-x", "c++", "-", "-o", driver, "-lpagmo", "-lboost_serialization", "-pthread")
	compile.Stdin = strings.NewReader(pagmoDriver)
	if _, err := output(compile); err != nil {
		return err
	}
	ours, one, all, err := b.against(ctx, 200, workload(), driver)
	if err == nil {
		b.row("ours in-process ÷ pagmo, one population", ours, one, "s")
		b.row("ours in-process ÷ pagmo, an island for each core", ours, all, "s")
	}
	return err
}
