package topology_test

import (
	"slices"
	"strings"
	"testing"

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
		{"ring:5", 5, 4, []int{0, 3}},
		{"ring:2", 2, 0, []int{1}},
		{"complete:4", 4, 2, []int{0, 1, 3}},
	} {
		top, err := topology.Parse(c.spec)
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
		"grid:3x3":            "use torus:WxH",
		"torus:10":            "as in torus:10x10",
		"moore:0x4":           "as in moore:10x10",
		"ring":                "as in ring:20",
		"ring:-3":             "as in ring:20",
		"torus:100000x100000": "limit of 4194304 cells",
		"complete:100000":     "limit of 16777216 links",
	} {
		if _, err := topology.Parse(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", spec, err, want)
		}
	}
}
