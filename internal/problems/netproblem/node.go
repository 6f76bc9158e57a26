package netproblem

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// These prefixes say how a node is given, where one's name is another's label.
const byName, byLabel = "name:", "label:"

// FindNode returns the node that a flag gives by its name, or by a label that only it has.
func (in *Input) FindNode(flag, typed string) (int, error) {
	net := in.Network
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
	case named >= 0 && !in.isAmbiguous(named, labelled):
		return named, nil
	case named >= 0 && in.reading == firstReading:
		in.Notef("%s %s is taken as the node with that id, not as node %s", flag, typed, net.Nodes[labelled[0]])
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
			names = append(names, in.NodeKey(node))
		}
		return 0, fmt.Errorf("%s: %d nodes have the label %q; give the id of one, such as %s", flag, len(labelled), typed, suggest.Quoted(names))
	}
	for _, node := range net.Nodes {
		names = append(names, node.Name)
		if node.Label != "" && node.Label != node.Name {
			names = append(names, node.Label)
		}
	}
	return 0, suggest.Unknown(flag, "node", typed, names)
}

// isAmbiguous reports whether a node's name could mean one of the nodes that have it as their label.
func (in *Input) isAmbiguous(named int, labelled []int) bool {
	return len(labelled) > 0 && !slices.Contains(labelled, named) && in.Network.NodeColumn == ""
}

// NodeKey returns what FindNode takes for a node and for no other.
func (in *Input) NodeKey(node int) string {
	name := in.Network.Nodes[node].Name
	if in.isAmbiguous(node, in.Network.Labelled(name)) {
		return byName + name
	}
	return name
}

// SettleNode returns the name of the node that a flag gives, and replaces a label there by the node's key.
func (in *Input) SettleNode(flag string, typed *string) (name string, err error) {
	node, err := in.FindNode(flag, *typed)
	if err != nil {
		return "", err
	}
	name = in.Network.Nodes[node].Name
	if *typed != name {
		*typed = in.NodeKey(node)
	}
	return name, nil
}

// ExplainUnreachable adds a remedy to the error for ends that are not joined, if
// state succeeds once the network is taken as undirected.
func (in *Input) ExplainUnreachable(err error, state func(*network.Network) error) error {
	if !errors.Is(err, network.ErrUnreachable) {
		return err
	}
	bothWays := *in.Network
	bothWays.Directed = false
	if state(&bothWays) != nil {
		return fmt.Errorf("%w in %s", err, in.Network.Name)
	}
	return fmt.Errorf("%w in %s, read as directed (%s); if its links run both ways, give --undirected",
		err, in.Network.Name, in.Network.DirectionReason)
}

// Lines returns the line in the file of each arc's link, or nil if none of them
// has a parallel link, so that their nodes say which they are.
func (in *Input) Lines(all []network.Arc, arcs []int32) []int {
	if in.parallel == nil {
		in.parallel = make(map[[2]int]int)
		for _, l := range in.Network.Links {
			in.parallel[[2]int{l.From, l.To}]++
			if !in.Network.Directed {
				in.parallel[[2]int{l.To, l.From}]++
			}
		}
	}
	if !slices.ContainsFunc(arcs, func(arc int32) bool { return in.parallel[[2]int{int(all[arc].From), int(all[arc].To)}] > 1 }) {
		return nil
	}
	lines := make([]int, len(arcs))
	for i, arc := range arcs {
		lines[i] = in.Network.Links[all[arc].Link].Line
	}
	return lines
}

// Between words the ends of a problem, or returns nothing unless both are given.
func Between(from, to string) string {
	if from == "" || to == "" {
		return ""
	}
	return from + " to " + to
}
