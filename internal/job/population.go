package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/suggest"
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
	j.run.Limits = runtime.Limits(cfg.Limits)
	j.run.Schedule = cfg.Schedule
	j.run.Faults = agents.Faults(cfg.Faults)
	if path, ok := cfg.TopologyFile(); ok {
		j.run.Topology, err = j.readTopology(path)
	} else if j.run.Topology, err = topology.Parse(cfg.Topology, cfg.Seed); errors.Is(err, topology.ErrUnknown) {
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

// readTopology makes a cell of each node of a file: in ascending order if all are named by
// whole numbers, and otherwise in the file's.
func (j *Job) readTopology(path string) (topology.Topology, error) {
	if path == "" {
		return nil, errors.New("file: has no path; give one, as in file:links.csv")
	}
	net, err := network.ReadFile(path, network.Options{Direction: network.Undirected})
	if err != nil {
		return nil, err
	}
	order, numbers := make([]int, len(net.Nodes)), make([]int, len(net.Nodes))
	numbered := true
	for i, node := range net.Nodes {
		numbers[i], err = strconv.Atoi(node.Name)
		order[i], numbered = i, numbered && err == nil
	}
	if numbered {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	}
	cells := make([]int, len(order))
	for cell, node := range order {
		cells[node] = cell
	}
	if !numbered || !slices.Equal(cells, numbers) {
		j.notef("the nodes of %s are cells 0 to %d, from %q to %q", path, len(order)-1, net.Nodes[order[0]].Name, net.Nodes[order[len(order)-1]].Name)
	}

	links := make([][2]int, len(net.Links))
	for i, l := range net.Links {
		links[i] = [2]int{cells[l.From], cells[l.To]}
		if l.From == l.To {
			return nil, net.LinkError(i, "%q is linked to itself, and a cell cannot be its own neighbour; remove the link", net.Nodes[l.From].Name)
		}
	}
	g, err := topology.New(len(cells), links)
	if e, ok := errors.AsType[*topology.DisconnectedError](err); ok {
		return nil, fmt.Errorf("%s is disconnected: no links lead from %q to %q, and only %d of its %d nodes can be reached; add a link",
			path, net.Nodes[order[0]].Name, net.Nodes[order[e.Cell]].Name, e.Reached, e.Cells)
	}
	return g, err
}
