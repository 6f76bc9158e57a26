// This plugin has an operator of each kind, and one for each network problem.
package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/plugins"
)

func main() {
	spec := func(name, problem string) operators.Spec { return operators.Spec{Name: name, Problem: problem} }
	plugins.Serve(
		operators.ProblemOf(spec("bowl", ""), state),
		operators.InitializerOf(spec("scatter", "bowl"), operators.Undecoded, scatter),
		operators.CrossoverOf(spec("midpoint", "bowl"), operators.Undecoded, midpoint),
		operators.MutationOf(spec("shift", "bowl"), operators.Undecoded, shift),
		operators.LocalSearchOf(spec("shrink", "bowl"), operators.Undecoded, shrink),
		operators.FitnessOf(spec("height", "bowl"), operators.Undecoded, height),
		operators.FormatterOf(spec("point", "bowl"), operators.Undecoded, point),
		operators.FitnessOf(spec("squares", route.Name), route.Decode, squares),
		operators.FitnessOf(spec("few-arcs", flow.Name), flow.Decode, fewArcs),
		operators.FitnessOf(spec("few-links", design.Name), design.Decode, fewLinks),
	)
}

type size struct {
	Dimensions int `default:"2" min:"1" max:"9" doc:"the number of coordinates"`
}

func state(_ []byte, s size) (operators.Problem, error) {
	return operators.Problem{Encoding: operators.Reals, Length: s.Dimensions, Min: -8, Max: 8, Objectives: []string{"height"}}, nil
}

func scatter(p operators.Problem, _ struct{}, rng *rand.Rand) (g operators.Genome) {
	for range p.Length {
		g.Reals = append(g.Reals, float64(rng.IntN(17)-8))
	}
	return g
}

func midpoint(_ operators.Problem, parents []operators.Genome, _ struct{}, rng *rand.Rand) operators.Genome {
	child := parents[0].Clone()
	i := rng.IntN(child.Len())
	child.Reals[i] = (child.Reals[i] + parents[1].Reals[i]) / 2
	return child
}

func shift(p operators.Problem, g operators.Genome, _ struct{}, rng *rand.Rand) operators.Genome {
	child := g.Clone()
	i := rng.IntN(child.Len())
	child.Reals[i] = min(max(child.Reals[i]+float64(rng.IntN(3)-1), p.Min), p.Max)
	return child
}

func shrink(_ operators.Problem, g operators.Genome, _ struct{}, rng *rand.Rand) []operators.Genome {
	near := g.Clone()
	near.Reals[rng.IntN(near.Len())] /= 2
	return []operators.Genome{near}
}

func height(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for _, x := range g.Reals {
		sum += float64(x * x)
	}
	return operators.Cost(sum), nil
}

func point(_ operators.Problem, g operators.Genome) string { return fmt.Sprint(g.Reals) }

func squares(p *route.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for _, arc := range p.Route(g) {
		sum += p.Cost(0, arc) * p.Cost(0, arc)
	}
	return operators.Cost(sum), nil
}

func fewArcs(p *flow.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var amount, arcs float64
	for _, path := range p.Paths(g) {
		amount += path.Flow
		arcs += float64(len(path.Arcs))
	}
	return operators.Cost(-amount, arcs), nil
}

func fewLinks(p *design.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	d := p.Design(g)
	return operators.Cost(d.LinkCost, float64(len(d.Links))), nil
}
