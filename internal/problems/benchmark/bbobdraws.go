package benchmark

import (
	"cmp"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/portable"
)

// An instance of a BBOB function is made of these draws, which must be those of the suite's own generator to the digit.

// uniforms returns n draws between 0 and 1 from Park and Miller's generator, shuffled as by Bays and Durham.
func uniforms(n int, seed int64) []float64 {
	const modulus = 1<<31 - 1
	next := func() int64 {
		seed = 16807 * seed % modulus
		return seed
	}
	var table [32]int64
	for i := 39; i >= 0; i-- {
		table[i%32] = next() // of which the first eight are overwritten
	}
	draws, last := make([]float64, n), table[0]
	for i := range draws {
		slot := &table[last/(1<<26+1)]
		last = *slot
		*slot = next()
		draws[i] = float64(last) / modulus
	}
	return draws
}

func normals(n int, seed int64) []float64 {
	u := uniforms(2*n, seed)
	return each(u[:n], func(i int, v float64) float64 { return math.Sqrt(-2*portable.Log(v)) * cosTurns(u[n+i]) })
}

// shuffled returns the numbers below n in a random order.
func shuffled(n int, seed int64) []int {
	keys, order := uniforms(n, seed), make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// A transform takes a point to a new one.
type transform func(x []float64) []float64

// rotation returns a random one, whose columns are made orthonormal by Gram and Schmidt's method.
func rotation(n int, seed int64) transform {
	columns := slices.Collect(slices.Chunk(normals(n*n, seed), n))
	for i, column := range columns {
		for _, earlier := range columns[:i] {
			overlap := sum(column, func(k int, v float64) float64 { return v * earlier[k] })
			addScaled(column, -overlap, earlier)
		}
		length := math.Sqrt(sphere(column))
		for k := range column {
			column[k] /= length
		}
	}
	return func(x []float64) []float64 {
		y := make([]float64, n)
		for i, column := range columns {
			addScaled(y, x[i], column)
		}
		return y
	}
}

func addScaled(to []float64, factor float64, x []float64) {
	for k, v := range x {
		to[k] += float64(factor * v)
	}
}

func each(x []float64, f func(i int, x float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = f(i, v)
	}
	return y
}
