package topology

import (
	"fmt"
	"strconv"
	"strings"
)

// Parse refuses topologies that would exhaust memory before the first
// generation. Links are counted at both ends.
const (
	maxCells = 1 << 22
	maxLinks = 1 << 25
)

// Parse returns the topology that a specification names: "torus:WxH",
// "moore:WxH", "ring:N" or "complete:N".
func Parse(spec string) (Topology, error) {
	kind, size, _ := strings.Cut(strings.ToLower(spec), ":")
	var t Topology
	switch kind {
	case "torus", "moore":
		w, h, _ := strings.Cut(size, "x")
		torus := Torus{dimension(w), dimension(h)}
		if torus.Width == 0 || torus.Height == 0 {
			return nil, fmt.Errorf("%q needs a width and a height from 1 to %d, as in %s:10x10", spec, maxCells, kind)
		}
		if torus.Width > maxCells/torus.Height {
			return nil, fmt.Errorf("%q has more than the limit of %d cells; make it smaller", spec, maxCells)
		}
		if t = torus; kind == "moore" {
			t = Moore(torus)
		}
	case "ring", "complete":
		n := dimension(size)
		if n == 0 {
			return nil, fmt.Errorf("%q needs a number of cells from 1 to %d, as in %s:20", spec, maxCells, kind)
		}
		if t = Ring(n); kind == "complete" {
			t = Complete(n)
		}
	default:
		return nil, fmt.Errorf("unknown topology %q; use torus:WxH, moore:WxH, ring:N or complete:N", spec)
	}
	if len(t.Neighbours(0)) > maxLinks/t.Len() {
		return nil, fmt.Errorf("%q has more than the limit of %d links; make it smaller", spec, maxLinks/2)
	}
	return t, nil
}

// dimension returns the number that s stands for, or 0 if it is out of range.
func dimension(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil || n < 1 || n > maxCells {
		return 0
	}
	return n
}
