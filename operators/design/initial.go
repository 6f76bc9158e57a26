package design

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
)

// randomDesign adds one to three links at each node or, one time in eight, builds all
// that are of use, which is the most reliable design.
func (p *Problem) randomDesign(rng *rand.Rand) operators.Genome {
	d := p.newDraft(make([]int32, p.genes()), rng)
	each, all := 1+rng.IntN(3), rng.IntN(8) == 0
	for node := range int32(len(p.Nodes)) {
		for range each {
			d.addAt(node)
		}
	}
	size := rng.IntN(Sizes)
	for link := range int32(len(p.Links)) {
		setNumber(p.linkGenes(d.genes, link)[1:], size)
		if all && d.free(link) {
			d.flip(link)
		}
	}
	return d.finish()
}

// feasibleDesign returns an initializer that draws designs until one keeps all limits. That check takes no evaluation,
// and looks at neither objective. If none does, it returns the nearest miss.
func (p *Problem) feasibleDesign() operators.Initializer {
	const draws, even = 64, 16
	judge := p.NewJudge(DefaultEffort)
	return func(rng *rand.Rand) (nearest operators.Genome) {
		var least float64
		for i := range draws {
			density := 0.5
			if i >= even { // some networks need nearly all links, and some types of node allow few
				density = 1.25 * rng.Float64()
			}
			g := p.drawDesign(density, rng)
			violation := judge.Point(g).Violation
			if violation == 0 {
				return g
			}
			if i == 0 || violation < least {
				nearest, least = g, violation
			}
		}
		return nearest
	}
}

// drawDesign builds each link with a probability, unless its fixed flow overloads it.
func (p *Problem) drawDesign(density float64, rng *rand.Rand) operators.Genome {
	d := p.newDraft(make([]int32, p.genes()), rng)
	for link := range int32(len(p.Links)) {
		setNumber(p.linkGenes(d.genes, link)[1:], rng.IntN(Sizes))
		if d.free(link) && rng.Float64() < density {
			d.flip(link)
		}
	}
	return d.finish()
}
