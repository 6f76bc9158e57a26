package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// layOut places the nodes of a graph so that their distances are near their hops. But for a grid, it is pivot MDS
// (Brandes and Pich, 2006), which takes linear time where gonum's Isomap takes cubic time.
func layOut(g topology.Graph) []r2.Vec {
	const mostPivots, mostRelaxed = 40, 500
	n, k := len(g), min(len(g), mostPivots)
	if places := onGrid(g); places != nil {
		return places
	}
	places := make([]r2.Vec, n)
	if n < 2 {
		return places
	}
	squares, nearest := mat.NewDense(n, k, nil), slices.Repeat([]int{math.MaxInt}, n)
	for column := range k {
		for node, d := range hops(g, slices.Index(nearest, slices.Max(nearest))) {
			squares.Set(node, column, float64(d*d))
			nearest[node] = min(nearest[node], d)
		}
	}
	centre(squares)
	var svd mat.SVD
	var axes mat.Dense
	if !svd.Factorize(squares, mat.SVDThinU) {
		return places
	}
	svd.UTo(&axes)
	sizes := svd.Values(nil)
	for node := range places {
		places[node] = r2.Vec{X: axes.At(node, 0) * math.Sqrt(sizes[0]), Y: axes.At(node, 1) * math.Sqrt(sizes[1])}
	}
	if n <= mostRelaxed {
		relax(g, places)
	}
	return places
}

// hops puts what cannot be reached just beyond what can.
func hops(g topology.Graph, from int) []int {
	distances, _ := g.Distances(from)
	beyond := slices.Max(distances) + 1
	for i, d := range distances {
		if d < 0 {
			distances[i] = beyond
		}
	}
	return distances
}

// centre makes the mean of every row and column zero.
func centre(m *mat.Dense) {
	rows, columns := m.Dims()
	means := make([]float64, columns)
	for i := range rows {
		row := m.RawRowView(i)
		floats.AddConst(-floats.Sum(row)/float64(columns), row)
		floats.AddScaled(means, 1/float64(rows), row)
	}
	for i := range rows {
		floats.Sub(m.RawRowView(i), means)
	}
}

// relax is stress majorisation. It parts nodes that are equally far from every pivot.
func relax(g topology.Graph, places []r2.Vec) {
	distances, rng := make([][]int, len(g)), operators.NewRand()
	for node := range g {
		distances[node] = hops(g, node)
		places[node] = r2.Add(places[node], r2.Vec{X: rng.Float64() / 10, Y: rng.Float64() / 10})
	}
	for range 60 {
		for node, at := range places {
			var sum r2.Vec
			var weights float64
			for other, from := range places {
				if apart := r2.Sub(at, from); apart != (r2.Vec{}) {
					d := float64(distances[node][other])
					sum, weights = r2.Add(sum, r2.Scale(1/(d*d), r2.Add(from, r2.Scale(d, r2.Unit(apart))))), weights+1/(d*d)
				}
			}
			places[node] = r2.Scale(1/weights, sum)
		}
	}
}
