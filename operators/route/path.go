package route

import (
	"errors"
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
)

// checkPath returns an error if g is not a genome in the [Path] encoding.
func (p *Problem) checkPath(g operators.Genome) error {
	if len(g.Reals) > 0 {
		return errors.New("its genes are reals, not the indices of arcs")
	}
	visited := p.newMarks()
	defer visited.free()
	at := p.Source
	for i, arc := range g.Ints {
		if first, end := p.Out(at); arc < first || arc >= end {
			return fmt.Errorf("gene %d is %d, which is not an arc that leaves node %s", i, arc, p.Nodes[at])
		}
		if at = p.Arcs[arc].To; visited.has(at) {
			return fmt.Errorf("it visits node %s twice", p.Nodes[at])
		}
		visited.set(at, 0)
	}
	if at != p.Target {
		return fmt.Errorf("it ends at node %s, not at the target", p.Nodes[at])
	}
	return nil
}

// nodeAt returns the node that a route has reached after i arcs.
func (p *Problem) nodeAt(route []int32, i int) int32 {
	if i == 0 {
		return p.Source
	}
	return p.Arcs[route[i-1]].To
}

// positions marks each node of a route with the number of arcs before it.
func (p *Problem) positions(route []int32) *marks {
	m := p.newMarks()
	for i := range len(route) + 1 {
		m.set(p.nodeAt(route, i), int32(i))
	}
	return m
}

// Join returns the [Path] genome that follows the stretches of arcs in turn,
// with any loops cut out. Together they must lead from source to target.
func (p *Problem) Join(stretches ...[]int32) operators.Genome {
	size := 0
	for _, s := range stretches {
		size += len(s)
	}
	route := make([]int32, 0, size)
	position := p.positions(nil)
	defer position.free()
	for _, s := range stretches {
		for _, arc := range s {
			to := p.Arcs[arc].To
			// The mark of a node in a loop that was cut out is stale.
			if i := int(position.get(to)); i >= 0 && i <= len(route) && p.nodeAt(route, i) == to {
				route = route[:i]
				continue
			}
			route = append(route, arc)
			position.set(to, int32(len(route)))
		}
	}
	return operators.Genome{Ints: route}
}
