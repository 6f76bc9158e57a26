package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/internal/earth"
)

// Length is the name of the column that is made from coordinates.
const Length = "length"

// addLengths makes the [Length] column anew, unless the file has its own.
func (n *Network) addLengths(opts Options) {
	n.Columns = slices.DeleteFunc(n.Columns, func(c Column) bool { return c.Origin != "" })
	if _, own := n.Column(Length); own || n.Placed()+len(n.placeFlaws) == 0 {
		return
	}
	c := Column{Name: Length, Origin: "length is the straight distance between the nodes, in the unit of their coordinates", Values: make([]float64, len(n.Links))}
	distance := func(a, b Place) float64 {
		return Round(math.Sqrt(float64((a.X-b.X)*(a.X-b.X)) + float64((a.Y-b.Y)*(a.Y-b.Y))))
	}
	if n.Degrees {
		c.Origin = "length is in kilometres along great circles between the nodes"
		distance = func(a, b Place) float64 { return earth.Kilometres(a.X, a.Y, b.X, b.Y) }
	}
	place := func(node int) *Place { return n.Nodes[node].At }
	if opts.Unplaced == "estimate" {
		places := n.estimatePlaces()
		place = func(node int) *Place { return places[node] }
	}

	unknown, zeros := 0, 0
	for i, l := range n.Links {
		if !placed(n.Nodes[l.From]) || !placed(n.Nodes[l.To]) {
			unknown++
		}
		switch from, to := place(l.From), place(l.To); {
		case from != nil && to != nil:
			c.Values[i] = distance(*from, *to)
			if c.Values[i] == 0 && l.From != l.To {
				zeros++
			}
		case opts.Unplaced != "":
			c.Values[i] = math.Inf(1)
		default:
			node := l.From
			if from != nil {
				node = l.To
			}
			c.Values[i] = math.NaN()
			if c.flaw == "" {
				c.flaw = fmt.Sprintf("is unknown, since node %s %s", n.Nodes[node], n.whyUnplaced(node))
			}
		}
	}
	if unknown > 0 {
		c.Origin += fmt.Sprintf("; it is %s for the links at nodes without coordinates, %d of them",
			map[string]string{"": "unknown", "close": "infinite", "estimate": "estimated"}[opts.Unplaced], unknown)
	}
	if zeros > 0 {
		c.Origin += fmt.Sprintf("; it is 0 for the links between nodes in one place, %d of them", zeros)
	}
	n.Columns = slices.Insert(n.Columns, 0, c)
}
