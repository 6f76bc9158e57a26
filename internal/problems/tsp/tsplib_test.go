package tsp

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestPublishedLengths(t *testing.T) {
	dir := testenv.Reference(t, "data/tsplib")
	inOrder := map[string]float64{"pcb442": 221440, "gr666": 423710, "att532": 309636} // from TSPLIB's own description
	checked := 0
	for line := range strings.Lines(read(t, filepath.Join(dir, "optima.txt"))) {
		name, digits, _ := strings.Cut(strings.TrimSpace(line), " ")
		optimum, _ := strconv.ParseFloat(digits, 64)
		paths, _ := filepath.Glob(filepath.Join(dir, name+".*tsp"))
		var r reader
		if _, err := r.parse(name, read(t, paths[0]), network.Options{}); err != nil {
			t.Fatal(err)
		}
		check := func(what string, got, want float64) {
			if checked++; got != want {
				t.Errorf("%s: %s is %v long, want %v", name, what, got, want)
			}
		}

		order := make([]int32, r.cities.Cities())
		for i := range order {
			order[i] = int32(i)
		}
		if want, ok := inOrder[name]; ok {
			check("the tour in order", r.cities.Length(order), want)
		}
		if len(order) <= mostExact {
			check("the exact tour", exact.ShortestTour(r.cities), optimum)
		}
		if text, err := os.ReadFile(filepath.Join(dir, name+".opt.tour")); err == nil {
			_, tour, _ := strings.Cut(string(text), "TOUR_SECTION")
			for i, word := range strings.Fields(tour)[:len(order)] {
				city, _ := strconv.Atoi(word)
				order[i] = int32(city - 1)
			}
			check("the published tour", r.cities.Length(order), optimum)
		}
	}
	if checked < 10 {
		t.Errorf("only %d lengths were checked", checked)
	}
}

func TestWeightFormats(t *testing.T) {
	for format, weights := range map[string]string{
		"FULL_MATRIX": "9 1 2 3\n1 9 4 5 2 4 9 6\n3 5 6 9",
		"UPPER_ROW":   "1 2 3 4 5 6", "LOWER_COL": "1 2 3 4 5 6", "LOWER_ROW": "1 2 4 3 5 6", "UPPER_COL": "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0", "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		_, p, err := parseTSPLIB("f", fmt.Sprintf("DIMENSION:4\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s", format, weights))
		if err != nil {
			t.Fatal(err)
		}
		got := []float64{p.Distance(0, 1), p.Distance(2, 0), p.Distance(0, 3), p.Distance(2, 1), p.Distance(1, 3), p.Distance(3, 2)}
		if !slices.Equal(got, []float64{1, 2, 3, 4, 5, 6}) || !p.Symmetric() {
			t.Errorf("%s: got %v", format, got)
		}
	}
}

func TestTSPLIBErrors(t *testing.T) {
	const good = "NAME: a\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n"
	for _, c := range []struct{ old, flaw, want string }{
		{"TYPE: TSP", "TYPE: CVRP", `f:2: the TYPE is "CVRP"`},
		{"DIMENSION: 3", "DIMENSION: 4", "f:5: the section has 3 cities, and the DIMENSION is 4"},
		{"DIMENSION: 3", "DIMENSION: 99999999", "f:3: 99999999 cities are more than the limit"},
		{"DIMENSION: 3\n", "", "f: the file has no DIMENSION"},
		{"EUC_2D", "SPECIAL", `f:4: the distances of the weight type "SPECIAL" are not known`},
		{"EUC_2D", "EUC_3D", "f:6: expected a city's number and 3 coordinates"},
		{"EUC_2D", "EXPLICIT", "f: the file has no EDGE_WEIGHT_FORMAT"},
		{"2 3 0", "2 3,5 0", `f:7: "3,5" is no number`},
		{"2 3 0", "2 NaN 0", `f:7: "NaN" is no number`},
		{"2 3 0", "1 3 0", "f:7: city 1 is also on line 6"},
		{"2 3 0", "two 3 0", "f:7: expected numbers or a keyword"},
		{"EOF", "FIXED_EDGES_SECTION\n1 2\n-1", "f:9: a tour cannot be bound"},
	} {
		var r reader
		if _, err := r.parse("f", strings.Replace(good, c.old, c.flaw, 1), network.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q: got %v, want %s", c.flaw, err, c.want)
		}
	}
}

func TestHeldKarpEqualsEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 7).Draw(t, "cities")
		p, err := tsp.FromMatrix(n, rapid.SliceOfN(rapid.Map(rapid.IntRange(0, 50), func(v int) float64 { return float64(v) }), n*n, n*n).Draw(t, "matrix"))
		if err != nil {
			t.Fatal(err)
		}
		shortest := math.Inf(1)
		var extend func(order []int32)
		extend = func(order []int32) {
			if len(order) == n {
				shortest = min(shortest, p.Length(order))
			}
			for city := range int32(n) {
				if !slices.Contains(order, city) {
					extend(append(order, city))
				}
			}
		}
		extend([]int32{0})
		if got := exact.ShortestTour(p); got != shortest {
			t.Fatalf("got %v, want %v", got, shortest)
		}
	})
}
