package benchmark_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/problems/benchmark"
	"github.com/vicinity-evo/vicinity/operators"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// open returns a problem and its fitness.
func open(t *testing.T, name string, params operators.Params) (operators.Problem, func(operators.Genome) []float64) {
	t.Helper()
	p, err := operators.State(t.Context(), benchmark.Operators(), operators.Choice{Name: name, Params: params}, nil)
	must(t, err)
	session, err := benchmark.Operators().Open(t.Context(), p, []operators.Choice{{Name: name + "-fitness"}})
	must(t, err)
	return p, func(g operators.Genome) []float64 {
		replies, err := session.Do(t.Context(), []operators.Call{{Parents: []operators.Genome{g}}})
		must(t, err)
		must(t, replies[0].Err)
		return replies[0].Scores[0][0].Objectives
	}
}

func TestBBOBHasTheSuitesValues(t *testing.T) {
	for _, file := range []string{"bbobfitness5.in", "bbobfitness20.in"} {
		data, err := os.ReadFile(testenv.Reference(t, "data/bbob/"+file))
		must(t, err)
		checked := 0
		for line := range strings.Lines(string(data)) {
			var numbers []float64 // the function, the instance, the point and its value
			for _, field := range strings.Fields(strings.ReplaceAll(line, ",", " ")) {
				v, err := strconv.ParseFloat(field, 64)
				must(t, err)
				numbers = append(numbers, v)
			}
			x, want := numbers[2:len(numbers)-1], numbers[len(numbers)-1]
			p, f := open(t, "bbob", operators.Params{"function": numbers[0], "instance": numbers[1], "dimensions": float64(len(x))})
			tolerance := 2e-6
			if numbers[0] == 19 { // whose cosines of large numbers magnify the rounding of the listed point
				tolerance = 2e-4
			}
			if got := f(operators.Genome{Reals: x})[0]; !(math.Abs(got-want) <= tolerance*math.Abs(want)) || got < *p.Optimum {
				t.Errorf("%s: function %v, instance %v gives %v, want %v", file, numbers[0], numbers[1], got, want)
			}
			checked++
		}
		if checked < 24*5 {
			t.Errorf("%s has %d points", file, checked)
		}
	}
}

func TestFrontsAreThePublishedOnes(t *testing.T) {
	for file, params := range map[string]operators.Params{
		"ZDT1": nil, "ZDT2": nil, "ZDT3": nil, "ZDT4": nil, "ZDT6": nil,
		"DTLZ1.2D": {"objectives": 2}, "DTLZ2.2D": {"objectives": 2}, "DTLZ1.3D": nil, "DTLZ2.3D": nil,
	} {
		name, _, _ := strings.Cut(strings.ToLower(file), ".")
		p, _ := open(t, name, params)
		published, err := front.Read(testenv.Reference(t, "data/fronts/"+file+".csv"), p.Objectives)
		must(t, err)
		// Each is a sample, which misses the other's points by up to its spacing.
		spacing := map[int]float64{2: 0.002, 3: 0.025}[len(p.Objectives)]
		if gap := max(slices.Max(front.AbsoluteGaps(p.Front, published)), slices.Max(front.AbsoluteGaps(published, p.Front))); gap > spacing {
			t.Errorf("%s: the fronts are %v apart", file, gap)
		}
	}
}

func TestValuesWorkedOutByHand(t *testing.T) {
	halves := func(n int) []float64 { return slices.Repeat([]float64{0.5}, n) }
	g6 := 1 + 9*math.Pow(0.5, 0.25)
	f6 := 1 - math.Exp(-1)
	for _, c := range []struct {
		name    string
		x, want []float64
	}{
		{"zdt1", halves(30), []float64{0.5, 5.5 - math.Sqrt(2.75)}},
		{"zdt2", halves(30), []float64{0.5, 5.5 - 0.25/5.5}},
		{"zdt3", append([]float64{0.25}, halves(29)...), []float64{0.25, 5.25 - math.Sqrt(1.375)}},
		{"zdt4", append([]float64{1}, slices.Repeat([]float64{0.25}, 9)...), []float64{1, 181.5625 - math.Sqrt(181.5625)}},
		{"zdt6", append([]float64{0.25}, halves(9)...), []float64{f6, g6 - f6*f6/g6}},
		{"dtlz1", append([]float64{0.25, 0.75, 0.6}, halves(4)...), []float64{0.1875, 0.0625, 0.75}},
		{"dtlz2", append([]float64{1. / 3, 0.5, 1}, halves(9)...), []float64{1.25 * math.Sqrt(0.375), 1.25 * math.Sqrt(0.375), 0.625}},
	} {
		_, f := open(t, c.name, nil)
		if got := f(operators.Genome{Reals: c.x}); !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s gives %v, want %v", c.name, got, c.want)
		}
	}
	_, f := open(t, "mmdp", operators.Params{"blocks": 2})
	if got := f(operators.Genome{Ints: []int32{1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0}})[0]; got != 1.359424 {
		t.Errorf("mmdp gives %v", got)
	}
}

func TestOptimaAreTheBestOfAllGenomes(t *testing.T) {
	const bits = 12
	for _, c := range []struct {
		name   string
		params operators.Params
		optima int
	}{
		{"onemax", operators.Params{"bits": bits}, 1},
		{"mmdp", operators.Params{"blocks": 2}, 4},
		{"p-peaks", operators.Params{"bits": bits, "peaks": 7}, 7},
		{"nk", operators.Params{"bits": bits, "k": 0}, 1},
		{"nk", operators.Params{"bits": bits, "k": 3, "instance": 5}, 1},
		{"nk", operators.Params{"bits": bits, "k": 8}, 1},
	} {
		p, f := open(t, c.name, c.params)
		optima := 0
		for number := range 1 << bits {
			genes := make([]int32, bits)
			for i := range genes {
				genes[i] = int32(number >> i & 1)
			}
			switch v := f(operators.Genome{Ints: genes})[0]; {
			case v < *p.Optimum:
				t.Fatalf("%s: %v gives %v, below the optimum of %v", c.name, genes, v, *p.Optimum)
			case v == *p.Optimum:
				optima++
			}
		}
		if optima != c.optima {
			t.Errorf("%s %v has %d optima, want %d", c.name, c.params, optima, c.optima)
		}
	}
}
