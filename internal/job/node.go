package job

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func (j *Job) checkNode(flag, name string) error {
	nodes := j.Network.Nodes
	if name == "" {
		return fmt.Errorf("%s is missing; give a node of %s, such as %q", flag, j.Network.Name, nodes[0].Name)
	}
	if j.Network.Node(name) >= 0 {
		return nil
	}
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = node.Name
	}
	return suggest.Unknown(flag, "node", name, names)
}

// explainUnreachable adds a remedy to the error for ends that are not joined, if
// state succeeds once the network is taken as undirected.
func (j *Job) explainUnreachable(err error, state func(*network.Network) error) error {
	if !errors.Is(err, network.ErrUnreachable) {
		return err
	}
	bothWays := *j.Network
	bothWays.Directed = false
	if state(&bothWays) != nil {
		return fmt.Errorf("%w in %s", err, j.Network.Name)
	}
	return fmt.Errorf("%w in %s, read as directed (%s); if its links run both ways, give --undirected",
		err, j.Network.Name, j.Network.DirectionReason)
}

// lines returns the line in the file of each arc's link, or nil if none of them
// has a parallel link, so that their nodes say which they are.
func (j *Job) lines(all []network.Arc, arcs []int32) []int {
	if j.parallel == nil {
		j.parallel = make(map[[2]int]int)
		for _, l := range j.Network.Links {
			if j.parallel[[2]int{l.From, l.To}]++; !j.Network.Directed {
				j.parallel[[2]int{l.To, l.From}]++
			}
		}
	}
	if !slices.ContainsFunc(arcs, func(arc int32) bool { return j.parallel[[2]int{int(all[arc].From), int(all[arc].To)}] > 1 }) {
		return nil
	}
	lines := make([]int, len(arcs))
	for i, arc := range arcs {
		lines[i] = j.Network.Links[all[arc].Link].Line
	}
	return lines
}
