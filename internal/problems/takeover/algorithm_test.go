package takeover

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func times(t *testing.T, spec, selection string, cfg runtime.Config, runs int) (all []float64) {
	t.Helper()
	var err error
	if cfg.Topology, err = topology.Parse(spec, 1); err != nil {
		t.Fatal(err)
	}
	for run := range runs {
		cfg.Seed, cfg.Workers = uint64(run), 1
		result, outcome, err := runOnce(t.Context(), cfg, selection, 7*run%cfg.Topology.Len())
		if err != nil || result.Stopped != takenOver {
			t.Fatalf("%s stopped as %s, %v", spec, result.Stopped, err)
		}
		all = append(all, outcome.Time)
	}
	return all
}

func TestCopyingTheBestTakesTheEccentricity(t *testing.T) {
	for spec, want := range map[string]float64{"ring:16": 8, "ring:33": 16, "torus:8x5": 4 + 2, "moore:9x6": 4, "complete:12": 1, "ring:1": 0} {
		for delay := range 2 {
			if got := times(t, spec, "best", runtime.Config{Faults: agents.Faults{Delay: delay}}, 1)[0]; got != want*float64(1+delay) {
				t.Errorf("%s with a delay of %d takes %v, want %v", spec, delay, got, want*float64(1+delay))
			}
		}
	}
	for _, spec := range []string{"smallworld:50", "scalefree:50", "islands:5x4"} {
		top, _ := topology.Parse(spec, 1)
		for run, got := range times(t, spec, "best", runtime.Config{}, 3) {
			if distances, _ := topology.Of(top).Distances(7 * run); int(got) != slices.Max(distances) {
				t.Errorf("%s takes %v from cell %d, want %d", spec, got, 7*run, slices.Max(distances))
			}
		}
	}
}

func TestLineSweepsARingOnceOrTwice(t *testing.T) {
	if got := times(t, "ring:16", "best", runtime.Config{Schedule: agents.Line}, 16); slices.Min(got) != 1 || slices.Max(got) != 2 {
		t.Errorf("got %v", got)
	}
}

// ringTime is the mean time on a ring, if a cell beside one holder takes the best with probability p,
// and one between two with probability q.
func ringTime(cells int, p, q float64) float64 {
	before, left := 0.0, 1/q // the times with no cell left, and with one
	for range cells - 2 {
		before, left = left, (1+2*p*(1-p)*left+p*p*before)/(1-(1-p)*(1-p))
	}
	return left
}

func TestMeanTimes(t *testing.T) {
	if testenv.Race {
		t.Skip("this repeats one run many times")
	}
	if small, large := ringTime(16, 5.0/9, 8.0/9), ringTime(64, 5.0/9, 8.0/9); math.Abs(small-13.663) > 1e-3 || math.Abs(large-56.862) > 1e-3 {
		t.Fatalf("the tournament's times are derived as %v and %v", small, large)
	}
	for _, c := range []struct {
		spec, selection string
		schedule        agents.Schedule
		runs            int
		want            float64
	}{
		{"ring:16", "tournament", agents.Sync, 150, 13.663},
		{"ring:64", "tournament", agents.Sync, 30, 56.862},
		{"ring:16", "best", agents.Uniform, 250, 8},
		{"ring:16", "rank", agents.Sync, 50, ringTime(16, 3.0/6, 5.0/6)},
		{"ring:16", "roulette", agents.Sync, 50, ringTime(16, 2.0/4, 4.0/5)},
	} {
		mean, deviation := stat.MeanStdDev(times(t, c.spec, c.selection, runtime.Config{Schedule: c.schedule}, c.runs), nil)
		if spread := 3 * stat.StdErr(deviation, float64(c.runs)); math.Abs(mean-c.want) > spread {
			t.Errorf("%s, %s, %s: the mean is %v ± %v, want %v", c.spec, c.selection, c.schedule, mean, spread, c.want)
		}
	}
}
