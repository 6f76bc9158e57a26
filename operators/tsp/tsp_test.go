package tsp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/operators"
)

// drawProblem has whole distances, so that sums are exact, and often many that are equal.
func drawProblem(t *rapid.T) (*Problem, *rand.Rand) {
	rng := operators.NewRand(rapid.Uint64().Draw(t, "seed"))
	n, most := rapid.IntRange(1, 130).Draw(t, "cities"), rapid.SampledFrom([]int{2, 1000}).Draw(t, "most")
	matrix, points := make([]float64, n*n), make([]Point, n)
	for i := range matrix {
		matrix[i] = float64(rng.IntN(most))
	}
	for i := range points { // in two clusters
		points[i] = Point{float64(rng.IntN(most) + i%2*5000), float64(rng.IntN(most))}
	}
	p, err := FromMatrix(n, matrix)
	if rapid.Bool().Draw(t, "symmetric") {
		p, err = FromPoints("EUC_2D", points)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p, rng
}

func drawOrder(p *Problem, rng *rand.Rand) []int32 {
	order := make([]int32, p.cities)
	for i, city := range rng.Perm(p.cities) {
		order[i] = int32(city)
	}
	return order
}

func checkTour(t *rapid.T, p *Problem, order []int32, length float64) {
	t.Helper()
	if err := (operators.Problem{Encoding: operators.Permutation, Length: p.cities}).CheckGenome(operators.Genome{Ints: order}); err != nil {
		t.Fatal(err)
	}
	if got := p.Length(order); got != length {
		t.Fatalf("the tour is %v long, and its moves add up to %v", got, length)
	}
}

func TestMovesGainWhatTheySay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, rng := drawProblem(t)
		d := p.newDescent(drawOrder(p, rng))
		length := p.Length(d.order)
		d.wake(d.order...)
		length -= d.run()
		checkTour(t, p, d.order, length)
		for i := 0; i < 10 && p.cities >= bridges; i++ {
			length += d.kick(rng)
			checkTour(t, p, d.order, length)
			length -= d.run()
			checkTour(t, p, d.order, length)
		}
	})
}

// With few cities every one is a neighbour, so no exchange of two stretches may be left that shortens the tour.
func TestDescentEndsAtALocalOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, rng := drawProblem(t)
		if p.cities > fewNeighbours {
			matrix := make([]float64, fewNeighbours*fewNeighbours)
			for i := range matrix {
				matrix[i] = p.Distance(int32(i/fewNeighbours), int32(i%fewNeighbours))
			}
			p, _ = FromMatrix(fewNeighbours, matrix)
		}
		near := []operators.Genome{{Ints: drawOrder(p, rng)}}
		var order []int32
		for ; near != nil; near = p.descend(near[0], rng) {
			order = near[0].Ints
		}
		for k := range len(order) + 1 {
			for j := range k {
				reversed := slices.Clone(order)
				if slices.Reverse(reversed[j:k]); p.symmetric && p.Length(reversed) < p.Length(order) {
					t.Fatalf("%v is longer than %v", order, reversed)
				}
				for i := range j {
					if moved := slices.Concat(order[:i], order[j:k], order[i:j], order[k:]); p.Length(moved) < p.Length(order) {
						t.Fatalf("%v is longer than %v", order, moved)
					}
				}
			}
		}
	})
}

func TestEdgeAssembly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, rng := drawProblem(t)
		parents := []operators.Genome{{Ints: drawOrder(p, rng)}, {Ints: drawOrder(p, rng)}}
		for i, parent := range parents {
			if near := p.descend(parent, rng); near != nil && rapid.Bool().Draw(t, "descend") {
				parents[i] = near[0]
			}
		}
		a, b, c := linksOf(parents[0].Ints), linksOf(parents[1].Ints), p.newChild()
		cycles := p.cycles(a, b, rng)
		for _, cycle := range cycles {
			c.reset(a)
			c.apply(cycle)
			c.joinSubtours()
			checkTour(t, p, p.follow(nil, c.links, 0), p.Length(parents[0].Ints)-c.gain)
		}

		c.reset(a)
		for _, cycle := range cycles {
			c.apply(cycle)
		}
		if got, want := p.genome(p.follow(nil, c.links, 0)), p.genome(parents[1].Ints); !got.Equal(want) {
			t.Fatalf("all cycles together give %v, not the other parent %v", got, want)
		}
	})
}

func TestMetrics(t *testing.T) {
	flat, deep := [2]Point{{1, 1}, {4.2, 5.4}}, [2]Point{{350, 1, 1}, {5, 4, 19.4}}
	for metric, c := range map[Metric]struct {
		points [2]Point
		want   float64
	}{
		Plane: {flat, math.Sqrt(29.6)}, "EUC_2D": {flat, 5}, "CEIL_2D": {flat, 6}, "MAN_2D": {flat, 8}, "MAX_2D": {flat, 4}, "ATT": {flat, 2},
		"EUC_3D": {deep, 346}, "MAN_3D": {deep, 366}, "MAX_3D": {deep, 345}, "XRAY1": {deep, 1840}, "XRAY2": {deep, 1600},
		GreatCircle: {[2]Point{{179.5, 0}, {-179.5, 0}}, 111.195},
		"GEO":       {[2]Point{{0, -0.30}, {0, 0.30}}, 112}, // half a degree to each side
	} {
		p, err := FromPoints(metric, c.points[:])
		if err != nil {
			t.Fatal(err)
		}
		encoded, _ := p.Encode()
		if p, err = Decode(encoded); err != nil || math.Abs(p.Distance(1, 0)-c.want) > 1e-12 {
			t.Errorf("%s: got %v, %v, want %v", metric, p.Distance(1, 0), err, c.want)
		}
	}
}
