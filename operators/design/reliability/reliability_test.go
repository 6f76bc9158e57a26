package reliability

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// everyState adds up the probability of each set of working links that connects g.
func everyState(g Graph) (sum float64) {
	for working := range 1 << len(g.Links) {
		p, reached := 1.0, 1
		for i, l := range g.Links {
			p *= []float64{1 - l.P, l.P}[working>>i&1]
		}
		for range g.Nodes {
			for i, l := range g.Links {
				if ends := 1<<l.From | 1<<l.To; working>>i&1 == 1 && reached&ends != 0 {
					reached |= ends
				}
			}
		}
		if reached == 1<<g.Nodes-1 {
			sum += p
		}
	}
	return sum
}

func TestExactAndSampledAgreeWithEveryState(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		g := Graph{Nodes: rapid.IntRange(2, 7).Draw(t, "nodes")}
		rng := operators.NewRand(rapid.Uint64().Draw(t, "seed"))
		for range g.Nodes + rng.IntN(6) {
			ends := rng.Perm(g.Nodes)
			g.Links = append(g.Links, Link{int32(ends[0]), int32(ends[1]), []float64{0, 0.3, 0.5, 0.8, 0.95, 0.95, 0.95, 1}[rng.IntN(8)]})
		}
		want := everyState(g)
		if got, ok := g.Exact(math.MaxInt); !ok || math.Abs(got-want) > 1e-12 {
			t.Fatalf("%v is exactly %v, want %v", g, got, want)
		}
		const words = 256
		got := float64(g.Sample(words, rng)) / (words * wordSize)
		if math.Abs(got-want) > 5*math.Sqrt(math.Abs(want*(1-want))/(words*wordSize))+1e-12 {
			t.Fatalf("%v is sampled as %v, want about %v", g, got, want)
		}
	})(t)
}

func ring(n int, p float64) (Graph, float64) {
	g := Graph{Nodes: n}
	for v := range int32(n) {
		g.Links = append(g.Links, Link{v, (v + 1) % int32(n), p})
	}
	return g, math.Pow(p, float64(n)) + float64(n)*math.Pow(p, float64(n-1))*(1-p)
}

func TestExactOnALongRing(t *testing.T) {
	g, want := ring(300, 0.999)
	if got, ok := g.Exact(2000); !ok || math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, ok := g.Exact(100); ok {
		t.Error("it did not give up")
	}
}

// A search keeps whatever passes once, so a graph just under the limit must never pass.
func TestDecideIsNotFooled(t *testing.T) {
	g, r := ring(8, 0.95)
	for seed := range uint64(500) {
		if e := g.Decide(r+1e-4, 2048, 0, operators.NewRand(seed)); e.Lower >= r+1e-4 || e.Samples == 0 {
			t.Fatalf("with seed %d, %v passes as %+v", seed, r, e)
		}
	}
	if e := g.Decide(r-1e-4, 2048, 1000, operators.NewRand(1)); e.Lower < r-1e-4 || e.Samples != 0 {
		t.Errorf("just over the limit gives %+v, want the exact %v", e, r)
	}
	if e := g.Decide(0.5, 1<<20, 1000, operators.NewRand(1)); e.Lower < 0.5 || e.Samples != 1024 {
		t.Errorf("a clear case gives %+v, want to pass on the first samples", e)
	}
}

// The reliability of a complete graph has a recurrence (Gilbert, 1959).
func TestConfirmSamplesADenseGraph(t *testing.T) {
	const n, p = 20, 0.3
	g, r := Graph{Nodes: n}, []float64{1: 1}
	for k := 2; k <= n; k++ {
		r = append(r, 1)
		for j, ways := 1, 1.0; j < k; j, ways = j+1, ways*float64(k-j)/float64(j) {
			r[k] -= ways * r[j] * math.Pow(1-p, float64(j*(k-j)))
			g.Links = append(g.Links, Link{int32(k - 1), int32(j - 1), p})
		}
	}
	if e := g.Confirm(0.95, operators.NewRand(1)); e.Samples == 0 || e.Lower > r[n] || e.Lower < 0.95 || math.Abs(e.Value-r[n]) > 0.003 {
		t.Errorf("got %+v for a reliability of %v", e, r[n])
	}
}

func BenchmarkSample(b *testing.B) {
	g, _ := ring(21, 0.95)
	rng := operators.NewRand(1)
	for b.Loop() {
		g.Sample(16, rng)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*16*wordSize), "ns/sample")
}
