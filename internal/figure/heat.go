package figure

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/vicinity-evo/vicinity/internal/history"
)

// A Heat is a lattice through time, with a byte for each cell. A page's script draws its JSON form.
type Heat struct {
	Width       int     `json:"width"`
	Cells       int     `json:"cells"`
	Generations []int   `json:"generations"` // by frame
	Evaluations []int   `json:"evaluations"`
	Layers      []Layer `json:"layers"`
}

// A Layer is one way to colour the cells.
type Layer struct {
	Name    string   `json:"name"`
	Pixels  []byte   `json:"pixels"`  // by frame and then by cell, an index into the palette
	Palette []byte   `json:"palette"` // red, green and blue
	Legend  []Swatch `json:"legend"`
}

// A Swatch says what a colour of the palette means.
type Swatch struct {
	Index int    `json:"index"`
	Label string `json:"label"`
}

// NewHeat colours a history's frames by each objective and by lineage. It leaves frames out to take
// about the given bytes. Maximised names the objective of which more is better, if there is one.
func NewHeat(h history.History, maximised string, size int) Heat {
	frames, cells := h.Frames, len(h.Frames[0].Founders)
	if most := max(size/cells/(len(h.Lattice.Objectives)+1), 5); len(frames) > most {
		frames = make([]history.Frame, most)
		for i := range frames {
			frames[i] = h.Frames[i*(len(h.Frames)-1)/(most-1)]
		}
	}
	heat := Heat{Width: h.Lattice.Width, Cells: cells}
	for _, f := range frames {
		heat.Generations, heat.Evaluations = append(heat.Generations, f.Generation), append(heat.Evaluations, f.Evaluations)
	}
	for k, name := range h.Lattice.Objectives {
		var values []history.Value
		for _, f := range frames {
			values = append(values, f.Values[k]...)
		}
		heat.Layers = append(heat.Layers, valueLayer(name, values, name == maximised))
	}
	heat.Layers = append(heat.Layers, lineageLayer(frames))
	return heat
}

func (l *Layer) addColour(c color.Color) {
	r, g, b, _ := c.RGBA()
	l.Palette = append(l.Palette, byte(r>>8), byte(g>>8), byte(b>>8))
}

// valueLayer colours a value by its rank among all that occur, since on a linear scale the first
// generations would take up every colour. The best is the lightest.
func valueLayer(name string, values []history.Value, maximise bool) Layer {
	const shades, infeasible, swatches = 128, 128, 5
	l := Layer{Name: name}
	// These lie on viridis, by Smith and van der Walt. They grow lighter, as NewLuminance requires.
	scale, _ := moreland.NewLuminance([]color.Color{rgb(0x440154), rgb(0x3b528b), rgb(0x21918c), rgb(0x5ec962), rgb(0xfde725)})
	for _, c := range slices.Backward(scale.Palette(shades).Colors()) {
		l.addColour(c)
	}
	l.addColour(color.Gray{Y: 200})

	isNaN := func(v history.Value) bool { return math.IsNaN(float64(v)) }
	better := func(a, b history.Value) int {
		if maximise {
			a, b = b, a
		}
		return cmp.Compare(a, b)
	}
	levels := slices.DeleteFunc(slices.Clone(values), isNaN)
	slices.SortFunc(levels, better)
	levels = slices.Compact(levels)
	shade := func(rank int) int { return rank * (shades - 1) / max(len(levels)-1, 1) }
	for _, v := range values {
		if rank, ok := slices.BinarySearchFunc(levels, v, better); ok {
			l.Pixels = append(l.Pixels, byte(shade(rank)))
		} else {
			l.Pixels = append(l.Pixels, infeasible)
		}
	}
	for i, n := 0, min(len(levels), swatches); i < n; i++ {
		rank := i * (len(levels) - 1) / max(n-1, 1)
		l.Legend = append(l.Legend, Swatch{shade(rank), number(float64(levels[rank]), 5)})
	}
	if slices.ContainsFunc(values, isNaN) {
		l.Legend = append(l.Legend, Swatch{infeasible, "infeasible"})
	}
	return l
}

