//go:build linux

package main

import (
	"context"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The drivers are copied to the benchmark's temporary folder.
//
//go:embed drivers/*.py drivers/*.cpp
var drivers embed.FS

// python3 is the one for which Debian's packages are installed.
const python3 = "/usr/bin/python3"

// peer runs a driver, which times itself so that its start does not count, and gives the word that it prints after the seconds.
func (b *bench) peer(ctx context.Context, program string, args ...string) contender {
	return func() (time.Duration, string, error) {
		source, err := output(exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", module))
		if err != nil {
			return 0, "", err
		}
		cmd := exec.CommandContext(ctx, program, args...)
		cmd.Dir = filepath.Join(b.temp, "drivers")
		cmd.Env = append(os.Environ(), "PYTHONDONTWRITEBYTECODE=1", "PYTHONPATH="+filepath.Join(strings.TrimSpace(string(source)), "plugins", "python"))
		out, err := output(cmd)
		var seconds float64
		var outcome string
		if err == nil {
			_, err = fmt.Sscan(string(out), &seconds, &outcome)
		}
		return time.Duration(seconds * float64(time.Second)), outcome, err
	}
}

// against returns our time, and a peer's on one core and on all. Each side must make as many evaluations.
func (b *bench) against(ctx context.Context, generations int, our contender, command ...string) (ours, one, all float64, err error) {
	on := func(cores int) contender {
		return b.peer(ctx, command[0], slices.Concat(command[1:], []string{fmt.Sprint(generations), fmt.Sprint(cores)})...)
	}
	times, err := race(b.repeats, our, on(1), on(goruntime.GOMAXPROCS(0)))
	if err != nil {
		return 0, 0, 0, err
	}
	return times[0].Seconds(), times[1].Seconds(), times[2].Seconds(), nil
}

// counted runs the simple GA, and gives its evaluations.
func counted(ctx context.Context, generations int, provider operators.Provider) contender {
	return func() (time.Duration, string, error) {
		began := time.Now()
		result, err := runtime.Run(ctx, simpleGA(generations, provider))
		return time.Since(began), fmt.Sprint(result.Evaluations), err
	}
}

const deapGenerations = 50

func (b *bench) deap(ctx context.Context) error {
	p, err := b.startPlugin(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	for _, c := range []struct {
		copying string
		aim     aim
	}{{"usual", aim{}}, {"quick", aim{least: 5}}} {
		ours, one, all, err := b.against(ctx, deapGenerations, counted(ctx, deapGenerations, p), python3, "deap_ga.py", c.copying)
		if err != nil {
			return err
		}
		b.ratio("DEAP with "+c.copying+" copying ÷ ours through the plugin", min(one, all), ours, "s", c.aim)
	}
	return nil
}

func (b *bench) minimize(ctx context.Context) error {
	command, err := b.command(ctx)
	if err != nil {
		return err
	}
	for _, algorithm := range []string{"cga", "de-cma"} {
		our := b.peer(ctx, python3, "minimize.py", command, algorithm, fmt.Sprint(deapGenerations))
		ours, one, all, err := b.against(ctx, deapGenerations, our, python3, "deap_ga.py", "quick")
		if err != nil {
			return err
		}
		b.ratio("DEAP with quick copying ÷ vicinity.minimize with "+algorithm, min(one, all), ours, "s", aim{least: 1.5})
	}
	return nil
}

func (b *bench) pagmo(ctx context.Context) error {
	const generations = 200
	driver := filepath.Join(b.temp, "drivers", "pagmo_ga")
	if _, err := output(exec.CommandContext(ctx, "g++", "-std=c++17", "-O2", driver+".cpp", "-o", driver, "-lpagmo", "-lboost_serialization", "-pthread")); err != nil {
		return err
	}
	ours, one, all, err := b.against(ctx, generations, counted(ctx, generations, workload()), driver)
	if err == nil {
		b.ratio("ours in-process ÷ pagmo, one population", ours, one, "s", aim{most: 0.7})
		b.ratio("ours in-process ÷ pagmo, an island for each core", ours, all, "s", aim{most: 1.3})
	}
	return err
}
