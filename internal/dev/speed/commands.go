//go:build linux

package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

const module = "github.com/vicinity-evo/vicinity"

// build builds one of the module's programs, once, and returns its path.
func (b *bench) build(ctx context.Context, program string) (string, error) {
	built := filepath.Join(b.temp, path.Base(program))
	if disk.Exists(built) {
		return built, nil
	}
	_, err := output(exec.CommandContext(ctx, "go", "build", "-o", built, path.Join(module, program)))
	return built, err
}

func (b *bench) command(ctx context.Context) (string, error) { return b.build(ctx, "cmd/vicinity") }

func output(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w\n%s", cmd.Path, err, exit.Stderr)
	}
	return out, err
}

// An execution is one of a program, from its start to its exit.
type execution struct {
	Out  []byte
	Took time.Duration
	Peak float64 // the resident megabytes of its largest process
}

// watchCommand has this program run another, and print its execution. Linux counts the memory of a process that
// starts a program towards that program's peak, so the benchmark cannot do that itself.
const watchCommand = "watch"

func watch(ctx context.Context, args []string) error {
	cmd, began := exec.CommandContext(ctx, args[0], args[1:]...), time.Now()
	out, err := output(cmd)
	if err != nil {
		return err
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
	return json.NewEncoder(os.Stdout).Encode(execution{out, time.Since(began), peak})
}

// execute runs a program among the public networks, if the benchmark has been given those.
func (b *bench) execute(ctx context.Context, program string, args ...string) (e execution, err error) {
	cmd := exec.CommandContext(ctx, b.self, append([]string{watchCommand, program}, args...)...)
	if b.dir != "" {
		cmd.Dir = filepath.Join(b.dir, "data")
	}
	out, err := output(cmd)
	if err == nil {
		err = json.Unmarshal(out, &e)
	}
	return e, err
}

func (b *bench) vicinity(ctx context.Context, args ...string) (execution, error) {
	command, err := b.command(ctx)
	if err != nil {
		return execution{}, err
	}
	return b.execute(ctx, command, args...)
}

// whole times the whole command, and gives its digest.
func (b *bench) whole(ctx context.Context, args ...string) contender {
	return func() (time.Duration, string, error) {
		e, err := b.vicinity(ctx, append(args, "--seed=1", "--json")...)
		var r result.Result
		err = cmp.Or(err, json.Unmarshal(e.Out, &r))
		return e.Took, r.Digest, err
	}
}

const chicago = "tntp/ChicagoSketch_net.tntp --from 400 --to 900"

var commands = []struct{ name, args string }{
	{"a route on Chicago Sketch, 400 to 900", "route " + chicago + " --minimize length"},
	{"the same with --out", "route " + chicago + " --minimize length --overwrite --out TEMP"},
	{"the same with --preset paper", "route " + chicago + " --minimize length --preset paper --evaluations 50000"},
	{"routes by length, time and hops", "route " + chicago + " --minimize length,time,hops"},
	{"a route within limits, RCSP 5", "route rcsp/rcsp5.txt"},
	{"flow on Chicago Sketch, 400 to 900", "flow " + chicago + " --cost time"},
	{"flow on NETGEN, with 16 sources and 16 sinks", "flow dimacs/netgen_8_08a.min"},
	{"design of 10 nodes", "design design/oladele-10-links.csv --nodes design/oladele-10-nodes.csv"},
	{"design of 21 nodes", "design design/oladele-21-links.csv --nodes design/oladele-21-nodes.csv"},
	{"design of germany50", "design sndlib/germany50.txt"},
	{"tour of berlin52", "tsp tsplib/berlin52.tsp"},
	{"tour of pcb442", "tsp tsplib/pcb442.tsp"},
	{"tour of pr1002", "tsp tsplib/pr1002.tsp"},
	{"the dilemma on 100×100 cells, 200 generations", "simulate dilemma --generations 200"},
	{"4,000 runs of the Moran process on ring:12", "simulate moran --set model.r=2 --runs 4000 --topology ring:12"},
	{"the same on star:12, where all wait for the hub", "simulate moran --set model.r=2 --runs 4000 --topology star:12"},
}

// commands times each with its default settings. The slow ones are run once.
func (b *bench) commands(ctx context.Context) error {
	const slow = 3 * time.Second
	for _, c := range commands {
		args := strings.Fields(c.args)
		if last := len(args) - 1; args[last] == "TEMP" {
			args[last] = filepath.Join(b.temp, "run")
		}
		sides := []contender{b.whole(ctx, args...), b.whole(ctx, append(args, "--in-process")...)}
		times, err := race(1, sides...)
		if err == nil && times[0] < slow {
			times, err = race(b.repeats, sides...)
		}
		if err != nil {
			return err
		}
		b.add([]string{"run", "through the plugin", "in-process"}, c.name, figure(times[0].Seconds(), "s"), figure(times[1].Seconds(), "s"))
	}
	return nil
}