// lineageLayer has a colour for each of the few lineages that have held the most cells, and greys for the rest.
func lineageLayer(frames []history.Frame) Layer {
	const greys = 8
	l, held := Layer{Name: "lineage"}, make(map[int32]int)
	for _, f := range frames {
		for _, founder := range f.Founders {
			held[founder]++
		}
	}
	leaders := slices.SortedFunc(maps.Keys(held), func(a, b int32) int { return cmp.Or(held[b]-held[a], cmp.Compare(a, b)) })
	leaders = leaders[:min(len(leaders), len(colours))]
	for i, founder := range leaders {
		l.addColour(colours[i])
		l.Legend = append(l.Legend, Swatch{i, fmt.Sprint("cell ", founder)})
	}
	for i := range greys {
		l.addColour(color.Gray{Y: uint8(170 + 10*i)})
	}
	if len(held) > len(leaders) {
		l.Legend = append(l.Legend, Swatch{len(leaders) + greys/2, "others"})
	}
	for _, f := range frames {
		for _, founder := range f.Founders {
			i := slices.Index(leaders, founder)
			if i < 0 {
				i = len(leaders) + int(uint32(founder)*2654435761>>29)
			}
			l.Pixels = append(l.Pixels, byte(i))
		}
	}
	return l
}

func (l Layer) colour(index int) color.NRGBA {
	return color.NRGBA{l.Palette[3*index], l.Palette[3*index+1], l.Palette[3*index+2], 255}
}

// image returns a frame, enlarged so that a viewer does not blur it.
func (h Heat) image(l Layer, frame int) image.Image {
	rows := (h.Cells + h.Width - 1) / h.Width
	across, down := max(256/h.Width, 1), max(256/rows, 1)
	img := image.NewNRGBA(image.Rect(0, 0, h.Width*across, rows*down))
	for cell, index := range l.Pixels[frame*h.Cells:][:h.Cells] {
		for k := range across * down {
			img.SetNRGBA(cell%h.Width*across+k%across, cell/h.Width*down+k/across, l.colour(int(index)))
		}
	}
	return img
}

// Snapshots draws the first layer and the last at a few generations.
func (h Heat) Snapshots() Figure {
	const most, side, gap, heading, legend = 5, 96, 6, 14, 90
	n, layers := min(len(h.Generations), most), []Layer{h.Layers[0], h.Layers[len(h.Layers)-1]}
	size := vg.Point{X: vg.Length(n*(side+gap) + legend + 12), Y: 2*(side+gap) + heading + 6}
	return Figure{size, func(c draw.Canvas) {
		style := lettering(9)
		style.YAlign = text.YTop
		for row, l := range layers {
			at := vg.Point{X: c.Min.X, Y: c.Max.Y - heading - vg.Length(row*(side+gap))}
			for i := range n {
				frame := i * (len(h.Generations) - 1) / max(n-1, 1)
				c.DrawImage(vg.Rectangle{Min: at.Sub(vg.Point{Y: side}), Max: at.Add(vg.Point{X: side})}, h.image(l, frame))
				if row == 0 {
					c.FillText(style, at.Add(vg.Point{Y: heading}), fmt.Sprint("generation ", h.Generations[frame]))
				}
				at.X += side + gap
			}
			c.FillText(style, at, label(l.Name))
			for _, s := range l.Legend {
				at.Y -= 10.5
				c.SetColor(l.colour(s.Index))
				c.Fill(vg.Rectangle{Min: at.Sub(vg.Point{Y: 10}), Max: at.Add(vg.Point{X: 9, Y: -1})}.Path())
				c.FillText(style, at.Add(vg.Point{X: 13}), s.Label)
			}
		}
	}}
}
