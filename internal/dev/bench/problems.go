package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/operators"
)

// ownProblems are those of the studies that are not stock. Each has only a fitness, as a user's would.
func ownProblems() operators.Set {
	return slices.Concat(realProblems(), bitProblems(), permutationProblems(), frontProblems())
}

func define(name string, p operators.Problem, fitness func(operators.Genome) operators.Score) operators.Set {
	if p.Objectives == nil {
		p.Objectives = []string{"cost"}
	}
	score := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		return fitness(g), nil
	}
	return operators.Set{
		operators.ProblemOf(operators.Spec{Name: name}, func([]byte, struct{}) (operators.Problem, error) { return p, nil }),
		operators.FitnessOf(operators.Spec{Name: name + "-fitness", Problem: name}, operators.Undecoded, score),
	}
}

func box(length int, low, high, optimum float64) operators.Problem {
	return operators.Problem{Encoding: operators.Reals, Length: length, Min: low, Max: high, Optimum: &optimum}
}

func realProblems() operators.Set {
	vessel := operators.Problem{Optimum: new(6059.714335), Variables: []operators.Variable{
		{Min: 1, Max: 99, Integer: true}, {Min: 1, Max: 99, Integer: true}, {Min: 10, Max: 200}, {Min: 10, Max: 200},
	}}
	settings := operators.Problem{Optimum: new(0.0), Variables: slices.Repeat([]operators.Variable{
		{Min: 1e-6, Max: 1, Log: true}, {Min: 1, Max: 1000, Integer: true, Log: true}, {Choices: []string{"a", "b", "c", "d"}},
	}, 4)}
	return slices.Concat(
		define("schwefel", box(10, -500, 500, -4189.828872724338), schwefel),
		define("ackley", box(10, -15, 30, 0), ackley),
		define("griewank", box(10, -400, 800, 0), griewank),
		define("lennard-jones", box(18, -2, 2, -12.712062), lennardJones),
		define("pressure-vessel", vessel, pressureVessel),
		define("tuning", settings, tuning),
	)
}

func schwefel(g operators.Genome) operators.Score {
	sum := 0.0
	for _, x := range g.Reals {
		sum -= x * math.Sin(math.Sqrt(math.Abs(x)))
	}
	return operators.Cost(sum)
}

func ackley(g operators.Genome) operators.Score {
	var squares, cosines float64
	for _, x := range g.Reals {
		squares += x * x / float64(g.Len())
		cosines += math.Cos(2*math.Pi*x) / float64(g.Len())
	}
	return operators.Cost(20 - 20*math.Exp(-0.2*math.Sqrt(squares)) + math.E - math.Exp(cosines))
}

func griewank(g operators.Genome) operators.Score {
	sum, product := 1.0, 1.0
	for i, x := range g.Reals {
		sum += x * x / 4000
		product *= math.Cos(x / math.Sqrt(float64(i+1)))
	}
	return operators.Cost(sum - product)
}

// lennardJones is the energy of a cluster of atoms.
func lennardJones(g operators.Genome) operators.Score {
	atoms, energy := slices.Collect(slices.Chunk(g.Reals, 3)), 0.0
	for i, a := range atoms {
		for _, b := range atoms[:i] {
			pull := math.Pow(max(floats.Distance(a, b, 2), 1e-6), -6)
			energy += 4 * pull * (pull - 1)
		}
	}
	return operators.Cost(energy)
}

// pressureVessel is Sandgren's, whose thicknesses are sixteenths of an inch.
func pressureVessel(g operators.Genome) operators.Score {
	shell, head, radius, length := g.Reals[0]/16, g.Reals[1]/16, g.Reals[2], g.Reals[3]
	cost := 0.6224*shell*radius*length + 1.7781*head*radius*radius + 3.1661*shell*shell*length + 19.84*shell*shell*radius
	volume := math.Pi * radius * radius * (length + 4*radius/3)
	violation := max(0.0193*radius-shell, 0) + max(0.00954*radius-head, 0) + max(1-volume/1_296_000, 0)
	return operators.Score{{Objectives: []float64{cost}, Violation: violation}}
}

