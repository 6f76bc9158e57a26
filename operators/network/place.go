package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A Place is a node's longitude and latitude in degrees, or else where it is on a plane.
type Place struct{ X, Y float64 }

func (p Place) onEarth() bool { return math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90 }

// setPlaces replaces the nodes' places by those in two columns of a table. The units are empty if nothing says them.
func (n *Network) setPlaces(t *Table, nodes []int, columns [2]int, units string) {
	x, y := t.numbers(columns[0]), t.numbers(columns[1])
	places := make([]Place, len(nodes))
	for i := range n.Nodes {
		n.Nodes[i].At = nil
	}
	n.placeFlaws = make(map[int]string)
	for row, node := range nodes {
		at := Place{x.Values[row], y.Values[row]}
		first, second := t.cell(columns[0], row), t.cell(columns[1], row)
		switch {
		case math.Abs(at.X)+math.Abs(at.Y) <= maxValue && (units != degrees || t.microdegrees || at.onEarth()):
			places[row], n.Nodes[node].At = at, &places[row]
		case isGap(first) && isGap(second):
		case !isNumber(first) || !isNumber(second) || !math.IsNaN(at.X+at.Y):
			n.placeFlaws[node] = fmt.Sprintf("has the %s %.20q and the %s %.20q in %s:%d, which is no place; correct them", x.Name, first, y.Name, second, t.Name, t.Lines[row])
		default:
			n.placeFlaws[node] = fmt.Sprintf("is at %q, %q in %s:%d, which can be read in two ways; give --decimal . or --decimal ,", first, second, t.Name, t.Lines[row])
		}
	}

	if t.microdegrees && areMicrodegrees(places, units) {
		for i, p := range places {
			places[i] = p.fromMicrodegrees()
		}
		n.Degrees = true
		n.notef("coordinates are taken as millionths of a degree; if they are not, give --coordinates plane")
		return
	}
	// Whole numbers are a grid's, and all within 5 of 0 would be at sea.
	fractions := slices.ContainsFunc(places, func(p Place) bool { return p.X != math.Floor(p.X) || p.Y != math.Floor(p.Y) })
	ashore := slices.ContainsFunc(places, func(p Place) bool { return max(math.Abs(p.X), math.Abs(p.Y)) > 5 })
	n.settleUnits(units, fractions && ashore)
}

func (p Place) fromMicrodegrees() Place { return Place{p.X / 1e6, p.Y / 1e6} }

// areMicrodegrees reports whether places can be millionths of a degree, and the units or their size suggest so.
func areMicrodegrees(places []Place, units string) bool {
	if units == plane || slices.ContainsFunc(places, func(p Place) bool { return !p.fromMicrodegrees().onEarth() }) {
		return false
	}
	return units == degrees || slices.ContainsFunc(places, func(p Place) bool { return math.Abs(p.X) > 1e6 })
}

// settleUnits takes the places for degrees if they can be, and if the units say so or else that is likely.
func (n *Network) settleUnits(units string, likely bool) {
	possible := !slices.ContainsFunc(n.Nodes, func(node Node) bool { return node.At != nil && !node.At.onEarth() })
	n.Degrees = possible && (units == degrees || units == "" && likely)
	switch {
	case units == plane || units == degrees && possible || !slices.ContainsFunc(n.Nodes, placed):
	case !possible:
		n.notef("coordinates are too large to be degrees, and are taken to be on a plane")
	case n.Degrees:
		n.notef("coordinates are taken as degrees; if they are not, give --coordinates plane")
	default:
		n.notef("coordinates are taken to be on a plane; if they are longitudes and latitudes, give --coordinates degrees")
	}
}

func placed(node Node) bool { return node.At != nil }

// Placed returns the number of nodes that have coordinates.
func (n *Network) Placed() (nodes int) {
	for _, node := range n.Nodes {
		if placed(node) {
			nodes++
		}
	}
	return nodes
}

// estimatePlaces returns each node's place. One without is at the mean of its neighbours, as far as links lead to any.
func (n *Network) estimatePlaces() []*Place {
	places, near := make([]*Place, len(n.Nodes)), make(map[int][]int)
	var queue []int
	for i, node := range n.Nodes {
		places[i] = node.At
		if placed(node) {
			queue = append(queue, i)
		}
	}
	for _, l := range n.Links {
		if l.From != l.To && (places[l.From] == nil || places[l.To] == nil) {
			near[l.From] = append(near[l.From], l.To)
			near[l.To] = append(near[l.To], l.From)
		}
	}
	known := len(queue)
	for i := 0; i < len(queue); i++ {
		for _, other := range near[queue[i]] {
			if places[other] == nil {
				places[other] = new(*places[queue[i]])
				queue = append(queue, other)
			}
		}
	}
	for range 100 {
		for _, node := range queue[known:] {
			var mean Place
			for _, other := range near[node] {
				dx := places[other].X - places[node].X
				if n.Degrees {
					dx = math.Remainder(dx, 360) // the short way round
				}
				mean = Place{mean.X + dx/float64(len(near[node])), mean.Y + places[other].Y/float64(len(near[node]))}
			}
			*places[node] = Place{places[node].X + mean.X, mean.Y}
		}
	}
	return places
}

// whyUnplaced finishes a sentence about a node that has no place.
func (n *Network) whyUnplaced(node int) string {
	return cmp.Or(n.placeFlaws[node], "has no coordinates; give them with --nodes, use another column such as hops, or give --unplaced close or --unplaced estimate")
}
