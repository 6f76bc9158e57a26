// Package tsp is the travelling salesman problem, symmetric or not, and its operators. A genome is a permutation
// that lists the cities in the order of the tour.
//
// The operators choose among their moves by the change in length, which takes no evaluation. What they propose is
// then scored by the run's fitness, like any genome.
package tsp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/internal/codec"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp/internal/tsppb"
)

// Name is the name of the problem, for [operators.Spec.Problem].
const Name = "tsp"

// A Problem is some cities, numbered from 0, and the distance from each to each.
type Problem struct {
	cities  int
	metric  Metric
	points  []Point
	formula func(a, b Point) float64
	matrix  []float64 // by row, unless there are too many points to keep their distances

	symmetric bool
	// near returns the cities that are nearest to go to from each, in order.
	near func() [][]neighbour
}

// FromPoints returns the problem of cities whose distances a metric gives.
func FromPoints(metric Metric, points []Point) (*Problem, error) {
	const mostKept = 2048
	p := &Problem{cities: len(points), metric: metric, points: points, formula: formulas[metric], symmetric: true}
	switch {
	case p.formula == nil:
		return nil, fmt.Errorf("%q is no metric of points", metric)
	case len(points) == 0:
		return nil, errNoCities
	case slices.ContainsFunc(points, func(at Point) bool { return !(manhattan(at, Point{}) <= largest) }):
		return nil, errors.New("a coordinate is too large, or is no number")
	}
	if n := p.cities; n <= mostKept {
		p.matrix = make([]float64, n*n)
		for i := range n {
			for j := range i {
				d := p.formula(points[i], points[j])
				p.matrix[i*n+j], p.matrix[j*n+i] = d, d
			}
		}
	}
	p.near = sync.OnceValue(p.findNeighbours)
	return p, nil
}

// FromMatrix returns the problem in which the distance from city i to city j is matrix[i*cities+j]. It keeps
// the matrix, and sets its diagonal to 0.
func FromMatrix(cities int, matrix []float64) (*Problem, error) {
	switch {
	case cities < 1:
		return nil, errNoCities
	case len(matrix) != cities*cities:
		return nil, fmt.Errorf("%d cities have %d distances, not %d", cities, cities*cities, len(matrix))
	}
	p := &Problem{cities: cities, metric: Explicit, matrix: matrix, symmetric: true}
	for i := range cities {
		matrix[i*cities+i] = 0
		for j := range cities {
			d := matrix[i*cities+j]
			if !(math.Abs(d) <= largest) {
				return nil, fmt.Errorf("the distance from city %d to city %d is %v, which cannot be added up", i+1, j+1, d)
			}
			p.symmetric = p.symmetric && d == matrix[j*cities+i]
		}
	}
	p.near = sync.OnceValue(p.findNeighbours)
	return p, nil
}

// largest bounds coordinates and distances, so that no square or sum overflows.
const largest = 1e100

var errNoCities = errors.New("there is no city")

// Cities returns their number.
func (p *Problem) Cities() int { return p.cities }

// Symmetric reports whether every distance is the same both ways.
func (p *Problem) Symmetric() bool { return p.symmetric }

// Distance returns that from one city to another.
func (p *Problem) Distance(from, to int32) float64 {
	if p.matrix == nil {
		return p.formula(p.points[from], p.points[to])
	}
	return p.matrix[int(from)*p.cities+int(to)]
}

// Length returns that of the closed tour through the cities in order, to about twelve digits.
func (p *Problem) Length(order []int32) float64 {
	length, last := 0.0, order[len(order)-1]
	for _, city := range order {
		length += p.Distance(last, city)
		last = city
	}
	return network.Round(length)
}

// Encode returns the problem in the form that the runtime and plugins take. Its data is the message in tsp.proto.
func (p *Problem) Encode() (operators.Problem, error) {
	m := &tsppb.Problem{Cities: int32(p.cities), Metric: string(p.metric)}
	if p.metric == Explicit {
		m.Matrix = p.matrix
	}
	for _, at := range p.points {
		m.Coordinates = append(m.Coordinates, at[:]...)
	}
	return codec.Marshal(operators.Problem{Name: Name, Encoding: operators.Permutation, Length: p.cities, Objectives: []string{"length"}}, m)
}

// Decode is the inverse of [Problem.Encode], for building an operator.
func Decode(encoded operators.Problem) (*Problem, error) { return operators.Parsed(encoded, unmarshal) }

func unmarshal(encoded operators.Problem) (*Problem, error) {
	var m tsppb.Problem
	if err := codec.Unmarshal(encoded, Name, &m); err != nil {
		return nil, err
	}
	if Metric(m.Metric) == Explicit {
		return FromMatrix(int(m.Cities), m.Matrix)
	}
	if len(m.Coordinates) != len(Point{})*int(m.Cities) {
		return nil, fmt.Errorf("%d cities have %d coordinates", m.Cities, len(m.Coordinates))
	}
	var points []Point
	for at := range slices.Chunk(m.Coordinates, len(Point{})) {
		points = append(points, Point(at))
	}
	return FromPoints(Metric(m.Metric), points)
}