// tuning has groups of a rate, a size and a kind, in which the best rate depends on the other two.
func tuning(g operators.Genome) operators.Score {
	cost := 0.0
	for group := range slices.Chunk(g.Reals, 3) {
		rate, size, kind := group[0], group[1], group[2]
		cost += math.Pow(math.Log10(rate*size)+1+kind/2, 2) + math.Pow(math.Log10(size/37), 2) + []float64{0.3, 0.6, 0, 0.5}[int(kind)]
	}
	return operators.Cost(cost)
}

// matrix returns whole numbers from 1 up to a most.
func matrix(rows, columns, most int, seed uint64) [][]float64 {
	rng, values := operators.NewRand(seed), make([]float64, rows*columns)
	for i := range values {
		values[i] = float64(1 + rng.IntN(most))
	}
	return slices.Collect(slices.Chunk(values, columns))
}

func bitProblems() operators.Set {
	const n = 200
	links, items := matrix(5*n, 2, n, 1), matrix(n, 2, 100, 2)
	uncut := func(g operators.Genome) operators.Score {
		cost := 0.0
		for _, ends := range links {
			cost += float64(1 - (g.Ints[int(ends[0])-1] ^ g.Ints[int(ends[1])-1]))
		}
		return operators.Cost(cost)
	}
	leftOut := func(g operators.Genome) operators.Score {
		var weight, forgone float64
		for i, item := range items {
			weight += float64(g.Ints[i]) * item[0]
			forgone += float64(1-g.Ints[i]) * (item[0] + item[1]) / 10
		}
		return operators.Score{{Objectives: []float64{forgone}, Violation: max(weight-15*n, 0)}}
	}
	p := operators.Problem{Encoding: operators.Bits, Length: n}
	return slices.Concat(define("max-cut", p, uncut), define("knapsack", p, leftOut))
}

func permutationProblems() operators.Set {
	const n, side = 30, 6
	flows, times := matrix(n, n, 4, 3), matrix(n, 10, 99, 4)
	assignment := func(g operators.Genome) operators.Score {
		cost := 0.0
		for i, a := range g.Ints {
			for j, b := range g.Ints[:i] {
				distance := math.Abs(float64(i%side-j%side)) + float64(i/side-j/side)
				cost += math.Pow(flows[min(a, b)][max(a, b)]-1, 2) * distance
			}
		}
		return operators.Cost(cost)
	}
	makespan := func(g operators.Genome) operators.Score {
		free := make([]float64, len(times[0])+1) // when each machine is, after a first that always is
		for _, job := range g.Ints {
			for machine, time := range times[job] {
				free[machine+1] = max(free[machine], free[machine+1]) + time
			}
		}
		return operators.Cost(slices.Max(free))
	}
	weights := matrix(2*n, 2*n, 9, 5)
	backward := func(g operators.Genome) operators.Score {
		cost := 0.0
		for i, a := range g.Ints {
			for _, b := range g.Ints[:i] {
				cost += weights[a][b]
			}
		}
		return operators.Cost(cost)
	}
	of := func(length int) operators.Problem {
		return operators.Problem{Encoding: operators.Permutation, Length: length}
	}
	return slices.Concat(define("assignment", of(n), assignment), define("flow-shop", of(n), makespan), define("linear-ordering", of(2*n), backward), tour())
}

