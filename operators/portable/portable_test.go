package portable_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

func TestAgreeWithPackageMath(t *testing.T) {
	rng := operators.NewRand(1)
	for range 20_000 {
		x := math.Ldexp(rng.Float64()-0.5, rng.IntN(30)-20)
		for name, pair := range map[string][2]float64{
			"Exp": {portable.Exp(x) / math.Exp(x), 1},
			"Log": {portable.Log(x*x) / math.Log(x*x), 1},
			"Pow": {portable.Pow(x*x, 0.1) / math.Pow(x*x, 0.1), 1},
			"Sin": {portable.Sin(x), math.Sin(x)},
			"Cos": {portable.Cos(x), math.Cos(x)},
		} {
			if !(math.Abs(pair[0]-pair[1]) < 2e-15) {
				t.Fatalf("%s at %v: %v against %v", name, x, pair[0], pair[1])
			}
		}
	}
}

func TestEdges(t *testing.T) {
	for i, pair := range [][2]float64{
		{portable.Exp(0), 1}, {portable.Exp(-800), 0}, {portable.Exp(720), math.Inf(1)}, {portable.Log(1), 0}, {portable.Log(0), math.Inf(-1)},
		{portable.Pow(0, 2), 0}, {portable.Pow(0, 0), 1}, {portable.Sin(0), 0}, {portable.Cos(0), 1},
	} {
		if pair[0] != pair[1] {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
}

func TestNormalMoments(t *testing.T) {
	rng, draws := operators.NewRand(1), make([]float64, 100_000)
	for i := range draws {
		draws[i] = portable.Normal(rng)
	}
	mean, deviation := stat.MeanStdDev(draws, nil)
	if excess := stat.ExKurtosis(draws, nil); math.Abs(mean) > 0.01 || math.Abs(deviation-1) > 0.01 || math.Abs(excess) > 0.06 {
		t.Errorf("the mean is %v, the deviation %v and the excess kurtosis %v", mean, deviation, excess)
	}
}
