package stats

import (
	"bytes"
	"encoding/json"
	"math"
	"os/exec"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/internal/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

func TestAgreesWithSciPy(t *testing.T) {
	python := testenv.Python(t, "scipy")
	cases := [][][]float64{
		{{1, 2, 2, 3, 5, 5, 5, 9}, {2, 3, 3, 5, 8, 9, 9, 12, 12}, {1, 1, 4, 4, 5, 6, 7, 7}},
		{{19, 22, 16, 29, 24}, {20, 11, 17, 12}, {1, 30, 2, 31}},
		{{1}, {2}, {3}},
	}
	// Whole values from a small range are mostly tied, and those from a large one are not.
	rng := operators.NewRand(1)
	for i := range 300 {
		samples := make([][]float64, 3+i%3)
		for k := range samples {
			for range 2 + rng.IntN(5+i%40) {
				samples[k] = append(samples[k], float64(k*(i%4)+rng.IntN([]int{7, 20, 1e6}[i/100])))
			}
		}
		cases = append(cases, samples)
	}
	input, _ := json.Marshal(cases)
	cmd := exec.CommandContext(t.Context(), python, "-B", "testdata/oracle.py")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var want [][]float64
	if err := json.Unmarshal(out, &want); err != nil {
		t.Fatal(err)
	}

	for i, samples := range cases {
		a := samples[0]
		u, p := MannWhitney(a, samples[1])
		low, high, confidence := MedianInterval(a)
		least, most := Wilson(floats.Count(func(v float64) bool { return v < 3 }, a), len(a))
		blocks := make([][]float64, len(slices.MinFunc(samples, func(a, b []float64) int { return len(a) - len(b) })))
		for b := range blocks {
			for _, s := range samples {
				blocks[b] = append(blocks[b], s[b])
			}
		}
		ranks, statistic, friedman := Friedman(blocks)
		got := append([]float64{u, p, Quantile(a, 0.25), Median(a), low, high, confidence, least, most, statistic, friedman}, ranks...)
		if !floats.EqualFunc(got, want[i], func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b)+1e-13 }) {
			t.Errorf("%v:\n got %v\nwant %v", samples, got, want[i])
		}
	}
}

func TestHolmByHand(t *testing.T) {
	got := Holm([]float64{0.04, 0.01, 0.03, 0.005, 0.6, 0.7})
	if want := []float64{0.12, 0.05, 0.12, 0.03, 1, 1}; !floats.EqualApprox(got, want, 1e-15) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSamplesThatDoNotDiffer(t *testing.T) {
	inf := []float64{math.Inf(1), math.Inf(1)}
	u, p := MannWhitney(inf, inf)
	_, statistic, friedman := Friedman([][]float64{inf, {2, 2}})
	if u != 2 || p != 1 || statistic != 0 || friedman != 1 || Median(inf) != inf[0] || Median([]float64{1, inf[0]}) != inf[0] {
		t.Errorf("got U = %v, p = %v, χ² = %v, p = %v and a median of %v", u, p, statistic, friedman, Median(inf))
	}
}
