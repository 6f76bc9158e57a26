package history

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func TestMeanDistanceEqualsThatOfAllPairs(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		kind := rapid.SampledFrom([]string{"fixed", "varying", "real"}).Draw(t, "kind")
		genes := rapid.SliceOfN(rapid.SampledFrom([]int32{0, 1, 2, -7, 1 << 30}), map[string]int{"varying": -2}[kind]+3, 3)
		var population []operators.Individual
		for _, ints := range rapid.SliceOfN(genes, 2, 9).Draw(t, "genomes") {
			g := operators.Genome{Ints: ints}
			if kind == "real" {
				g = operators.Genome{Reals: []float64{float64(ints[0] % 5), float64(ints[1] % 5)}}
			}
			population = append(population, operators.Individual{Genome: g})
		}

		var sum, pairs float64
		for i, a := range population {
			for _, b := range population[:i] {
				pairs++
				a, b := a.Genome, b.Genome
				for k, v := range a.Reals {
					sum += (v - b.Reals[k]) * (v - b.Reals[k])
				}
				for k := 0; k < 3 && kind == "fixed"; k++ {
					if a.Ints[k] != b.Ints[k] {
						sum++
					}
				}
				for _, v := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Ints, b.Ints)))) {
					if kind == "varying" && slices.Contains(a.Ints, v) != slices.Contains(b.Ints, v) {
						sum++
					}
				}
			}
		}
		want := sum / pairs
		if kind == "real" {
			want = math.Sqrt(want)
		}
		if got := new(tallies).meanDistance(genotypes(population), len(population), kind != "varying"); math.Abs(got-want) > 1e-9 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}

func TestDiversityByHand(t *testing.T) {
	var population []operators.Individual
	for cell, genes := range [][]int32{{1, 2}, {2, 1}, {1, 2}, {1, 2, 0}} {
		population = append(population, operators.Individual{Genome: operators.Genome{Ints: genes}, Founder: cell / 2 * 3})
	}
	list := genotypes(population)
	if len(list) != 3 || entropy(list, 4) != 1.5 || lineages(population) != 2 {
		t.Errorf("got %d genomes, %v bits and %d lineages, want 3, 1.5 and 2", len(list), entropy(list, 4), lineages(population))
	}
}

func TestMoransIByHand(t *testing.T) {
	ring := topology.Of(topology.Ring(8))
	for want, values := range map[float64][]float64{
		-1:  {3, 5, 3, 5, 3, 5, 3, 5},
		0:   {1, 1, 0, 0, 1, 1, 0, 0},
		0.5: {1e300, 1e300, 1e300, 1e300, -1e300, -1e300, -1e300, -1e300},
	} {
		if got := moransI(ring, values); got != want {
			t.Errorf("%v: got %v, want %v", values, got, want)
		}
	}
	if got := moransI(ring, make([]float64, 8)); !math.IsNaN(got) {
		t.Errorf("equal values give %v", got)
	}
}

func TestLongHistoryIsSampledEvenly(t *testing.T) {
	h, frames := History{Columns: []string{Generation}}, 0
	for g := range 100_000 {
		if h.Add(Entry{Row: []float64{float64(g)}}); (&camera{dense: sparsest}).frames(g) {
			frames++
		}
	}
	kept := h.Column(Generation)
	for i, g := range kept[:len(kept)-1] {
		if g != float64(64*i) {
			t.Fatalf("row %d is of generation %v", i, g)
		}
	}
	if kept[len(kept)-1] != 99_999 || frames > 250 {
		t.Errorf("the last row is of generation %v, and there are %d frames", kept[len(kept)-1], frames)
	}
}

func TestLargeLatticeIsSampled(t *testing.T) {
	l, cells := newLattice(topology.Torus{Width: 500, Height: 500}, searchCells)
	if l.Stride != 4 || l.Width != 125 || len(cells) != 125*125 || cells[126] != 4*500+4 {
		t.Errorf("got %+v with %d cells", l, len(cells))
	}
}

// The time for each cell should not depend on their number.
func BenchmarkMeasures(b *testing.B) {
	for _, side := range []int{32, 100, 500} {
		graph, rng := topology.Of(topology.Torus{Width: side, Height: side}), operators.NewRand(1)
		population, values := make([]operators.Individual, len(graph)), make([]float64, len(graph))
		for cell := range population {
			for range 100 {
				population[cell].Genome.Ints = append(population[cell].Genome.Ints, rng.Int32N(100))
			}
			values[cell] = rng.Float64()
		}
		b.Run(strconv.Itoa(len(graph)), func(b *testing.B) {
			var genes tallies
			for b.Loop() {
				list := genotypes(population)
				_ = entropy(list, len(graph)) + genes.meanDistance(list, len(graph), true) + moransI(graph, values) + float64(lineages(population))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(graph)), "ns/cell")
		})
	}
}
