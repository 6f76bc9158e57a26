package bits

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// Each parent's genes are its own number, so a child shows where its genes are from.
func numbered(parents, genes int) []operators.Genome {
	list := make([]operators.Genome, parents)
	for i := range list {
		list[i].Ints = slices.Repeat([]int32{int32(i)}, genes)
	}
	return list
}

func TestDiagonalChildTakesSegmentJFromParentIPlusJ(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		k, genes, seed := rapid.IntRange(2, 9).Draw(t, "parents"), rapid.IntRange(1, 20).Draw(t, "genes"), rapid.Uint64().Draw(t, "seed")
		parents := numbered(k, genes)
		segment := diagonal(parents, operators.NewRand(seed)).Ints
		if n := min(k, genes); !slices.IsSorted(segment) || len(slices.Compact(slices.Clone(segment))) != n || int(segment[genes-1]) != n-1 {
			t.Fatalf("the first child is %v, not %d segments in order", segment, n)
		}
		for i := range k {
			for at, from := range diagonal(slices.Concat(parents[i:], parents[:i]), operators.NewRand(seed)).Ints {
				if want := (i + int(segment[at])) % k; int(from) != want {
					t.Fatalf("gene %d of child %d is from parent %d, want %d", at, i, from, want)
				}
			}
		}
	})(t)
}

func TestTwoPoint(t *testing.T) {
	for seed := range uint64(50) {
		if child := twoPoint(numbered(2, 6), operators.NewRand(seed)).Ints; !slices.Equal(slices.Compact(child), []int32{0, 1, 0}) {
			t.Fatalf("got %v", child)
		}
	}
	reals := []operators.Genome{{Reals: []float64{0, 0, 0}}, {Reals: []float64{1, 1, 1}}}
	if child := twoPoint(reals, operators.NewRand(1)).Reals; !slices.Equal(child, []float64{0, 1, 0}) {
		t.Errorf("got %v", child)
	}
}

func ones(g operators.Genome) (n int32) {
	for _, bit := range g.Ints {
		n += bit
	}
	return n
}

func TestFlips(t *testing.T) {
	zeros, rng := numbered(1, 10_000)[0], operators.NewRand(1)
	flip, _ := newFlip(operators.Problem{}, operators.Params{"rate": 0.02})
	if n := ones(flip(zeros, rng)); n < 150 || n > 250 { // the standard deviation is 14
		t.Errorf("%d bits are flipped, want about 200", n)
	}
	flips, _ := newFlips(operators.Problem{}, operators.Params{"tries": 2})
	if near := flips(zeros, rng); len(near) != 2 || ones(near[0]) != 1 || ones(near[1]) != 1 || ones(zeros) != 0 {
		t.Error("the proposals are not two copies with one bit flipped in each")
	}
}

func TestUniformTakesEachGeneFromAnyParent(t *testing.T) {
	parents := []operators.Genome{{Ints: make([]int32, 3000)}, {Ints: slices.Repeat([]int32{1}, 3000)}, {Ints: make([]int32, 3000)}}
	child := uniform(parents, operators.NewRand(1))
	if n, runs := ones(child), len(slices.Compact(child.Ints)); n < 900 || n > 1100 || runs < 1200 {
		t.Errorf("the child has %d genes of the second parent, in %d runs", n, runs)
	}
}
