package figure

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A Web is cells that are drawn as discs, with their links between them.
type Web struct {
	// Places are by cell, rightwards and downwards in a square from 0 to 1, as is the Radius of a disc.
	Places [][2]float32 `json:"places"`
	Radius float32      `json:"radius"`
	Links  [][2]int     `json:"links"`
	Names  []string     `json:"names,omitempty"`
}

// NewWeb places the cells of a graph at their coordinates, or else by their links. It takes nil to nil.
func NewWeb(g *history.Graph) *Web {
	if g == nil {
		return nil
	}
	var places []r2.Vec
	for _, p := range g.Places {
		places = append(places, r2.Vec{X: p[0], Y: p[1]})
	}
	if places == nil {
		places = layOutParts(graphOf(g.Cells, g.Links))
	}

	radius := min(0.17/math.Sqrt(float64(g.Cells)), 0.03)
	places = centred(places, 1-3*radius)
	if len(g.Links) > 0 {
		// Most links must show between their discs.
		const smallest = 0.004
		lengths := make([]float64, len(g.Links))
		for i, link := range g.Links {
			lengths[i] = r2.Norm(r2.Sub(places[link[0]], places[link[1]]))
		}
		radius = min(radius, max(0.4*stats.Median(lengths), smallest))
	}
	w := &Web{Radius: float32(radius), Links: g.Links, Names: g.Names}
	for _, p := range places {
		round := func(v float64) float32 { return float32(math.Round(1e4*v) / 1e4) }
		w.Places = append(w.Places, [2]float32{round(0.5 + p.X), round(0.5 - p.Y)})
	}
	return w
}

// centred moves and scales places into a square of a size around the origin.
func centred(places []r2.Vec, size float64) []r2.Vec {
	least, most := places[0], places[0]
	for _, p := range places {
		least = r2.Vec{X: min(least.X, p.X), Y: min(least.Y, p.Y)}
		most = r2.Vec{X: max(most.X, p.X), Y: max(most.Y, p.Y)}
	}
	middle := r2.Scale(0.5, r2.Add(least, most))
	span := max(most.X-least.X, most.Y-least.Y, 1e-300)
	for i, p := range places {
		places[i] = r2.Scale(size/span, r2.Sub(p, middle))
	}
	return places
}

// layOutParts gives each part of a graph a square in proportion to its nodes, and puts those on shelves.
func layOutParts(g topology.Graph) []r2.Vec {
	parts := g.Components()
	slices.SortStableFunc(parts, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	shelfWidth := 1.2 * math.Sqrt(float64(len(g)))
	places := make([]r2.Vec, len(g))
	index := make([]int, len(g)) // of each node in its part
	var corner r2.Vec
	shelfHeight := 0.0
	for _, nodes := range parts {
		for i, node := range nodes {
			index[node] = i
		}
		part := make(topology.Graph, len(nodes))
		for i, node := range nodes {
			for _, other := range g[node] {
				part[i] = append(part[i], index[other])
			}
		}
		side := math.Sqrt(float64(len(nodes)))
		if corner.X+side > shelfWidth {
			corner = r2.Vec{Y: corner.Y - shelfHeight}
			shelfHeight = 0
		}
		middle := r2.Add(corner, r2.Vec{X: side / 2, Y: -side / 2})
		for i, p := range centred(layOut(part), side-0.6) {
			places[nodes[i]] = r2.Add(middle, p)
		}
		corner.X += side
		shelfHeight = max(shelfHeight, side)
	}
	return places
}

// picture draws the links in grey, and each cell in its colour of a palette.
func (w *Web) picture(p color.Palette, pixels []byte, side int) *image.Paletted {
	img := blank(side, side, p)
	at := func(cell int) r2.Vec {
		return r2.Scale(float64(side), r2.Vec{X: float64(w.Places[cell][0]), Y: float64(w.Places[cell][1])})
	}
	for _, link := range w.Links {
		from, way := at(link[0]), r2.Sub(at(link[1]), at(link[0]))
		steps := int(max(math.Abs(way.X), math.Abs(way.Y))) + 1
		for step := range steps {
			dot := r2.Add(from, r2.Scale(float64(step)/float64(steps), way))
			img.SetColorIndex(int(dot.X), int(dot.Y), grey(p, 204))
		}
	}
	radius := max(float64(w.Radius)*float64(side), 1.2)
	for _, cell := range rarestLast(pixels) {
		if radius > 3 {
			disc(img, at(cell), radius+0.8, grey(p, 119))
		}
		disc(img, at(cell), radius, pixels[cell])
	}
	return img
}

// rarestLast returns the order in which to draw the cells, so that where discs overlap the rarer colour lies on top.
func rarestLast(pixels []byte) []int {
	var counts [256]int
	cells := make([]int, len(pixels))
	for cell, index := range pixels {
		counts[index]++
		cells[cell] = cell
	}
	slices.SortStableFunc(cells, func(a, b int) int { return cmp.Compare(counts[pixels[b]], counts[pixels[a]]) })
	return cells
}

func disc(img *image.Paletted, centre r2.Vec, radius float64, index uint8) {
	for y := int(centre.Y - radius); y <= int(centre.Y+radius); y++ {
		for x := int(centre.X - radius); x <= int(centre.X+radius); x++ {
			if math.Hypot(float64(x)+0.5-centre.X, float64(y)+0.5-centre.Y) <= radius {
				img.SetColorIndex(x, y, index)
			}
		}
	}
}
