package paths

import (
	"math"
	"slices"
	"sync"
)

// A fringe is the nodes that a search by Dijkstra's method has reached and not settled. Like [Marks] it is pooled.
type fringe struct {
	labels  []label // by node
	touched []int32 // the nodes whose labels are not unreached

	nodes []int32
	keys  []int64 // of their costs
}

// A label is the cheapest way to a node so far. Its cost is -Inf for a node that no way may enter.
type label struct {
	cost  float64
	arc   int32
	place int32 // among the fringe's nodes
}

var unreached = label{cost: math.Inf(1)}

var fringePool = sync.Pool{New: func() any { return new(fringe) }}

// newFringe returns an empty one for so many nodes. The caller must free it.
func newFringe(nodes int) *fringe {
	f := fringePool.Get().(*fringe)
	if len(f.labels) < nodes {
		f.labels = slices.Repeat([]label{unreached}, nodes)
	}
	return f
}

func (f *fringe) free() {
	for _, node := range f.touched {
		f.labels[node] = unreached
	}
	f.touched, f.nodes, f.keys = f.touched[:0], f.nodes[:0], f.keys[:0]
	fringePool.Put(f)
}

// bar keeps a node out of the fringe.
func (f *fringe) bar(node int32) {
	f.labels[node].cost = math.Inf(-1)
	f.touched = append(f.touched, node)
}

// lower gives a node a way that costs less than its label.
func (f *fringe) lower(node, arc int32, cost float64) {
	l := &f.labels[node]
	if l.cost == unreached.cost {
		l.place = int32(len(f.nodes))
		f.nodes = append(f.nodes, node)
		f.keys = append(f.keys, 0)
		f.touched = append(f.touched, node)
	}
	l.cost, l.arc = cost, arc
	f.keys[l.place] = keyOf(cost)
}

// takeCheapest settles a node. Of equals it takes the first in the list, whose last then takes that place.
func (f *fringe) takeCheapest() (node, arc int32, cost float64) {
	// So few nodes are open that a scan is faster than a heap.
	place := slices.Index(f.keys, least(f.keys))
	node = f.nodes[place]
	cost = f.labels[node].cost
	last := len(f.nodes) - 1
	f.nodes[place], f.keys[place] = f.nodes[last], f.keys[last]
	f.labels[f.nodes[place]].place = int32(place)
	f.nodes, f.keys = f.nodes[:last], f.keys[:last]
	f.labels[node].cost = math.Inf(-1)
	return node, f.labels[node].arc, cost
}

// keyOf returns a whole number that is in the same order as a cost, unless that is -0. The least of
// those is found without a branch.
func keyOf(cost float64) int64 {
	bits := int64(math.Float64bits(cost))
	return bits ^ bits>>63&math.MaxInt64
}

// least is [slices.Min] with four comparisons under way at once.
func least(keys []int64) int64 {
	a, b, c, d := keys[0], keys[0], keys[0], keys[0]
	for ; len(keys) >= 4; keys = keys[4:] {
		a, b, c, d = min(a, keys[0]), min(b, keys[1]), min(c, keys[2]), min(d, keys[3])
	}
	for _, key := range keys {
		a = min(a, key)
	}
	return min(a, b, c, d)
}
