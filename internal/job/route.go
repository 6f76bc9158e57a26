package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// stateRoute checks the route's ends and column against the network, and makes
// the problem.
func (j *Job) stateRoute(enc operators.Encoding) (err error) {
	r := &j.Config.Route
	if j.Config.Network.Path == "" {
		r.From, r.To = cmp.Or(r.From, islandRoute.From), cmp.Or(r.To, islandRoute.To)
		if len(r.Minimize) == 0 {
			r.Minimize = islandRoute.Minimize
		}
	}
	if err := errors.Join(j.checkNode("--from", r.From), j.checkNode("--to", r.To)); err != nil {
		return err
	}
	column, err := j.chooseColumn(r.Minimize)
	if err != nil {
		return err
	}
	r.Minimize = []string{column.Name}

	if closed := column.Closed(); closed > 0 {
		j.Notes = append(j.Notes, fmt.Sprintf("links whose %s is infinite are closed: %d of them", column.Name, closed))
	}
	j.route, err = route.New(j.Network, r.From, r.To, r.Minimize, enc)
	if !errors.Is(err, route.ErrUnreachable) {
		return err
	}
	bothWays := *j.Network
	bothWays.Directed = false
	if _, stillNone := route.New(&bothWays, r.From, r.To, r.Minimize, enc); stillNone != nil {
		return fmt.Errorf("%w in %s", err, j.Network.Name)
	}
	return fmt.Errorf("%w in %s, read as directed (%s); if its links run both ways, give --undirected",
		err, j.Network.Name, j.Network.DirectionReason)
}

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
	return unknown(flag, "node", name, names)
}

// chooseColumn returns the column to minimise. It may go unnamed only if there
// is no choice.
func (j *Job) chooseColumn(minimize []string) (network.Column, error) {
	var names []string
	for _, c := range j.Network.Columns {
		names = append(names, c.Name)
	}
	if !slices.Contains(names, network.Hops) {
		names = append(names, network.Hops)
	}

	if whole := strings.Join(minimize, ","); slices.Contains(names, whole) {
		minimize = []string{whole} // one name with a comma in it
	}
	name := names[0]
	switch own := len(j.Network.Columns); {
	case len(minimize) > 1:
		return network.Column{}, fmt.Errorf("--minimize: maga minimises one column, not %d; choose one of %s", len(minimize), quoted(minimize))
	case len(minimize) == 1:
		name = minimize[0]
	case own > 1:
		return network.Column{}, fmt.Errorf("--minimize is missing, and %s has several columns; choose one of %s", j.Network.Name, quoted(names))
	case own == 1:
		j.Notes = append(j.Notes, fmt.Sprintf("%q is minimised, as the only numeric column; --minimize names another", name))
	default:
		j.Notes = append(j.Notes, "the file has no numeric column, so the route with the fewest links is sought")
	}
	c, ok := j.Network.Column(name)
	if !ok {
		return c, unknown("--minimize", "numeric column", name, names)
	}
	return c, nil
}
