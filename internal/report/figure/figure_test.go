package figure

import (
	"bytes"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func gridLinks(t *testing.T, width, height int) (links [][2]int) {
	net, err := network.Grid(width, height, operators.NewRand(1))
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range net.Links {
		links = append(links, [2]int{l.From, l.To})
	}
	return links
}

func TestGridIsLaidOutRowByRow(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {2, 7}, {7, 2}, {5, 5}, {40, 23}} {
		width, height := size[0], size[1]
		links := gridLinks(t, width, height)
		for node, at := range layOut(graphOf(width*height, slices.Concat(links, links))) {
			if want := (r2.Vec{X: float64(node % width), Y: float64(-node / width)}); at != want {
				t.Fatalf("%v: node %d is at %v, want %v", size, node, at, want)
			}
		}
	}
}

func TestOtherGraphsAreNoGrid(t *testing.T) {
	links := gridLinks(t, 6, 6)
	inner := slices.Index(links, [2]int{14, 15})
	for name, g := range map[string][][2]int{
		"a link more": append(slices.Clone(links), [2]int{8, 27}),
		"a link less": slices.Delete(slices.Clone(links), inner, inner+1),
		"one moved":   slices.Replace(slices.Clone(links), inner, inner+1, [2]int{8, 27}),
	} {
		if onGrid(graphOf(36, g)) != nil {
			t.Errorf("with %s it is taken for a grid", name)
		}
	}
	if onGrid(graphOf(42, links)) != nil {
		t.Error("with nodes that have no links it is taken for a grid")
	}
}

func TestOnlyLinesThatHideEachOtherGetPanels(t *testing.T) {
	line := func(name string, level, band float64) Series {
		s := Series{Name: name}
		for x := range 50 {
			y := level + float64(x)
			s.X, s.Y = append(s.X, float64(x)), append(s.Y, y)
			s.Low, s.High = append(s.Low, y-band), append(s.High, y+band)
		}
		return s
	}
	for _, c := range []struct {
		name   string
		series []Series
		panels bool
	}{
		{"apart", []Series{line("a", 0, 2), line("b", 10, 2), line("c", 20, 2)}, false},
		{"two bands", []Series{line("a", 0, 20), line("b", 10, 20)}, false},
		{"three bands", []Series{line("a", 0, 20), line("b", 10, 20), line("c", 20, 20)}, true},
		{"one line", []Series{line("a", 0, 0), line("b", 0.1, 0)}, true},
	} {
		svg := Chart(Axis{Name: "x"}, Axis{Name: "y"}, c.series...).SVG()
		if got := bytes.Contains(svg, []byte("other panels")); got != c.panels {
			t.Errorf("%s: panels is %v", c.name, got)
		}
	}
}

func TestHeatOpensOnStructure(t *testing.T) {
	const plain, patches, noise = "0000000000000000", "0000000011111111", "0011010011001011"
	for _, c := range []struct {
		first, second []string
		want          View
	}{
		{[]string{noise, patches, plain}, []string{plain, plain, noise}, View{0, 1}},
		{[]string{patches, patches, patches}, []string{plain, plain, plain}, View{0, 2}},
		{[]string{plain, plain, plain}, []string{patches, plain, plain}, View{1, 0}},
		{[]string{plain, plain, plain}, []string{plain, plain, plain}, View{0, 2}},
	} {
		values := func(digits string) (all []history.Value) {
			for _, digit := range digits {
				all = append(all, history.Value(digit-'0'))
			}
			return all
		}
		var frames []history.Frame
		for i := range c.first {
			frames = append(frames, history.Frame{Generation: i, States: [][]history.Value{values(c.first[i]), values(c.second[i])}})
		}
		lattice := history.Lattice{Width: 4, Columns: 4, Stride: 1, Fields: []history.Field{{Name: "first"}, {Name: "second"}}}
		if got := NewHeat(lattice, nil, frames, nil, 1000).Opening; got != c.want {
			t.Errorf("%q and %q open on %v, want %v", c.first, c.second, got, c.want)
		}
	}
}
