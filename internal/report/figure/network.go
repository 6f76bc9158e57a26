package figure

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A Trail is a solution on a network.
type Trail struct {
	Name string
	// Links holds the amount on each of its links, by the indices of their ends. A larger one is drawn thicker.
	Links map[[2]int]float64
	Ends  []int
}

// A drawing is the part of a network that is drawn.
type drawing struct {
	net    *network.Network
	nodes  []int
	links  [][2]int // in the background
	places []r2.Vec // by the network's index
	around float64  // the x once around the globe, or 0 unless the places are degrees
}

// Network draws solutions on a network, or on the part around them if it is large. Nodes are at
// their coordinates if all have some.
func Network(net *network.Network, trails ...Trail) Figure {
	d := newDrawing(net, trails)
	if len(d.nodes) == 0 {
		return Figure{}
	}
	var keys []key
	for i, t := range trails {
		ink, _ := colour(i)
		keys = append(keys, key{t.Name, &plotter.Line{LineStyle: draw.LineStyle{Color: ink, Width: 2}}})
	}
	return withLegend(vg.Point{X: width, Y: height * 1.2}, func(c draw.Canvas) { d.draw(c, trails) }, keys)
}

func (t Trail) sorted() [][2]int {
	return slices.SortedFunc(maps.Keys(t.Links), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
}

func graphOf(nodes int, links [][2]int) topology.Graph {
	g := make(topology.Graph, nodes)
	for _, l := range links {
		g[l[0]], g[l[1]] = append(g[l[0]], l[1]), append(g[l[1]], l[0])
	}
	return g
}

func newDrawing(net *network.Network, trails []Trail) drawing {
	const mostNodes, mostLinks = 10_000, 20_000
	d := drawing{net: net, places: make([]r2.Vec, len(net.Nodes))}
	var all, chosen [][2]int
	var used []int
	for _, l := range net.Links {
		all = append(all, [2]int{min(l.From, l.To), max(l.From, l.To)})
	}
	for _, t := range trails {
		for _, l := range t.sorted() {
			chosen, used = append(chosen, l), append(used, l[0], l[1])
		}
		used = append(used, t.Ends...)
	}
	whole := graphOf(len(net.Nodes), all)
	distances, reached := whole.Distances(used...)
	index := make(map[int]int)
	for _, node := range reached {
		if distances[node] == 0 || len(d.nodes) < mostNodes {
			index[node], d.nodes = len(d.nodes), append(d.nodes, node)
		}
	}
	slices.SortFunc(all, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	d.links = slices.DeleteFunc(slices.Compact(all), func(l [2]int) bool {
		_, first := index[l[0]]
		_, second := index[l[1]]
		return !first || !second
	})

	// Where most pairs are linked, as a design's candidates are, hops along all links say nothing.
	shaping := slices.Clone(d.links)
	if n := len(d.nodes); 4*len(shaping) > n*(n-1) && len(trails[0].Ends) == 0 || len(shaping) == 0 {
		shaping = chosen
	}
	for i, l := range shaping {
		shaping[i] = [2]int{index[l[0]], index[l[1]]}
	}
	d.place(whole, shaping)
	d.links = d.links[:min(len(d.links), mostLinks)]
	return d
}

// place puts the nodes at their coordinates, or in the grid that the whole network is, or else by some links between those that are drawn.
func (d *drawing) place(whole topology.Graph, links [][2]int) {
	if slices.ContainsFunc(d.nodes, func(node int) bool { return d.net.Nodes[node].At == nil }) {
		if grid := onGrid(whole); grid != nil {
			d.places = grid
			return
		}
		for i, at := range layOut(graphOf(len(d.nodes), links)) {
			d.places[d.nodes[i]] = at
		}
		return
	}
	latitude := 0.0
	for _, node := range d.nodes {
		latitude += d.net.Nodes[node].At.Y / float64(len(d.nodes))
	}
	if d.net.Degrees {
		d.around = 360 * math.Cos(latitude*math.Pi/180)
	}
	for _, node := range d.nodes {
		if d.places[node] = r2.Vec(*d.net.Nodes[node].At); d.net.Degrees {
			d.places[node].X *= d.around / 360
		}
	}
}

// lines returns that of a link, or its two halves if the short way leaves the map at one side and comes back at the other.
func (d drawing) lines(link [2]int, fit func(r2.Vec) vg.Point) [][]vg.Point {
	from, to := d.places[link[0]], d.places[link[1]]
	way := r2.Sub(to, from)
	if d.around == 0 || math.Abs(way.X) <= d.around/2 {
		return [][]vg.Point{{fit(from), fit(to)}}
	}
	half := r2.Vec{X: math.Remainder(way.X, d.around) / 2, Y: way.Y / 2}
	return [][]vg.Point{{fit(from), fit(r2.Add(from, half))}, {fit(r2.Sub(to, half)), fit(to)}}
}

// fit returns where each place is on a canvas.
func (d drawing) fit(c draw.Canvas) func(r2.Vec) vg.Point {
	least, most := d.places[d.nodes[0]], d.places[d.nodes[0]]
	for _, node := range d.nodes {
		p := d.places[node]
		least, most = r2.Vec{X: min(least.X, p.X), Y: min(least.Y, p.Y)}, r2.Vec{X: max(most.X, p.X), Y: max(most.Y, p.Y)}
	}
	middle, span := r2.Scale(0.5, r2.Add(least, most)), r2.Sub(most, least)
	shrink := max(span.X/float64(c.Size().X-50), span.Y/float64(c.Size().Y-24), 1e-300)
	return func(place r2.Vec) vg.Point {
		p := r2.Sub(place, middle)
		return c.Center().Add(vg.Point{X: vg.Length(p.X / shrink), Y: vg.Length(p.Y / shrink)})
	}
}

func (d drawing) draw(c draw.Canvas, trails []Trail) {
	const mostNamed = 50
	fit := d.fit(c)
	var background vg.Path
	for _, l := range d.links {
		for _, line := range d.lines(l, fit) {
			background.Move(line[0])
			background.Line(line[1])
		}
	}
	c.SetLineStyle(draw.LineStyle{Color: color.Gray{Y: 205}, Width: 0.5})
	c.Stroke(background)

	named := d.nodes
	if len(named) > mostNamed {
		named = trails[0].Ends[:min(len(trails[0].Ends), mostNamed)]
	}
	for i, t := range trails {
		ink, _ := colour(i)
		greatest := 0.0
		for _, amount := range t.Links {
			greatest = max(greatest, amount)
		}
		// Later trails are thinner, so that the earlier ones show where they share a link.
		for _, l := range t.sorted() {
			thickness := 0.6 + 1.6*float64(len(trails)-i)*t.Links[l]/greatest
			c.StrokeLines(draw.LineStyle{Color: ink, Width: vg.Length(thickness)}, d.lines(l, fit)...)
		}
	}
	style := lettering(7)
	style.XAlign = text.XCenter
	for _, node := range named {
		dot := draw.GlyphStyle{Color: color.Gray{Y: 70}, Radius: 1.6, Shape: draw.CircleGlyph{}}
		if slices.Contains(trails[0].Ends, node) {
			dot.Color, dot.Radius = color.Black, 3
		}
		at := fit(d.places[node])
		c.DrawGlyph(dot, at)
		c.FillText(style, at.Add(vg.Point{Y: 3}), label(cmp.Or(d.net.Nodes[node].Label, d.net.Nodes[node].Name)))
	}
}
