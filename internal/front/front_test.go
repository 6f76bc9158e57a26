package front

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

func TestMeasures(t *testing.T) {
	exact, found := [][]float64{{1, 10}, {4, 4}, {10, 1}}, [][]float64{{1, 10}, {5, 8}, {13, 5}}
	gaps := Gaps(found, exact)
	if want := []float64{0, 1, 4}; !slices.Equal(gaps, want) || Share(gaps) != 1.0/3 {
		t.Errorf("the gaps are %v and the share %v, want %v and a third", gaps, Share(gaps), want)
	}
	if got, want := IGDPlus(found, exact), (0+math.Sqrt(17)+5)/3; got != want {
		t.Errorf("IGD+ is %v, want %v", got, want)
	}
	if got := Gaps([][]float64{{math.Nextafter(0.3, 1), 0}, {1, 1}}, [][]float64{{0.3, 0}, {0, 5}}); got[0] != 0 || !math.IsInf(got[1], 1) {
		t.Errorf("got %v, want no gap for rounding, and an infinite one above zero", got)
	}
	if got, want := Beyond([][]float64{{0, 5, 0}, {20, 5, 0}}), []float64{22, 5.5, 1}; !slices.Equal(got, want) {
		t.Errorf("the reference point is %v, want %v", got, want)
	}
}

// The points are from table 1 of the paper on the priority-based GA. Its 4 units for
// 300 are above the line to 5 for 345.
func TestCurves(t *testing.T) {
	found := [][]float64{{-4, 300}, {-5, 345}, {-8, 600}, {-10, 696}, {-12, 993}, {-15, 1001}, {-18, 1226}}
	if got, want := Corners(found), [][]float64{{-18, 1226}, {-15, 1001}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the corners are %v, want %v", got, want)
	}
	got := CurveGaps(found, [][]float64{{-19, 1300}, {-18, 1226}, {-16, 538}})
	if want := []float64{math.Inf(1), 0, 1}; !slices.Equal(got, want) {
		t.Errorf("the gaps are %v, want %v", got, want)
	}
}

func TestHypervolumeCountsCubes(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		const side = 4
		d := rapid.IntRange(2, 5).Draw(t, "objectives")
		value := rapid.Map(rapid.IntRange(0, side+1), func(v int) float64 { return float64(v) })
		points := rapid.SliceOfN(rapid.SliceOfN(value, d, d), 1, 12).Draw(t, "points")
		var want float64
		for cube := range 1 << (2 * d) {
			if slices.ContainsFunc(points, func(p []float64) bool {
				for k, v := range p {
					if v > float64(cube>>(2*k)&3) {
						return false
					}
				}
				return true
			}) {
				want++
			}
		}
		if got, ok := Hypervolume(points, slices.Repeat([]float64{side}, d)); !ok || got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}

func TestVolumesByHand(t *testing.T) {
	for _, c := range []struct {
		points    [][]float64
		reference []float64
		mixed     bool
		want      float64
	}{
		{[][]float64{{1, 3}, {2, 2}, {3, 1}}, []float64{4, 4}, false, 1 + 2 + 3},
		{[][]float64{{1, 1}, {1, 1}, {2, 2}, {0, 9}}, []float64{3, 4}, false, 2 * 3},
		{[][]float64{{1, 2, 3}}, []float64{4, 4, 4}, false, 3 * 2 * 1},
		// Three boxes of 2, of which each pair and all three share the same unit cube.
		{[][]float64{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, []float64{2, 2, 2}, false, 3*2 - 3 + 1},
		{[][]float64{{-2, 2}, {-3, 9}, {-4, 8}}, []float64{0, 10}, true, 2*9 + 2*5},
		{[][]float64{{-2, 2}, {-4, 8}}, []float64{0, 5}, true, 2*4 + 1.5},
	} {
		if got, ok := Volume(c.points, c.reference, c.mixed); !ok || got != c.want {
			t.Errorf("%v up to %v: got %v, want %v", c.points, c.reference, got, c.want)
		}
	}
}

func TestSweepAgreesWithSlicing(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		value := rapid.Map(rapid.IntRange(0, 6), func(v int) float64 { return float64(v) })
		var points operators.Score
		for _, p := range rapid.SliceOfN(rapid.SliceOfN(value, 3, 3), 1, 40).Draw(t, "points") {
			points = append(points, operators.Point{Objectives: p})
		}
		reference := []float64{6, 6, 7}
		if got, want := sweep(points, reference), wfg(points, reference, new(math.MaxInt)); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})(t)
}

func TestThinSpreadsOverACrowdedFront(t *testing.T) {
	// Most of these points lie at one end of a line, on which evenly spaced ones are the best.
	var flat, raised [][]float64
	for i := range 2001 {
		x := math.Pow(float64(i)/2000, 4)
		flat = append(flat, []float64{x, 1 - x})
		raised = append(raised, []float64{x, 1 - x, 5})
	}
	for _, points := range [][][]float64{flat, raised} {
		var kept [][]float64
		for _, i := range Thin(points, 17) {
			kept = append(kept, points[i])
		}
		if gap := slices.Max(AbsoluteGaps(kept, points)); len(kept) != 17 || kept[0][0] != 0 || kept[16][0] != 1 || gap > 1.5/32 {
			t.Errorf("%v leave a gap of %v", kept, gap)
		}
		if one, all := Thin(points, 1), Thin(points, 9999); len(one) != 1 || len(all) != len(points) {
			t.Errorf("thinning keeps %d and %d points", len(one), len(all))
		}
	}
}

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"1,2.5\n3,4": "[[1 2.5] [3 4]]",
		"\ufeff# a front\r\n 1  2.5 \r\n\r\n3 4\r\n": "[[1 2.5] [3 4]]",
		"note;\"B\";a\nx;2,5;1\n;4;3\n":              "[[1 2.5] [3 4]]",
		"co\xfbt,a,b\r0,1,2\r":                       "[[1 2]]",
		"PK\x03\x04":                                 "save the sheet as CSV",
		"a,c\n1,2\n":                                 `:1: no column is named "b"`,
		"1,2\n1,2,3\n":                               ":2: the line has 3 values; give 2",
		"a,b\n1,NaN\n":                               `:2: "NaN" is no finite number`,
		"a,b\n":                                      "has no point",
	} {
		path := filepath.Join(t.TempDir(), "front.csv")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if points, err := Read(path, []string{"a", "b"}); !strings.Contains(fmt.Sprint(points, err), want) {
			t.Errorf("%q gives %v, %v; want %s", text, points, err, want)
		}
	}
}
