package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// These prefixes say how a node is given, where one's name is another's label.
const byName, byLabel = "name:", "label:"

// findNode returns the node that a flag gives by its name, or by a label that only it has.
func (j *Job) findNode(flag, typed string) (int, error) {
	net := j.Network
	if typed == "" {
		return 0, fmt.Errorf("%s is missing; give a node of %s, such as %s", flag, net.Name, net.Nodes[0])
	}
	named, labelled := net.Node(typed), net.Labelled(typed)
	if named < 0 && len(labelled) == 0 {
		if name, ok := strings.CutPrefix(typed, byName); ok {
			typed, named = name, net.Node(name)
		} else if label, ok := strings.CutPrefix(typed, byLabel); ok {
			typed, labelled = label, net.Labelled(label)
		}
	}

	switch {
	case named >= 0 && !j.isAmbiguous(named, labelled):
		return named, nil
	case named >= 0 && j.reading == firstReading:
		j.notef("%s %s is taken as the node with that id, not as node %s", flag, typed, net.Nodes[labelled[0]])
		return named, nil
	case named >= 0:
		return 0, fmt.Errorf("%s: %q is the name of node %s and the label of node %s; say which you mean with %q or %q",
			flag, typed, net.Nodes[named], net.Nodes[labelled[0]], byName+typed, byLabel+typed)
	case len(labelled) == 1:
		return labelled[0], nil
	}
	var names []string
	if len(labelled) > 1 {
		for _, node := range labelled[:min(len(labelled), 10)] {
			names = append(names, j.nodeKey(node))
		}
		return 0, fmt.Errorf("%s: %d nodes have the label %q; give the id of one, such as %s", flag, len(labelled), typed, suggest.Quoted(names))
	}
	for _, node := range net.Nodes {
		if names = append(names, node.Name); node.Label != "" && node.Label != node.Name {
			names = append(names, node.Label)
		}
	}
	return 0, suggest.Unknown(flag, "node", typed, names)
}

// isAmbiguous reports whether a node's name could mean one of the nodes that have it as their label.
func (j *Job) isAmbiguous(named int, labelled []int) bool {
	return len(labelled) > 0 && !slices.Contains(labelled, named) && j.Network.NodeColumn == ""
}

// nodeKey returns what findNode takes for a node and for no other.
func (j *Job) nodeKey(node int) string {
	name := j.Network.Nodes[node].Name
	if j.isAmbiguous(node, j.Network.Labelled(name)) {
		return byName + name
	}
	return name
}

// settleNode returns the name of the node that a flag gives, and replaces a label there by the node's key.
func (j *Job) settleNode(flag string, typed *string) (name string, err error) {
	node, err := j.findNode(flag, *typed)
	if err != nil {
		return "", err
	}
	name = j.Network.Nodes[node].Name
	if *typed != name {
		*typed = j.nodeKey(node)
	}
	return name, nil
}

// labels returns those of the solutions' nodes, by name, or nil if they have none.
func (j *Job) labels(solutions []result.Solution) map[string]string {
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
