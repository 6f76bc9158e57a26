package flow

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Path is a part of a flow.
type Path struct {
	Arcs []int32 // from one of the problem's ends to the other
	Flow float64
}

// Paths returns the paths that a valid genome stands for, in either encoding.
// They must not be modified.
func (p *Problem) Paths(g operators.Genome) []Path {
	if p.Encoding != Paths {
		return p.growPaths(g.Ints)
	}
	list, start := make([]Path, 0, len(g.Reals)), 0
	for i, arc := range g.Ints {
		if p.Arcs[arc].To == p.graph.Target {
			list = append(list, Path{g.Ints[start : i+1], g.Reals[len(list)]})
			start = i + 1
		}
	}
	return list
}

// Genome returns paths in the encoding [Paths].
func Genome(list []Path) operators.Genome {
	size := 0
	for _, path := range list {
		size += len(path.Arcs)
	}
	g := operators.Genome{Ints: make([]int32, 0, size), Reals: make([]float64, len(list))}
	for i, path := range list {
		g.Ints = append(g.Ints, path.Arcs...)
		g.Reals[i] = path.Flow
	}
	return g
}

// Names returns the names of the nodes along a path, from a source to a sink.
func (p *Problem) Names(path Path) []string {
	names := make([]string, len(path.Arcs)-1)
	for i := range names {
		names[i] = p.Nodes[p.Arcs[path.Arcs[i]].To]
	}
	return names
}

// unitCost returns the cost of one unit of flow along arcs.
func (p *Problem) unitCost(arcs []int32) (cost float64) {
	for _, arc := range arcs {
		cost += p.Costs[arc]
	}
	return cost
}

func (p *Problem) score(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	list := p.Paths(g)
	score, objectives := make(operators.Score, len(list)), make([]float64, 2*len(list))
	var (
		steps int64
		cost  float64
	)
	for i, path := range list {
		steps += p.steps(path.Flow)
		cost += float64(path.Flow * p.unitCost(path.Arcs))
		objectives[2*i], objectives[2*i+1] = -p.Units(steps), network.Round(cost)
		score[i].Objectives = objectives[2*i : 2*i+2 : 2*i+2]
	}
	return score, nil
}

// checkPaths returns an error if g is not a genome in the [Paths] encoding.
func (p *Problem) checkPaths(g operators.Genome) error {
	l, visited := p.newLoad(), paths.NewMarks(p.graph.Len())
	defer l.free()
	defer visited.Free()
	at, path := p.graph.Source, 0
	for i, arc := range g.Ints {
		if first, end := p.graph.Out(at); arc < first || arc >= end {
			return fmt.Errorf("gene %d is %d, which is not an arc that leaves the node before it", i, arc)
		}
		if path >= len(g.Reals) || !(g.Reals[path] <= p.Units(math.MaxInt64/2)) || p.steps(g.Reals[path]) < 1 {
			return fmt.Errorf("path %d has no flow from %v up among the reals", path, p.Units(1))
		}
		l.occupy(g.Ints[i:i+1], p.steps(g.Reals[path]))
		if l.spare(arc) < 0 {
			return fmt.Errorf("path %d takes arc %d past its capacity", path, arc)
		}
		at = p.Arcs[arc].To
		if int(visited.Get(at)) == path {
			return fmt.Errorf("path %d visits a node twice", path)
		}
		visited.Set(at, int32(path))
		if at == p.graph.Target {
			at = p.graph.Source
			path++
		}
	}
	if at != p.graph.Source || path == 0 || path != len(g.Reals) {
		return errors.New("it is not one or more whole paths, with a real for each")
	}
	return nil
}
