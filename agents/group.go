package agents

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Group is the memory of some machines that take their steps one at a time. Their links lie side by side in
// the order of their sites, and they share what a step needs only while it runs.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Group struct {
	plan *Plan

	received []*Message       // what the running step was waiting for
	outcome  operators.Values // of the scene that it was waiting for

	exchanges   arena[exchange]
	passages    arena[passage]
	agents      arena[Agent]
	individuals arena[operators.Individual]

	children []int32 // the links of each cell that lead down the spanning tree

	// These are still to be given to machines.
	links    []link
	displays []display
}

// NewGroup returns that of the machines at some sites. Private says that nothing but a neighbour
// will look at their messages, and lets them use those again.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
func NewGroup(plan *Plan, sites []Site, private bool) *Group {
	links, children := 0, 0
	for _, site := range sites {
		links += len(site.Neighbours)
		children += len(site.Children)
	}
	g := &Group{plan: plan, links: make([]link, links), children: make([]int32, 0, children)}
	// A block keeps alive all that it has ever held, which should be no more than the group's own genomes.
	block := min(len(sites), 128)
	g.exchanges.block, g.passages.block, g.agents.block, g.individuals.block = block, block, block, block
	if _, isModel := plan.first.(opening); isModel && private && !plan.guarded && plan.faults == (Faults{}) {
		g.displays = make([]display, len(sites))
	}
	return g
}

// settle gives a cell its place in the topology.
func (g *Group) settle(c *Cell, site Site) {
	c.number = site.Cell
	c.parent = int32(site.Parent)
	c.inbox.links = carve(&g.links, len(site.Neighbours))
	for i, neighbour := range site.Neighbours {
		c.inbox.links[i].neighbour = int32(neighbour)
	}
	c.children.first = int32(len(g.children))
	for _, link := range site.Children {
		g.children = append(g.children, int32(link))
	}
	c.children.end = int32(len(g.children))
	if g.displays != nil {
		c.display = &carve(&g.displays, 1)[0]
	}
	if site.FarEnds != nil {
		c.playing().farEnds = site.FarEnds
	}
}

// A span is a part of a list, in a third of the memory of a slice.
type span struct{ first, end int32 }

func (c *Cell) childLinks() []int32 { return c.group.children[c.children.first:c.children.end] }

// An arena hands out new memory for what lives no longer than a generation. Go's allocator costs as much for each
// 8 kB as for some fifty objects, so it is asked for large blocks.
type arena[T any] struct {
	room  []T
	block int // is the size of each
}

func (a *arena[T]) take(n int) []T {
	if len(a.room) < n {
		a.room = make([]T, max(n, a.block))
	}
	return carve(&a.room, n)
}

// carve takes the first n elements from a slab.
func carve[T any](slab *[]T, n int) []T {
	first := slices.Clip((*slab)[:n])
	*slab = (*slab)[n:]
	return first
}
