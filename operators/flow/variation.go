package flow

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/paths"
)

// randomFlow fills random paths of the residual network until none is left, so
// its flow is the greatest, at a cost that is left to chance.
func (p *Problem) randomFlow(rng *rand.Rand) operators.Genome {
	l := p.newLoad()
	defer l.free()
	for {
		arcs, ok := p.graph.Random(l.residual(), rng)
		if !ok {
			return Genome(l.decompose(nil, rng))
		}
		l.push(arcs, least(arcs, l.room))
	}
}

// merge takes the paths of all parents, cheapest first, each with as much of its
// flow as there is still room for.
func (p *Problem) merge(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	var list []Path
	for _, g := range parents {
		list = append(list, p.Paths(g)...)
	}
	l := p.newLoad()
	defer l.free()
	for _, path := range p.cheapestFirst(list) {
		l.push(path.Arcs, max(min(p.steps(path.Flow), least(path.Arcs, l.spare)), 0))
	}
	return Genome(l.decompose(list, rng))
}

// A reroute is the mutation of flows. It may drop the dearest paths or add a
// random one, and then tries to move flow onto detours.
type reroute struct {
	*Problem
	paths.Detour
	detours int
}

func (r reroute) mutate(g operators.Genome, rng *rand.Rand) operators.Genome {
	list := r.Paths(g)
	change := rng.IntN(4)
	if change == 0 {
		// Each of a few numbers of paths should be tried often, and each of many seldom.
		list = list[:1+rng.IntN(1+rng.IntN(len(list)))]
	}
	l := r.loadOf(list)
	defer l.free()
	if change == 1 {
		r.augment(l, rng)
	}
	for i := range r.detours {
		// Now and then the cost is ignored, or another fitness could not be followed.
		r.shift(l, i == 0 && rng.IntN(4) == 0, rng)
	}
	return Genome(l.decompose(list, rng))
}

// augment fills a random path of the residual network, once that is straightened from end to end.
func (r reroute) augment(l *load, rng *rand.Rand) {
	if arcs, ok := r.graph.Random(l.residual(), rng); ok {
		arcs = r.graph.Straighten(arcs, 0, 0, r.Reach, l.residual())
		l.push(arcs, least(arcs, l.room))
	}
}

// shift makes a detour from a random path of the load, and moves as much flow
// onto it as will go, if it is no dearer than what it replaces or if forced.
func (r reroute) shift(l *load, forced bool, rng *rand.Rand) {
	old := l.walk(rng)
	onOld, onNew := paths.NewMarks(len(r.Arcs)), paths.NewMarks(len(r.Arcs))
	defer onOld.Free()
	defer onNew.Free()
	// A detour may keep to the old path at its cost, but not go back along it.
	cost := l.residual()
	for _, arc := range old {
		onOld.Set(arc, 0)
		l.prices[r.twin[arc]] = math.Inf(1)
	}
	for _, arc := range old {
		l.prices[arc] = r.Costs[arc]
	}
	detour := r.From(r.graph, old, cost, rng)
	l.reprice(old)

	for _, arc := range detour {
		onNew.Set(arc, 0)
	}
	left, taken := slices.DeleteFunc(slices.Clone(old), onNew.Has), slices.DeleteFunc(detour, onOld.Has)
	var price float64
	for _, arc := range taken {
		price += l.price(arc)
	}
	if len(taken) > 0 && (forced || price <= r.unitCost(left)) {
		steps := min(least(left, l.carried), least(taken, l.room))
		l.occupy(left, -steps)
		l.push(taken, steps)
	}
}
