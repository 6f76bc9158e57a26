package route

import (
	"errors"
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// checkPath returns an error if g is not a genome in the [Path] encoding.
func (p *Problem) checkPath(g operators.Genome) error {
	if len(g.Reals) > 0 {
		return errors.New("its genes are reals, not the indices of arcs")
	}
	visited := paths.NewMarks(len(p.Nodes))
	defer visited.Free()
	at := p.Source
	for i, arc := range g.Ints {
		if first, end := p.Out(at); arc < first || arc >= end {
			return fmt.Errorf("gene %d is %d, which is not an arc that leaves node %s", i, arc, p.Nodes[at])
		}
		at = p.Arcs[arc].To
		if visited.Has(at) {
			return fmt.Errorf("it visits node %s twice", p.Nodes[at])
		}
		visited.Set(at, 0)
	}
	if at != p.Target {
		return fmt.Errorf("it ends at node %s, not at the target", p.Nodes[at])
	}
	return nil
}

// Join returns the [Path] genome that follows the stretches of arcs in turn,
// with any loops cut out. Together they must lead from source to target.
func (p *Problem) Join(stretches ...[]int32) operators.Genome {
	return operators.Genome{Ints: p.graph.Join(stretches...)}
}
