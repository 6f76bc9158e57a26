package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// defaultDowntime is the generations for which a cell fails.
const defaultDowntime = 10

// layOut settles how the cells are linked, when they update, and what goes wrong.
func (j *Job) layOut() (err error) {
	cfg := &j.Config
	cfg.Schedule = cmp.Or(cfg.Schedule, agents.Sync)
	if !slices.Contains(agents.Schedules(), cfg.Schedule) {
		var names []string
		for _, s := range agents.Schedules() {
			names = append(names, string(s))
		}
		return suggest.Unknown("--schedule", "schedule", string(cfg.Schedule), names)
	}
	switch f := &cfg.Faults; {
	case !(f.Loss >= 0 && f.Loss <= 1):
		return fmt.Errorf("--loss is a probability; give a number from 0 to 1, not %v", f.Loss)
	case !(f.Failure >= 0 && f.Failure <= 1):
		return fmt.Errorf("--failure is a probability; give a number from 0 to 1, not %v", f.Failure)
	case f.Delay > agents.MaxDelay:
		return fmt.Errorf("--delay is in generations; give a number from 0 to %d, not %d", agents.MaxDelay, f.Delay)
	case f.Failure > 0:
		f.Downtime = cmp.Or(f.Downtime, defaultDowntime)
	case f.Downtime > 0:
		j.notef("--downtime has no effect without --failure")
	}
	j.run.Seed = cfg.Seed
	j.run.Limits = runtime.Limits{Generations: cfg.Limits.Generations, Evaluations: cfg.Limits.Evaluations, Time: cfg.Limits.Time}
	j.run.Schedule = cfg.Schedule
	j.run.Faults = agents.Faults(cfg.Faults)
	if path, ok := cfg.TopologyFile(); ok {
		j.run.Topology, err = j.readTopology(path)
	} else {
		j.run.Topology, err = topology.Parse(cfg.Topology, cfg.Seed)
	}
	if errors.Is(err, topology.ErrUnknown) {
		err = fmt.Errorf("%w, or file:PATH", err)
	}
	if err != nil {
		return fmt.Errorf("--topology: %w", err)
	}
	return nil
}

func (j *Job) shape() topology.Shape {
	s := topology.Measure(j.run.Topology)
	s.MeanDegree, s.MeanPath = network.Round(s.MeanDegree), network.Round(s.MeanPath)
	return s
}

// smallPopulations have multiples of eight cells, which keeps as many workers busy as a machine is likely to have.
var smallPopulations = []struct {
	cells    int
	topology string
}{{8, "complete:8"}, {16, "moore:4x4"}, {24, "moore:6x4"}, {32, "moore:8x4"}, {48, "moore:8x6"}, {64, "moore:8x8"}, {96, "moore:12x8"}}

// suitedTopology returns an algorithm's own, or a smaller one if that would leave a budget too few generations.
func (j *Job) suitedTopology(own string, cells int) string {
	const fewestGenerations = 30
	most := cells
	if budget := j.Config.Limits.Evaluations; budget > 0 {
		most = min(most, budget/fewestGenerations)
	}
	if most == cells && len(j.Config.Args) == 0 || cells < smallPopulations[0].cells {
		return own
	}
	suited := smallPopulations[0].topology
	for _, p := range smallPopulations {
		if p.cells <= most {
			suited = p.topology
		}
	}
	return suited
}
