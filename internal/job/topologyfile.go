package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// readTopology makes a cell of each node of a file. A search needs a network that is connected and has no loop. A
// simulation takes any, as it is.
func (j *Job) readTopology(path string) (topology.Topology, error) {
	if path == "" {
		return nil, errors.New("file: has no path; give one, as in file:links.csv")
	}
	net, err := j.readCellNetwork(path)
	if err != nil {
		return nil, err
	}
	cells := j.numberNodes(net)

	var links [][2]int
	for i, l := range net.Links {
		if l.From != l.To {
			links = append(links, [2]int{cells[l.From], cells[l.To]})
		} else if j.simulation == nil {
			return nil, net.LinkError(i, "%q is linked to itself, and a cell cannot be its own neighbour; remove the link", net.Nodes[l.From].Name)
		}
	}
	if loops := len(net.Links) - len(links); loops > 0 {
		j.notef("links of %s that join a node to itself are left out: %d of them", path, loops)
	}
	g, err := topology.New(len(cells), links)
	e, disconnected := errors.AsType[*topology.DisconnectedError](err)
	switch {
	case !disconnected:
		return g, err
	case j.simulation != nil:
		return g, nil
	}
	return nil, fmt.Errorf("%s is disconnected: no links lead from %q to %q, and only %d of its %d nodes can be reached; add a link",
		path, j.cellNodes[0].Name, j.cellNodes[e.Cell].Name, e.Reached, e.Cells)
}

// topologyOptions say how the topology's file is read. Those of a search are for its problem's network.
func (j *Job) topologyOptions() network.Options {
	var options network.Options
	if j.simulation != nil {
		options = j.Config.Network.Options
		options.KeepNodeTables = true
	}
	options.Direction = network.Undirected
	return options
}

func (j *Job) readCellNetwork(path string) (*network.Network, error) {
	net, err := network.ReadFile(path, j.topologyOptions())
	if err != nil || j.simulation == nil {
		return net, err
	}
	if nodes := j.Config.Nodes.Path; nodes != "" {
		err = net.ReadNodes(nodes, j.topologyOptions())
	}
	j.note(net.Notes...)
	return net, err
}

// numberNodes returns the cell of each node. They are in ascending order if all are named by whole
// numbers, and otherwise in the file's.
func (j *Job) numberNodes(net *network.Network) []int {
	order, numbers := make([]int, len(net.Nodes)), make([]int, len(net.Nodes))
	numbered := true
	for i, node := range net.Nodes {
		var err error
		numbers[i], err = strconv.Atoi(node.Name)
		order[i] = i
		numbered = numbered && err == nil
	}
	if numbered {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	}

	j.cellNetwork = net
	cells := make([]int, len(order))
	for cell, node := range order {
		cells[node] = cell
		j.cellNodes = append(j.cellNodes, net.Nodes[node])
		if j.simulation != nil {
			j.simulation.Names = append(j.simulation.Names, net.Nodes[node].Name)
		}
	}
	if last := len(order) - 1; !numbered || !slices.Equal(cells, numbers) {
		j.notef("the nodes of %s are cells 0 to %d, from %q to %q", net.Name, last, j.cellNodes[0].Name, j.cellNodes[last].Name)
	}
	return cells
}
