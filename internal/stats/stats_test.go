package stats

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// draw returns whole values from least up. Those of few levels are mostly tied, and those of many are not.
func draw(rng *rand.Rand, n, least, levels int) (sample []float64) {
	for range n {
		sample = append(sample, float64(least+rng.IntN(levels)))
	}
	return sample
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

// nearEstimate reports whether a share of some draws is within four standard errors of a probability.
func nearEstimate(got, want float64, draws int) bool {
	return math.Abs(got-want) <= 4*math.Sqrt(want*(1-want)/float64(draws))+1/float64(draws)
}

// checkWithSciPy compares our figures for each case with those of a function in testdata/oracle.py.
func checkWithSciPy(t *testing.T, oracle string, cases [][][]float64, figures func([][]float64) []float64) {
	t.Helper()
	input, err := json.Marshal(cases)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), testenv.Python(t, "scipy"), "-B", "testdata/oracle.py", oracle)
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var want [][]float64
	if err := json.Unmarshal(out, &want); err != nil {
		t.Fatal(err)
	}
	for i, samples := range cases {
		if got := figures(samples); !floats.EqualFunc(got, want[i], near) {
			t.Errorf("%s of %v:\n got %v\nwant %v", oracle, samples, got, want[i])
		}
	}
}

func TestEstimatesAgreeWithSciPy(t *testing.T) {
	rng := operators.NewRand(1)
	var cases [][][]float64
	for i := range 300 {
		cases = append(cases, [][]float64{draw(rng, 1+i%45, 0, []int{7, 20, 1e6}[i/100])})
	}
	checkWithSciPy(t, "estimates", cases, func(samples [][]float64) []float64 {
		a := samples[0]
		low, high, confidence := MedianInterval(a)
		least, most := Wilson(floats.Count(func(v float64) bool { return v < 3 }, a), len(a))
		return []float64{Quantile(a, 0.25), Median(a), low, high, confidence, least, most}
	})
}

func TestHolmByHand(t *testing.T) {
	got := Holm([]float64{0.04, 0.01, 0.03, 0.005, 0.6, 0.7})
	if want := []float64{0.12, 0.05, 0.12, 0.03, 1, 1}; !floats.EqualApprox(got, want, 1e-15) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSamplesThatDoNotDiffer(t *testing.T) {
	inf := []float64{math.Inf(1), math.Inf(1)}
	if got, want := MannWhitney(inf, inf), (Test{2, 1, Exact}); got != want {
		t.Errorf("Mann-Whitney gives %v, want %v", got, want)
	}
	if _, got := Friedman([][]float64{inf, {2, 2}}); got != (Test{0, 1, Exact}) {
		t.Errorf("Friedman gives %v", got)
	}
	if Median(inf) != inf[0] || Median([]float64{1, inf[0]}) != inf[0] {
		t.Errorf("the median is %v", Median(inf))
	}
}
