// Package sample has small problems to try operators on.
package sample

import (
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

// All returns each general encoding with 4, 9 and 36 genes, and a route, a flow and a design in
// each of their encodings on square grids of that many nodes. Smaller ones come first.
func All() []operators.Sample {
	var samples []operators.Sample
	for _, side := range []int{2, 3, 6} {
		n := side * side
		for _, e := range []operators.Encoding{operators.Permutation, operators.Bits, operators.Reals} {
			p := operators.Problem{Name: "sample", Encoding: e, Length: n, Objectives: []string{"cost"}}
			if e == operators.Reals {
				p.Min, p.Max = -5, 5
			}
			samples = append(samples, Of(fmt.Sprintf("%d genes of the encoding %q", n, e), p))
		}

		net := grid(side)
		add := func(p interface {
			Encode() (operators.Problem, error)
		}, err error) {
			var encoded operators.Problem
			if err == nil {
				encoded, err = p.Encode()
			}
			if err != nil {
				panic(err) // the grids are fixed
			}
			samples = append(samples, Of(fmt.Sprintf("a %s on a %d×%d grid, encoded as %q", encoded.Name, side, side, encoded.Encoding), encoded))
		}
		ends := route.Query{From: "0", To: fmt.Sprint(n - 1), Minimize: []string{"cost"}}
		add(route.New(net, ends, route.Path))
		add(route.New(net, ends, operators.Permutation))
		across := flow.Query{Cost: "cost", Capacity: "capacity", Sources: []network.Terminal{{Amount: math.Inf(1)}}, Sinks: []network.Terminal{{Node: n - 1, Amount: math.Inf(1)}}}
		add(flow.New(net, across, flow.Paths))
		add(flow.New(net, across, operators.Permutation))
		add(design.New(net, design.Query{Cost: "cost", Capacity: "capacity", Flow: "flow", LinkReliability: 0.95, MinReliability: 0.9}))
	}
	return samples
}

// Tours returns a symmetric and an asymmetric tsp of 4 and of 36 cities. They are not among [All], since a plugin may state a problem of that name itself.
func Tours() (samples []operators.Sample) {
	rng := operators.NewRand(0)
	for _, n := range []int{4, 36} {
		points, matrix := make([]tsp.Point, n), make([]float64, n*n)
		for i := range points {
			points[i] = tsp.Point{rng.Float64(), rng.Float64()}
		}
		for i := range matrix {
			matrix[i] = float64(rng.IntN(100))
		}
		symmetric, _ := tsp.FromPoints(tsp.Plane, points) // which are valid, as is the matrix
		asymmetric, _ := tsp.FromMatrix(n, matrix)
		for _, p := range []*tsp.Problem{symmetric, asymmetric} {
			encoded, _ := p.Encode()
			samples = append(samples, Of(fmt.Sprintf("a tsp of %d cities, symmetric: %t", n, p.Symmetric()), encoded))
		}
	}
	return samples
}

// Of returns a sample of any problem. Its genomes come from the stock initializer that
// fits it, if there is one.
func Of(title string, p operators.Problem) operators.Sample {
	stock := slices.Concat(route.Operators(), flow.Operators(), design.Operators(), permutation.Operators(), bits.Operators(), reals.Operators())
	return operators.Sample{Title: title, Problem: p, Initializers: stock}
}

// grid returns a square lattice whose nodes are named from 0, row by row.
func grid(side int) *network.Network {
	net := &network.Network{Name: "grid", Columns: []network.Column{{Name: "cost"}, {Name: "capacity"}, {Name: "flow"}}}
	rng := operators.NewRand(uint64(side))
	link := func(from, to int) {
		net.Links = append(net.Links, network.Link{From: from, To: to})
		for i, least := range []int{1, 10, 0} {
			net.Columns[i].Values = append(net.Columns[i].Values, float64(least+rng.IntN(9)))
		}
	}
	for v := range side * side {
		net.Nodes = append(net.Nodes, network.Node{Name: fmt.Sprint(v)})
		if v%side > 0 {
			link(v-1, v)
		}
		if v >= side {
			link(v-side, v)
		}
	}
	return net
}
