package permutation

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// edges returns those of a tour.
func edges(g operators.Genome) map[[2]int32]bool {
	set := make(map[[2]int32]bool)
	for i, a := range g.Ints {
		b := g.Ints[(i+1)%len(g.Ints)]
		set[[2]int32{min(a, b), max(a, b)}] = true
	}
	return set
}

func foreignEdges(child operators.Genome, parents ...operators.Genome) (n int) {
	for e := range edges(child) {
		if !slices.ContainsFunc(parents, func(p operators.Genome) bool { return edges(p)[e] }) {
			n++
		}
	}
	return n
}

func TestOrderKeepsASegmentAndTheOthersOrder(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		parents := drawParents(t)
		own, other := parents[0].Ints, parents[1].Ints
		child := order(parents, operators.NewRand(rapid.Uint64().Draw(t, "seed"))).Ints
		for end := 1; end <= len(own); end++ {
			for start := end - 1; start >= 0 && child[start] == own[start]; start-- {
				rest := slices.DeleteFunc(slices.Concat(other[end:], other[:end]), func(gene int32) bool { return slices.Contains(own[start:end], gene) })
				if slices.Equal(slices.Concat(child[end:], child[:start]), rest) {
					return
				}
			}
		}
		t.Fatalf("%v is no child of %v", child, parents)
	})(t)
}

func TestTourOperatorsKeepEdges(t *testing.T) {
	const cities, trials = 50, 100
	rng, foreign := operators.NewRand(1), 0
	random, _ := newRandom(operators.Problem{Length: cities}, nil)
	for range trials {
		a, b := random(rng), random(rng)
		foreign += foreignEdges(recombineEdges([]operators.Genome{a, b}, rng), a, b)
		inverted := invert(a, rng)
		if n := foreignEdges(inverted, a); n > 2 || inverted.Equal(a) {
			t.Fatalf("inverting %v gives %v", a, inverted)
		}
		if child := recombineEdges([]operators.Genome{a, a}, rng); foreignEdges(child, a) > 0 {
			t.Fatalf("%v with itself gives %v", a, child)
		}
	}
	// Of a random child's it would be 92%.
	if share := float64(foreign) / (cities * trials); share > 0.06 {
		t.Errorf("a share of %v of the edges are neither parent's", share)
	}
}
