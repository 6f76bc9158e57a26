package network

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// nameNodes replaces the nodes' ids by the attribute that the options name. Without one, it replaces
// ids that a program has numbered by their labels, if either could be taken for the other.
func (a *attributed) nameNodes(opts Options) error {
	const mistake = "named the nodes by their ids, and not by %q"
	s := &a.nodes.sheet
	switch chosen := s.find(opts.NodeColumn); {
	case opts.NodeColumn != "" && chosen >= 0:
		if !a.corrects(fmt.Sprintf(mistake, s.names[chosen])) {
			return nil
		}
		if err := a.checkNames(chosen); err != nil {
			return err
		}
		a.rename(chosen)
		a.NodeColumn = s.names[chosen]
	case fold(opts.NodeColumn) == "id":
		a.NodeColumn = "id"
	default:
		labels := s.find(opts.labelNames()...)
		if labels < 0 || !a.idsArePositions() || !a.labelsHideIDs(labels) || a.checkNames(labels) != nil {
			return nil
		}
		if a.corrects(fmt.Sprintf(mistake, s.names[labels])) {
			a.rename(labels)
			a.relabelled = true
			a.notef("the nodes are named by their %q, since their ids only number them, as NetworkX does; --node-column id names them by those", s.names[labels])
		}
	}
	return nil
}

// idsArePositions reports whether the ids count from 0, in a format whose writers make them up.
func (a *attributed) idsArePositions() bool {
	if !a.madeUpIDs {
		return false
	}
	for i, node := range a.Nodes {
		if node.Name != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// labelsHideIDs reports whether some node's label is the id of another.
func (a *attributed) labelsHideIDs(labels int) bool {
	for i := range a.Nodes {
		if other := a.find(a.nodes.cell(labels, i)); other >= 0 && other != i {
			return true
		}
	}
	return false
}

// checkNames returns an error unless each node has a value of its own in a column.
func (a *attributed) checkNames(column int) error {
	const remedy = "so it cannot name the nodes; give --node-column another attribute, or id"
	attribute, lines := a.nodes.names[column], make(map[string]int, len(a.Nodes))
	for i, line := range a.declared {
		name := a.nodes.cell(column, i)
		if name == "" {
			return lineError(a.Name, line, "node %s has no %q, %s", a.Nodes[i], attribute, remedy)
		}
		if first, taken := lines[name]; taken {
			return lineError(a.Name, line, "the %q %.40q is also on line %d, %s", attribute, name, first, remedy)
		}
		lines[name] = line
	}
	return nil
}

func (a *attributed) rename(column int) {
	for i := range a.Nodes {
		a.Nodes[i].Name = strings.Clone(a.nodes.cell(column, i))
	}
}

// checkKeys returns an error if a table's column could hold the ids that the nodes had, and not the labels
// that have replaced them. So many of its rows match those.
func (n *Network) checkKeys(t *Table, column, matches int) error {
	if !n.relabelled {
		return nil
	}
	ids := 0
	for row := range t.Lines {
		if id := number(t.cell(column, row)); id >= 0 && id < len(n.Nodes) {
			ids++
		}
	}
	if ids < matches {
		return nil
	}
	return fmt.Errorf("%s: %q could hold the ids of the nodes of %s, or their labels; give --node-column id or --node-column label", t.Name, t.names[column], n.Name)
}

// identify returns the node that each of another network's stands for, or -1. A name there is a name
// here, or a label that only one node has. If one could be either, the rest of them must show which.
func (n *Network) identify(other *Network) ([]int, error) {
	const none, several = -1, -2
	names, labels := n.Index(), make(map[string]int)
	for i, node := range n.Nodes {
		if _, taken := labels[node.Label]; taken {
			i = several
		}
		labels[node.Label] = i
	}
	byName, byLabel := slices.Repeat([]int{none}, len(other.Nodes)), slices.Repeat([]int{none}, len(other.Nodes))
	byEither, doubtful := make([]int, len(other.Nodes)), ""
	for i, node := range other.Nodes {
		if labelled, ok := labels[node.Name]; ok && labelled != several {
			byLabel[i] = labelled
		}
		byEither[i] = byLabel[i]
		if named, ok := names[node.Name]; ok {
			byName[i], byEither[i] = named, named
		}
		if byLabel[i] != none && byLabel[i] != byEither[i] {
			doubtful = node.Name
		}
	}

	allNames, allLabels := !slices.Contains(byName, none), !slices.Contains(byLabel, none)
	if doubtful == "" || n.NodeColumn != "" || allNames && !allLabels {
		return byEither, nil
	}
	if !n.corrects("took a demand's node by its id, where that is also another's label") {
		return byEither, nil
	}
	if allLabels && !allNames {
		return byLabel, nil
	}
	return nil, fmt.Errorf("%s: %q is the name of one node of %s and the label of another; "+
		"give --label-column the column of the names if those are meant, or else --node-column that of the labels", other.Name, doubtful, n.Name)
}
