package vicinity

import (
	"cmp"
	"errors"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Config says what a [Run] solves or simulates, and how. Each field is the flag of that name, and has its default if it is left at zero.
type Config struct {
	// Problem is the name of one, and Input the path of the file that it reads, if any.
	Problem, Input string
	// Model is the name of one to simulate, in place of a problem. Initial is the path of its first state, or of solutions to begin with.
	Model, Initial string
	// File is the path of a YAML configuration, in place of a problem or a model. It can also state a network problem.
	// The other fields take the place of what it says.
	File string

	Preset    string
	Algorithm string
	Topology  string
	Schedule  agents.Schedule
	Faults    agents.Faults
	Seed      uint64 // which is never drawn
	Limits    runtime.Limits

	Plugins   []string          // paths
	Operators map[string]string // names, by role
	Set       map[string]any    // numbers, booleans and words, by parameter
}

// load returns the configuration as a job takes it.
func (c Config) load() (config.Config, error) {
	cfg := config.Config{Problem: c.Problem, Model: c.Model, Input: config.File{Path: c.Input}}
	switch {
	case c.File+c.Problem+c.Model == "":
		return cfg, errors.New("the configuration has no Problem, no Model and no File; give one")
	case c.File != "" && c.Problem+c.Model+c.Input != "":
		return cfg, errors.New("the configuration has a File, and a Problem, a Model or an Input; give one or the other")
	case c.File != "":
		var err error
		if cfg, _, err = stock.Loader().Load(c.File); err != nil {
			return cfg, err
		}
	}

	own := config.Config{
		Preset: c.Preset, Algorithm: c.Algorithm, Topology: c.Topology, Schedule: c.Schedule,
		Limits:    config.Limits{Generations: c.Limits.Generations, Evaluations: c.Limits.Evaluations, Time: c.Limits.Time},
		Operators: c.Operators, Set: c.Set, Initial: config.File{Path: c.Initial},
	}
	for _, path := range c.Plugins {
		own.Plugins = append(own.Plugins, config.File{Path: catalog.PluginPath("", path)})
	}
	cfg, _ = cfg.Override(own)
	cfg.Seed = cmp.Or(c.Seed, cfg.Seed)
	cfg.Faults = cmp.Or(config.Faults(c.Faults), cfg.Faults)
	return cfg, stock.Loader().Check(cfg)
}

// Options say what a call has besides the stock, and where its work goes. They never change a result.
// The operators of the stock and of the extensions run in this process.
type Options struct {
	Extensions []Extension
	// Workers is how many things are done at once. Zero means one for each processor.
	Workers int
	// Out is the folder of the run or the study, as the command's --out writes it. A run needs none.
	Out string
	// Overwrite lets the call replace what Out holds.
	Overwrite bool

	// Check fails a run, slowly, if a protocol or an operator changes what a cell has sent, as the flag does.
	Check bool
	// Actors gives the cells an actor system and middleware. A study's runs share them.
	Actors runtime.Actors
}

func (o Options) placement() (job.Placement, error) {
	place := job.Placement{Extension: join(o.Extensions), Workers: o.Workers, Check: o.Check, Actors: o.Actors}
	if o.Workers < 0 {
		return place, errors.New("the number of workers is negative; give 0 for one on each processor")
	}
	return place, place.Extension.Check()
}
