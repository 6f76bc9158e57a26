package permutation

import (
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/define"
)

// The names of the operators.
const (
	Random            = "random-permutation"
	Occupation        = "occupation"
	ZhongOccupation   = "zhong-occupation"
	WeightMapping     = "weight-mapping"
	Insertion         = "insertion"
	NeighbourBased    = "neighbour-based"
	PMX               = "pmx"
	Swap              = "swap"
	Order             = "order"
	EdgeRecombination = "edge-recombination"
	Recombine         = "recombine"
	Inversion         = "inversion"
	Rearrange         = "rearrange"
)

// Operators returns the operators of this package.
func Operators() operators.Set {
	spec := func(name, doc string, parents int, params ...operators.Param) operators.Spec {
		return operators.Spec{
			Name: name, Doc: doc, Parents: parents, Params: params,
			Encodings: []operators.Encoding{operators.Permutation},
		}
	}
	genes := operators.Param{Name: "genes", Doc: "how many genes are rearranged", Default: 3, Min: 2, Max: 7, Integer: true}
	return operators.Set{
		operators.Define(spec(Random, "draws a permutation uniformly", 0), newRandom),
		define.Plain(spec(Occupation, "mixes a winner's genes into a loser's", 2), operators.Crossover(occupy)),
		define.Plain(spec(ZhongOccupation, "scatters a winner's genes by their distance from a loser's", 2), operators.Crossover(occupyNear)),
		define.Plain(spec(WeightMapping, "puts the genes after a cut in the other parent's order", 2), operators.Crossover(weightMapping)),
		define.Plain(spec(Insertion, "moves one gene to another place", 0), operators.Mutation(insert)),
		operators.Define(spec(NeighbourBased, "proposes every rearrangement of a few genes", 0, genes), newNeighbourBased),
		define.Plain(spec(PMX, "takes the other parent's genes between two cuts, and maps the rest to fit", 2), operators.Crossover(partiallyMapped)),
		define.Plain(spec(Swap, "exchanges two genes", 0), operators.Mutation(swap)),
		define.Plain(spec(Order, "keeps a segment, and has the rest in the other parent's order", 2), operators.Crossover(order)),
		define.Plain(spec(EdgeRecombination, "keeps the neighbours that genes have in any parent", 0), operators.Crossover(recombineEdges)),
		define.Plain(spec(Recombine, "is an edge recombination, an order crossover or a PMX", 2), operators.Crossover(recombine)),
		define.Plain(spec(Inversion, "reverses a segment", 0), operators.Mutation(invert)),
		define.Plain(spec(Rearrange, "makes an inversion, an insertion or a swap", 0), operators.Mutation(rearrange)),
	}
}
