package permutation

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// The example counts from 1: 2 5|1 4 3 with 4 1|5 2 3 gives 2 5|4 1 3.
func TestWeightMappingExample(t *testing.T) {
	if got, want := mapWeights([]int32{1, 4, 0, 3, 2}, []int32{3, 0, 4, 1, 2}, 2), []int32{1, 4, 3, 0, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOccupyFollowsEquation4(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		parents := drawParents(t)
		rng := operators.NewRand(rapid.Uint64().Draw(t, "seed"))
		mixed := slices.Clone(parents[0].Ints)
		for k, m := range parents[1].Ints {
			if n := mixed[k]; float64(m)+(2*rng.Float64()-1)*float64(m-n) <= float64(n) {
				mixed[k] = m
			}
		}
		child := occupy(parents, rng).Ints
		for j := range mixed {
			for i := range j {
				if (mixed[i] <= mixed[j]) != (child[i] < child[j]) {
					t.Fatalf("%v does not rank as %v does", child, mixed)
				}
			}
		}
	})(t)
}

// Where the parents agree a gene cannot move, and elsewhere it is scattered around the winner's.
func TestZhongOccupationFollowsTheWinner(t *testing.T) {
	loser, winner := operators.Genome{Ints: []int32{0, 1, 2, 3, 4, 5}}, operators.Genome{Ints: []int32{0, 4, 2, 3, 1, 5}}
	likeWinner, copies := 0, 0
	for seed := range uint64(1000) {
		child := occupyNear([]operators.Genome{loser, winner}, operators.NewRand(seed))
		if child.Ints[2] > child.Ints[3] || child.Ints[0] > child.Ints[2] {
			t.Fatalf("%v has reordered genes on which the parents agree", child.Ints)
		}
		if child.Ints[1] > child.Ints[4] {
			likeWinner++
		}
		if child.Equal(winner) {
			copies++
		}
	}
	// 4 + 3U exceeds 1 + 3V with the probability 7/8.
	if likeWinner < 840 || likeWinner > 910 || copies > 200 {
		t.Errorf("of 1000 children %d order the two genes as the winner does, and %d are its copies", likeWinner, copies)
	}
}

func TestInsertionMovesOneGene(t *testing.T) {
	g := operators.Genome{Ints: []int32{0, 1, 2, 3}}
	seen := make(map[string]bool)
	for seed := range uint64(500) {
		seen[fmt.Sprint(insert(g, operators.NewRand(seed)).Ints)] = true
	}
	// Twelve moves, of which the three swaps of neighbours come twice.
	if len(seen) != 9 || seen["[0 1 2 3]"] || seen["[3 1 2 0]"] || !seen["[1 2 3 0]"] {
		t.Errorf("the mutants are %v", seen)
	}
}

func TestNeighbourBasedProposesEveryOtherOrder(t *testing.T) {
	g := operators.Genome{Ints: []int32{5, 4, 3, 2, 1, 0}}
	search, _ := newNeighbourBased(operators.Problem{Length: 6}, operators.Params{"genes": 3})
	distinct, touched := make(map[string]bool), make(map[int]bool)
	for _, near := range search(g, operators.NewRand(1)) {
		distinct[fmt.Sprint(near.Ints)] = true
		for i, v := range near.Ints {
			if v != g.Ints[i] {
				touched[i] = true
			}
		}
	}
	if len(distinct) != 5 || distinct[fmt.Sprint(g.Ints)] || len(touched) != 3 {
		t.Errorf("proposed %v", distinct)
	}
}

func drawParents(t *rapid.T) []operators.Genome {
	genes := make([]int32, rapid.IntRange(1, 30).Draw(t, "length"))
	for i := range genes {
		genes[i] = int32(i)
	}
	parents := make([]operators.Genome, 2)
	for i := range parents {
		parents[i].Ints = rapid.Permutation(genes).Draw(t, "parent")
	}
	return parents
}

func TestContract(t *testing.T) {
	for _, spec := range Operators().Specs() {
		t.Run(spec.Name, testenv.Property(func(t *rapid.T) {
			parents := drawParents(t)
			before := []operators.Genome{parents[0].Clone(), parents[1].Clone()}
			p := operators.Problem{Encoding: operators.Permutation, Length: parents[0].Len()}
			s, err := Operators().Open(t.Context(), p, []operators.Choice{{Name: spec.Name}})
			if err != nil {
				t.Fatal(err)
			}
			call := operators.Call{Parents: parents, Seed: rapid.Uint64().Draw(t, "seed")}
			replies, err := s.Do(t.Context(), []operators.Call{call, call})
			if err != nil || replies[0].Err != nil {
				t.Fatal(err, replies)
			}
			if !reflect.DeepEqual(replies[0], replies[1]) || !reflect.DeepEqual(parents, before) {
				t.Fatal("the operator is not pure")
			}
			for _, g := range replies[0].Genomes {
				if err := p.CheckGenome(g); err != nil {
					t.Fatal(err)
				}
			}
		}))
	}
}

// The child must have the other parent's segment, and elsewhere its own genes, each
// followed through the segment's mapping for as long as it is in that segment.
func TestPMXFollowsItsMapping(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		parents := drawParents(t)
		own, other := parents[0].Ints, parents[1].Ints
		start := rapid.IntRange(0, len(own)).Draw(t, "start")
		end := rapid.IntRange(start, len(own)).Draw(t, "end")
		want := slices.Clone(own)
		for i := range want {
			for at := slices.Index(other[start:end], want[i]); at >= 0 && (i < start || i >= end); at = slices.Index(other[start:end], want[i]) {
				want[i] = own[start+at]
			}
		}
		copy(want[start:end], other[start:end])
		if got := mapPartially(own, other, start, end); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}

func TestSwapExchangesTwoGenes(t *testing.T) {
	seen := make(map[string]bool)
	for seed := range uint64(50) {
		seen[fmt.Sprint(swap(operators.Genome{Ints: []int32{0, 1, 2}}, operators.NewRand(seed)).Ints)] = true
	}
	if want := map[string]bool{"[1 0 2]": true, "[2 1 0]": true, "[0 2 1]": true}; !reflect.DeepEqual(seen, want) {
		t.Errorf("the mutants are %v", seen)
	}
}
