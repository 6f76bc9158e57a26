package topology_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func TestNeighbours(t *testing.T) {
	for _, c := range []struct {
		spec        string
		cells, cell int
		want        []int
	}{
		{"torus:4x3", 12, 0, []int{1, 3, 4, 8}},
		{"torus:4x3", 12, 6, []int{2, 5, 7, 10}},
		{"torus:2x2", 4, 0, []int{1, 2}},
		{"torus:1x1", 1, 0, nil},
		{"moore:4x4", 16, 0, []int{1, 3, 4, 5, 7, 12, 13, 15}},
		{"moore:2x2", 4, 3, []int{0, 1, 2}},
		{"grid:4x3", 12, 0, []int{1, 4}},
		{"grid:5x1:2", 5, 1, []int{0, 2, 3}},
		{"moore-grid:4x3", 12, 7, []int{2, 3, 6, 10, 11}},
		{"moore-grid:3x2:9", 6, 0, []int{1, 2, 3, 4, 5}},
		{"torus:5x5:2", 25, 12, []int{2, 6, 7, 8, 10, 11, 13, 14, 16, 17, 18, 22}},
		{"torus:5x5:2", 25, 0, []int{1, 2, 3, 4, 5, 6, 9, 10, 15, 20, 21, 24}},
		{"moore:3x2:2", 6, 4, []int{0, 1, 2, 3, 5}},
		{"ring:9:3", 9, 1, []int{0, 2, 3, 4, 7, 8}},
		{"star:4", 4, 0, []int{1, 2, 3}},
		{"star:4", 4, 2, []int{0}},
		{"ring:5", 5, 4, []int{0, 3}},
		{"ring:2", 2, 0, []int{1}},
		{"islands:3x4", 12, 4, []int{3, 5, 6, 7}},
		{"islands:3x4", 12, 5, []int{4, 6, 7}},
		{"islands:3x4", 12, 11, []int{0, 8, 9, 10}},
		{"islands:1x3", 3, 0, []int{1, 2}},
		{"smallworld:10:4:0", 10, 0, []int{1, 2, 8, 9}},
		{"scalefree:2", 2, 0, []int{1}},
		{"complete:4", 4, 2, []int{0, 1, 3}},
	} {
		top, err := topology.Parse(c.spec, 1)
		if err != nil {
			t.Fatal(err)
		}
		if got := top.Neighbours(c.cell); top.Len() != c.cells || !slices.Equal(got, c.want) {
			t.Errorf("%s: %d cells, and cell %d is beside %v; want %d and %v", c.spec, top.Len(), c.cell, got, c.cells, c.want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for spec, want := range map[string]string{
		"grid:3x3:0":            "as in grid:3x3:2",
		"moore-grid:999x999:9":  "limit of 16777216 links",
		"hexagons:3x3":          "use one of torus:WxH",
		"torus:10":              "as in torus:10x10",
		"moore:0x4":             "as in moore:10x10",
		"smallworld:4":          "even degree below its number of cells",
		"smallworld:50:4:2":     "and a probability",
		"smallworld:50:x":       "in full smallworld:100:4:0.1",
		"scalefree:9:2:1":       "in full scalefree:100:2",
		"scalefree:99999:99999": "limit of 16777216 links",
		"islands:2x90000":       "limit of 16777216 links",
		"ring":                  "as in ring:20",
		"ring:-3":               "as in ring:20",
		"torus:100000x100000":   "limit of 4194304 cells",
		"complete:100000":       "limit of 16777216 links",
	} {
		if _, err := topology.Parse(spec, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", spec, err, want)
		}
	}
}

func mustParse(t *testing.T, spec string, seed uint64) topology.Topology {
	t.Helper()
	top, err := topology.Parse(spec, seed)
	if err != nil {
		t.Fatal(err)
	}
	return top
}

func TestShapeAgreesWithFloydWarshall(t *testing.T) {
	for _, spec := range []string{"torus:5x4", "moore:3x7", "ring:9", "complete:6", "islands:4x3", "smallworld:60", "scalefree:60", "scalefree:30:1", "moore-grid:7x4", "torus:7x6:2", "star:9"} {
		top, g := mustParse(t, spec, 1), simple.NewUndirectedGraph()
		n := top.Len()
		for cell := range n {
			for _, other := range top.Neighbours(cell) {
				g.SetEdge(simple.Edge{F: simple.Node(cell), T: simple.Node(other)})
			}
		}
		paths, _ := path.FloydWarshall(g)
		var sum, longest float64
		for pair := range int64(n * n) {
			d := paths.Weight(pair/int64(n), pair%int64(n))
			sum, longest = sum+d, max(longest, d)
		}
		got := topology.Measure(top)
		if got.Links != g.Edges().Len() || got.Diameter != int(longest) || got.MeanPath != sum/float64(n*(n-1)) || got.Sampled != 0 {
			t.Errorf("%s: got %+v, want %d links, a diameter of %v and a mean of %v", spec, got, g.Edges().Len(), longest, sum/float64(n*(n-1)))
		}
	}
}

func TestLargeShapeIsSampled(t *testing.T) {
	lattice := topology.Torus{Width: 100, Height: 60}
	want, got := topology.Measure(lattice), topology.Measure(topology.Of(lattice))
	if got.Sampled == 0 || got.Diameter != 80 || math.Abs(got.MeanPath-want.MeanPath) > 1e-9 {
		t.Errorf("got %+v, want a sample with the figures of %+v", got, want)
	}
}

func TestRandomTopologies(t *testing.T) {
	for _, spec := range []string{"smallworld:1000", "scalefree:1000"} {
		if a := mustParse(t, spec, 1); !reflect.DeepEqual(a, mustParse(t, spec, 1)) || reflect.DeepEqual(a, mustParse(t, spec, 2)) {
			t.Errorf("%s does not follow its seed", spec)
		}
	}
	// The ring that a small world starts from has a mean path of 125.
	if s := topology.Measure(mustParse(t, "smallworld:1000", 1)); s.Links != 2000 || s.MaxDegree > 9 || s.MeanPath < 7 || s.MeanPath > 12 {
		t.Errorf("%+v is no small world", s)
	}
	if s := topology.Measure(mustParse(t, "scalefree:1000", 1)); s.MeanDegree < 3.9 || s.MaxDegree < 40 {
		t.Errorf("%+v has no hubs", s)
	}
}

func TestNewRefuses(t *testing.T) {
	for want, links := range map[string][][2]int{
		"only 2 of its 4 cells can be reached from cell 0, and cell 2 cannot": {{0, 1}, {1, 0}, {2, 3}},
		"from 1 to 1 does not join": {{1, 1}},
		"from 0 to 4 does not join": {{0, 4}},
	} {
		if _, err := topology.New(4, links); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPartitionsAreEvenAndCutFewLinks(t *testing.T) {
	for _, c := range []struct {
		spec            string
		parts, crossing int // at most
	}{
		{"ring:100", 3, 3}, {"islands:6x5", 3, 3}, {"torus:40x6", 4, 24}, {"torus:6x40", 4, 24}, {"torus:32x32", 16, 256},
		{"smallworld:400", 4, 110}, {"complete:3", 5, 3},
	} {
		top := mustParse(t, c.spec, 1)
		parts, owners := topology.Partition(top, c.parts), make(map[int]int)
		for i, cells := range parts {
			for _, cell := range slices.Concat(topology.Tiles(top, cells, 7)...) {
				owners[cell] = i
			}
			if even := top.Len() / len(parts); len(cells) < even || len(cells) > even+1 {
				t.Errorf("%s: a part has %d cells", c.spec, len(cells))
			}
		}
		crossing := 0
		for cell, owner := range owners {
			for _, other := range top.Neighbours(cell) {
				if owners[other] > owner {
					crossing++
				}
			}
		}
		if len(owners) != top.Len() || len(parts) != min(c.parts, top.Len()) || crossing > c.crossing {
			t.Errorf("%s: %d parts have %d cells, and %d links cross", c.spec, len(parts), len(owners), crossing)
		}
	}
}

func TestShapeOfSeveralParts(t *testing.T) {
	g, err := topology.New(6, [][2]int{{0, 1}, {1, 2}, {3, 4}})
	if err == nil {
		t.Error("the topology passed for connected")
	}
	if s := topology.Measure(g); s.Components != 3 || s.Diameter != 2 || s.MeanPath != 1.25 {
		t.Errorf("got %+v, want 3 parts, a diameter of 2 and a mean path of 5/4", s)
	}
}
