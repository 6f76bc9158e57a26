package exact

import (
	"container/heap"
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// maxScans is the work after which successive shortest paths gives up.
const maxScans = 200_000_000

// An edge of a residual network has its reverse beside it, at its index xor 1.
type edge struct {
	to   int32
	room int64
	cost float64
}

type residual struct {
	edges     []edge
	out       [][]int32 // by node
	potential []float64 // by node; it leaves no open edge a negative reduced cost
}

// Flows returns the breakpoints of the least cost of each flow, as (-flow, cost),
// by successive shortest paths. The curve is convex, and ends at (0, 0), which is
// not listed.
func Flows(p *flow.Problem) ([][]float64, error) {
	source, sink := p.Ends()
	r := residual{out: make([][]int32, sink+1), potential: make([]float64, sink+1)}
	for i, a := range p.Arcs {
		// At the least cost no link is used both ways, so sharing its capacity does not matter.
		if at := int32(len(r.edges)); p.Capacities[i] > 0 {
			r.edges = append(r.edges, edge{a.To, p.Capacities[i], p.Costs[i]}, edge{a.From, 0, -p.Costs[i]})
			r.out[a.From] = append(r.out[a.From], at)
			r.out[a.To] = append(r.out[a.To], at+1)
		}
	}

	var (
		curve [][]float64
		total int64
		cost  float64
	)
	for scans := 0; scans <= maxScans; scans += len(r.edges) {
		path := r.cheapestPath(source, sink)
		if path == nil {
			return front.Corners(curve), nil
		}
		steps, unitCost := int64(math.MaxInt64), 0.0
		for _, e := range path {
			steps = min(steps, r.edges[e].room)
			unitCost += r.edges[e].cost
		}
		for _, e := range path {
			r.edges[e].room -= steps
			r.edges[e^1].room += steps
		}
		total += steps
		cost += float64(p.Units(steps) * unitCost)
		curve = append(curve, []float64{-p.Units(total), network.Round(cost)})
	}
	return nil, fmt.Errorf("%w for successive shortest paths, which stops once paths times arcs pass 100 million", errEffort)
}

// cheapestPath is Dijkstra's algorithm on reduced costs. It returns the edges from
// the sink back to the source, or nil.
func (r residual) cheapestPath(source, sink int32) []int32 {
	type reach struct {
		node, via int32
		distance  float64
	}
	best := make([]reach, len(r.out))
	for v := range best {
		best[v].distance = math.Inf(1)
	}
	best[source] = reach{node: source}
	open := &queue[reach]{[]reach{best[source]}, func(a, b reach) bool { return a.distance < b.distance }}
	for open.Len() > 0 && open.items[0].node != sink {
		at := heap.Pop(open).(reach)
		if at != best[at.node] {
			continue
		}
		for _, i := range r.out[at.node] {
			e := r.edges[i]
			if d := at.distance + max(e.cost+r.potential[at.node]-r.potential[e.to], 0); e.room > 0 && d < best[e.to].distance {
				best[e.to] = reach{e.to, i, d}
				heap.Push(open, best[e.to])
			}
		}
	}
	if open.Len() == 0 {
		return nil
	}
	for v := range best {
		r.potential[v] += min(best[v].distance, best[sink].distance)
	}
	var path []int32
	for v := sink; v != source; v = r.edges[best[v].via^1].to {
		path = append(path, best[v].via)
	}
	return path
}