// tour reads a TSPLIB file of points in the plane.
func tour() operators.Set {
	cities := func(p operators.Problem) (places [][2]float64, err error) {
		for line := range strings.Lines(string(p.Data)) {
			var number int
			var at [2]float64
			if _, err := fmt.Sscan(line, &number, &at[0], &at[1]); err == nil {
				places = append(places, at)
			}
		}
		if len(places) == 0 {
			return nil, errors.New("the file has no city")
		}
		return places, nil
	}
	state := func(input []byte, _ struct{}) (operators.Problem, error) {
		p := operators.Problem{Data: input, Encoding: operators.Permutation, Objectives: []string{"length"}}
		places, err := cities(p)
		p.Length = len(places)
		return p, err
	}
	length := func(places [][2]float64, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		sum := 0.0
		for i, city := range g.Ints {
			a, b := places[city], places[g.Ints[(i+1)%len(g.Ints)]]
			sum += math.Round(math.Hypot(a[0]-b[0], a[1]-b[1]))
		}
		return operators.Cost(sum), nil
	}
	return operators.Set{
		operators.ProblemOf(operators.Spec{Name: "tour"}, state),
		operators.FitnessOf(operators.Spec{Name: "tour-length", Problem: "tour"}, cities, length),
	}
}

func frontProblems() operators.Set {
	// withFront gives a problem the points of a curve, from 0 to 1.
	withFront := func(encoding operators.Encoding, length, points int, curve func(t float64) (f1, f2 float64)) operators.Problem {
		p := operators.Problem{Encoding: encoding, Length: length, Objectives: []string{"f1", "f2"}}
		if encoding == operators.Reals {
			p.Max = 1
		}
		for i := range points {
			f1, f2 := curve(float64(i) / float64(points-1))
			p.Front = append(p.Front, []float64{f1, f2})
		}
		return p
	}
	const n = 30
	return slices.Concat(
		define("curved-set", withFront(operators.Reals, 10, 500, func(t float64) (float64, float64) { return t, 1 - math.Sqrt(t) }), curvedSet),
		define("unequal-scales", withFront(operators.Reals, 10, 500, func(t float64) (float64, float64) { return 1e4 * t * t, 1e-3 * (1 - t) * (1 - t) }), unequalScales),
		define("constrained", withFront(operators.Reals, 6, 500, func(t float64) (float64, float64) { return math.Sin(t * math.Pi / 2), math.Cos(t * math.Pi / 2) }), outsideCircle),
		define("ones-and-zeros", withFront(operators.Bits, 2*n, 2*n+1, func(t float64) (float64, float64) { return 2 * n * t, 2 * n * (1 - t) }), onesAndZeros),
	)
}

// curvedSet has its best solutions on a curve, along which all variables must change together.
func curvedSet(g operators.Genome) operators.Score {
	t, off := g.Reals[0], 0.0
	for i, x := range g.Reals[1:] {
		off += math.Pow(x-0.5-0.4*math.Sin(2*math.Pi*t+float64(i)), 2)
	}
	return operators.Cost(t+off, 1-math.Sqrt(t)+off)
}

// unequalScales is the squared distances from two points, in very different units.
func unequalScales(g operators.Genome) operators.Score {
	var near, far float64
	for _, x := range g.Reals {
		t := (x - 0.3) / 0.4
		near += t * t / float64(g.Len())
		far += (1 - t) * (1 - t) / float64(g.Len())
	}
	return operators.Cost(1e4*near, 1e-3*far)
}

// outsideCircle has its front on a constraint.
func outsideCircle(g operators.Genome) operators.Score {
	off := 0.0
	for _, x := range g.Reals[2:] {
		off += math.Abs(x - 0.4)
	}
	return operators.Score{{Objectives: []float64{g.Reals[0] + off, g.Reals[1] + off}, Violation: max(1-math.Hypot(g.Reals[0], g.Reals[1]), 0)}}
}

// onesAndZeros wants both the ones at the start and the zeros at the end to be many.
func onesAndZeros(g operators.Genome) operators.Score {
	n := g.Len()
	ones, zeros := 0, 0
	for ones < n && g.Ints[ones] == 1 {
		ones++
	}
	for zeros < n && g.Ints[n-1-zeros] == 0 {
		zeros++
	}
	return operators.Cost(float64(n-ones), float64(n-zeros))
}
