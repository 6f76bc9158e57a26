package main

import (
	"cmp"
	"context"
	"errors"
	"maps"
	goruntime "runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A setting is an algorithm with some of its choices, written as words: the algorithm, and then ROLE:OPERATOR,
// on:TOPOLOGY, preset:NAME, loss:P or KEY=VALUE. The algorithm "default" is none.
type setting string

func (s setting) apply(cfg config.Config) config.Config {
	words := strings.Fields(string(s))
	cfg.Algorithm = strings.TrimPrefix(words[0], "default")
	cfg.Operators = make(map[string]string)
	cfg.Set = maps.Collect(maps.All(cfg.Set))
	for _, word := range words[1:] {
		key, value, isParameter := strings.Cut(word, "=")
		switch role, name, _ := strings.Cut(word, ":"); {
		case isParameter:
			cfg.Set[key] = value
		case role == "on":
			cfg.Topology = name
		case role == "preset":
			cfg.Preset = name
		case role == "loss":
			cfg.Loss, _ = strconv.ParseFloat(name, 64)
		default:
			cfg.Operators[role] = name
		}
	}
	return cfg
}

// settings returns those of the -setting flag, which has commas between them, or else the usual ones.
func (b bench) settings(usual ...setting) (chosen []setting) {
	if b.setting == "" {
		return usual
	}
	for text := range strings.SplitSeq(b.setting, ",") {
		chosen = append(chosen, setting(text))
	}
	return chosen
}

// An ending is the last generation of a run within its limit on evaluations, and the problem's known answer.
type ending struct {
	runtime.Generation
	known [][]float64
}

func (e ending) best() float64 { return e.Solutions[0].Objectives[0] }

// search runs a problem that is stock or one of [ownProblems]. It ends early at a value, which may be nil, above the optimum.
func (b bench) search(ctx context.Context, cfg config.Config, precision *float64) (e ending, err error) {
	j := &job.Job{Config: cfg}
	defer j.Close()
	if err := j.Prepare(ctx, job.Placement{Workers: 1, Extension: stock.Extension{Operators: ownProblems()}}); err != nil {
		return e, err
	}
	e.known = j.Known()
	_, err = j.Run(ctx, job.Observer{Observe: func(g runtime.Generation) error {
		if g.Evaluations <= cfg.Limits.Evaluations {
			e.Generation = g
		}
		if precision != nil && e.known != nil && e.Solutions[0].Violation == 0 && e.best() <= e.known[0][0]+*precision {
			return errSolved
		}
		return nil
	}})
	if errors.Is(err, errSolved) {
		err = nil
	}
	return e, err
}

// sideBySide returns the outcome of each of n runs.
func sideBySide[T any](n int, run func(i int) (T, error)) ([]T, error) {
	outcomes := make([]T, n)
	var group errgroup.Group
	group.SetLimit(goruntime.GOMAXPROCS(0))
	for i := range n {
		group.Go(func() (err error) {
			outcomes[i], err = run(i)
			return err
		})
	}
	return outcomes, group.Wait()
}

// A task is a problem with its parameters and its budget.
type task struct {
	name string
	config.Config
}

func newTask(name, problem string, evaluations int, params map[string]any) task {
	t := task{name, config.Config{Problem: problem, Limits: config.Limits{Evaluations: evaluations}, Set: make(map[string]any)}}
	for key, value := range params {
		t.Set["problem."+key] = value
	}
	return t
}

// A contest is a table with a row for each setting, and the median of a measure on each task.
type contest struct {
	tasks     []task
	settings  []setting
	seeds     int
	precision *float64
	measure   func(ending) float64
	word      func(float64) string
	// also, if not nil, is a second measure, which has a row of its own for the last setting.
	also     func(ending) float64
	alsoName string
}

func (b bench) hold(ctx context.Context, c contest) (table, error) {
	c.tasks = slices.DeleteFunc(c.tasks, func(t task) bool { return !strings.Contains(t.name, b.only) })
	c.seeds = cmp.Or(b.seeds, c.seeds)
	t := table{{"setting"}}
	for _, task := range c.tasks {
		t[0] = append(t[0], task.name)
	}
	var endings []ending
	addRow := func(name string, measure func(ending) float64) {
		row := []string{name}
		for runs := range slices.Chunk(endings, c.seeds) {
			var values []float64
			for _, e := range runs {
				values = append(values, measure(e))
			}
			row = append(row, c.word(stats.Median(values)))
		}
		t = append(t, row)
	}
	for _, s := range b.settings(c.settings...) {
		var err error
		endings, err = sideBySide(len(c.tasks)*c.seeds, func(i int) (ending, error) {
			cfg := s.apply(c.tasks[i/c.seeds].Config)
			cfg.Seed = b.seed + uint64(i%c.seeds)
			return b.search(ctx, cfg, c.precision)
		})
		if err != nil {
			return nil, err
		}
		addRow("`"+string(s)+"`", c.measure)
	}
	if c.also != nil {
		addRow(c.alsoName, c.also)
	}
	return t, nil
}
