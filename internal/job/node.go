package job

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// settleNode replaces a node's label by its name. A name comes before a label.
func (j *Job) settleNode(flag string, typed *string) error {
	net := j.Network
	if *typed == "" {
		return fmt.Errorf("%s is missing; give a node of %s, such as %s", flag, net.Name, net.Nodes[0])
	}
	named, labelled := net.Node(*typed), net.Labelled(*typed)
	switch {
	case named >= 0:
		if len(labelled) > 0 && !slices.Contains(labelled, named) {
			j.notef("%s %s is taken as the node with that id, not as node %s", flag, *typed, net.Nodes[labelled[0]])
		}
		*typed = net.Nodes[named].Name
		return nil
	case len(labelled) == 1:
		*typed = net.Nodes[labelled[0]].Name
		return nil
	}
	var names []string
	if len(labelled) > 1 {
		for _, node := range labelled[:min(len(labelled), 10)] {
			names = append(names, net.Nodes[node].Name)
		}
		return fmt.Errorf("%s: %d nodes have the label %q; give the id of one, such as %s", flag, len(labelled), *typed, suggest.Quoted(names))
	}
	for _, node := range net.Nodes {
		if names = append(names, node.Name); node.Label != "" && node.Label != node.Name {
			names = append(names, node.Label)
		}
	}
	return suggest.Unknown(flag, "node", *typed, names)
}

// labels returns those of the solutions' nodes, by name, or nil if they have none.
func (j *Job) labels(solutions []Solution) map[string]string {
	all := make(map[string]string)
	for _, node := range j.Network.Nodes {
		if node.Label != "" && node.Label != node.Name {
			all[node.Name] = node.Label
		}
	}
	var used map[string]string
	add := func(names ...string) {
		for _, name := range names {
			if label, ok := all[name]; ok && used == nil {
				used = map[string]string{name: label}
			} else if ok {
				used[name] = label
			}
		}
	}
	for _, s := range solutions {
		add(s.Nodes...)
		for _, p := range s.Paths {
			add(p.Nodes...)
		}
		for i := 0; s.Blueprint != nil && i < len(s.Links); i++ {
			add(s.Links[i].From, s.Links[i].To)
		}
	}
	return used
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
