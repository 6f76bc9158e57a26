package topology

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
)

// Larger topologies would exhaust memory before the first generation. Links are
// counted at both ends.
const (
	maxCells = 1 << 22
	maxLinks = 1 << 25
)

// Forms lists some of the specifications that [Parse] takes.
//
// Deprecated: A constant cannot grow. Use [AllForms].
const Forms = "torus:WxH, moore:WxH, ring:N, complete:N, islands:KxN, smallworld:N[:DEGREE[:P]], scalefree:N[:M]"

// AllForms lists the specifications that [Parse] takes.
func AllForms() string {
	return "torus:WxH[:R], moore:WxH[:R], grid:WxH[:R], moore-grid:WxH[:R], ring:N[:R], complete:N, star:N, " +
		"islands:KxN, smallworld:N[:DEGREE[:P]], scalefree:N[:M]"
}

// Parse returns the topology that a specification names, in one of [AllForms]. The seed fixes
// a random one. A grid is a [Lattice] whose edges do not wrap, and R is a lattice's radius. A small world has a
// degree of 4 and a P of 0.1 unless they are given, and a scale-free network an M of 2.
func Parse(spec string, seed uint64) (Topology, error) {
	kind, rest, _ := strings.Cut(strings.ToLower(spec), ":")
	t, err := parse(kind, rest, seed)
	if err != nil {
		return nil, fmt.Errorf("%q: %w", spec, err)
	}
	if _, checked := t.(Graph); !checked && len(t.Neighbours(busiest(t))) > maxLinks/t.Len() {
		return nil, fmt.Errorf("%q: %w", spec, errLinks)
	}
	return t, nil
}

// busiest returns a cell that has about as many neighbours as any.
func busiest(t Topology) int {
	if l, ok := AsLattice(t); ok {
		return l.Height/2*l.Width + l.Width/2
	}
	return 0
}

// ErrUnknown is the error for a specification in none of [AllForms].
var ErrUnknown = errors.New("unknown topology; use one of " + AllForms())

var errLinks = fmt.Errorf("it has more than the limit of %d links; make it smaller", maxLinks/2)

func parse(kind, size string, seed uint64) (Topology, error) {
	switch kind {
	case "torus", "moore", "grid", "moore-grid", "ring":
		return parseLattice(kind, size)
	case "islands":
		count, cells, err := parseArea(kind, size)
		return Islands{count, cells}, err
	case "complete":
		cells, err := parseCount(kind, size)
		return Complete(cells), err
	case "star":
		cells, err := parseCount(kind, size)
		if err != nil {
			return nil, err
		}
		return star(cells)
	case "smallworld", "scalefree":
		return parseRandom(kind, strings.Split(size, ":"), seed)
	}
	return nil, ErrUnknown
}

func parseLattice(kind, text string) (_ Topology, err error) {
	l := Lattice{Height: 1, Radius: 1, Diagonal: strings.HasPrefix(kind, "moore"), Bounded: strings.HasSuffix(kind, "grid")}
	size, radius, wider := strings.Cut(text, ":")
	if kind == "ring" {
		l.Width, err = parseCount(kind, size)
	} else {
		l.Width, l.Height, err = parseArea(kind, size)
	}
	if wider {
		l.Radius = dimension(radius)
	}
	switch {
	case err != nil:
		return nil, err
	case l.Radius == 0:
		return nil, fmt.Errorf("its radius must be a whole number from 1 up, as in %s:%s:2", kind, size)
	case l.Radius > 1 || l.Bounded:
		return l, nil
	case kind == "ring":
		return Ring(l.Width), nil
	case l.Diagonal:
		return Moore{l.Width, l.Height}, nil
	}
	return Torus{l.Width, l.Height}, nil
}

func parseArea(kind, size string) (a, b int, err error) {
	first, second, _ := strings.Cut(size, "x")
	a, b = dimension(first), dimension(second)
	switch {
	case a == 0 || b == 0:
		return 0, 0, fmt.Errorf("it needs two numbers from 1 to %d, as in %s:10x10", maxCells, kind)
	case a > maxCells/b:
		return 0, 0, fmt.Errorf("it has more than the limit of %d cells; make it smaller", maxCells)
	}
	return a, b, nil
}

func parseCount(kind, size string) (int, error) {
	cells := dimension(size)
	if cells == 0 {
		return 0, fmt.Errorf("it needs a number of cells from 1 to %d, as in %s:20", maxCells, kind)
	}
	return cells, nil
}

// star links cell 0 to each of the others.
func star(cells int) (Graph, error) {
	links := make([][2]int, cells-1)
	for i := range links {
		links[i] = [2]int{0, i + 1}
	}
	return New(cells, links)
}

func parseRandom(kind string, given []string, seed uint64) (Topology, error) {
	fields := map[string][]string{"smallworld": {"100", "4", "0.1"}, "scalefree": {"100", "2"}}[kind]
	malformed := fmt.Errorf("it needs a number of cells from 1 to %d, as in %s:100, or in full %[2]s:%s", maxCells, kind, strings.Join(fields, ":"))
	copy(fields, given)
	cells, links := dimension(fields[0]), dimension(fields[1])
	switch {
	case len(given) > len(fields) || cells == 0 || links == 0:
		return nil, malformed
	case links > maxLinks/2/cells:
		return nil, errLinks
	}
	rng := operators.NewRand(seed, math.MaxUint64) // no cell has that number
	if kind == "scalefree" {
		return ScaleFree(cells, links, rng)
	}
	p, err := strconv.ParseFloat(fields[2], 64)
	if err != nil {
		return nil, malformed
	}
	return SmallWorld(cells, links, p, rng)
}

// dimension returns the number that s stands for, or 0 if it is out of range.
func dimension(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil || n < 1 || n > maxCells {
		return 0
	}
	return n
}
