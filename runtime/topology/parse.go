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

// Forms lists the specifications that [Parse] takes.
const Forms = "torus:WxH, moore:WxH, ring:N, complete:N, islands:KxN, smallworld:N[:DEGREE[:P]], scalefree:N[:M]"

// Parse returns the topology that a specification names, in one of the [Forms]. The seed fixes
// a random one. A small world has a degree of 4 and a P of 0.1 unless they are given, and a
// scale-free network an M of 2.
func Parse(spec string, seed uint64) (Topology, error) {
	kind, rest, _ := strings.Cut(strings.ToLower(spec), ":")
	t, err := parse(kind, rest, seed)
	if err != nil {
		return nil, fmt.Errorf("%q: %w", spec, err)
	}
	if _, checked := t.(Graph); !checked && len(t.Neighbours(0)) > maxLinks/t.Len() {
		return nil, fmt.Errorf("%q: %w", spec, errLinks)
	}
	return t, nil
}

// ErrUnknown is the error for a specification in none of the [Forms].
var ErrUnknown = errors.New("unknown topology; use one of " + Forms)

var errLinks = fmt.Errorf("it has more than the limit of %d links; make it smaller", maxLinks/2)

func parse(kind, size string, seed uint64) (Topology, error) {
	switch kind {
	case "torus", "moore", "islands":
		first, second, _ := strings.Cut(size, "x")
		switch a, b := dimension(first), dimension(second); {
		case a == 0 || b == 0:
			return nil, fmt.Errorf("it needs two numbers from 1 to %d, as in %s:10x10", maxCells, kind)
		case a > maxCells/b:
			return nil, fmt.Errorf("it has more than the limit of %d cells; make it smaller", maxCells)
		default:
			return map[string]Topology{"torus": Torus{a, b}, "moore": Moore{a, b}, "islands": Islands{a, b}}[kind], nil
		}
	case "ring", "complete":
		n := dimension(size)
		if n == 0 {
			return nil, fmt.Errorf("it needs a number of cells from 1 to %d, as in %s:20", maxCells, kind)
		}
		return map[string]Topology{"ring": Ring(n), "complete": Complete(n)}[kind], nil
	case "smallworld", "scalefree":
		return parseRandom(kind, strings.Split(size, ":"), seed)
	}
	return nil, ErrUnknown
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
