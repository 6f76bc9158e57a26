package figure

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/vicinity-evo/vicinity/internal/history"
)

// A Heat is the cells through time, with a byte for each. A page's script draws its JSON form.
type Heat struct {
	Width int `json:"width"`
	Cells int `json:"cells"`
	// Columns and Stride are the lattice's, and give a pixel's cell.
	Columns int `json:"columns"`
	Stride  int `json:"stride"`
	// Web, if not nil, has the cells drawn as a graph.
	Web *Web `json:"web,omitempty"`

	Generations []int   `json:"generations"` // by frame
	Evaluations []int   `json:"evaluations"`
	Layers      []Layer `json:"layers"`
	Opening     View    `json:"opening"` // is what a page shows first

	featured []int // the layers of its snapshots
	settled  int   // the last frame of those
}

// NewHeat colours frames by each objective, by lineage and by each field. It leaves frames out to take
// about the given bytes. Maximised says that more is better, for each objective from the first. Web is the
// lattice's, as [NewWeb] returns it.
func NewHeat(l history.Lattice, web *Web, frames []history.Frame, maximised []bool, size int) Heat {
	heat := Heat{Width: l.Width, Cells: frames[0].Cells(), Columns: l.Columns, Stride: l.Stride, Web: web}
	bytesPerCell := len(l.Layers())
	for k := range l.Fields {
		if levelsOf(frames[len(frames)-1].States[k]) == nil {
			bytesPerCell += 4
		}
	}
	frames = spread(frames, max(size/heat.Cells/bytesPerCell, 5))
	for _, f := range frames {
		heat.Generations = append(heat.Generations, f.Generation)
		heat.Evaluations = append(heat.Evaluations, f.Evaluations)
	}
	through := func(of func(history.Frame) []history.Value) (values []history.Value) {
		for _, f := range frames {
			values = append(values, of(f)...)
		}
		return values
	}

	for k, name := range l.Objectives {
		values := through(func(f history.Frame) []history.Value { return f.Values[k] })
		heat.Layers = append(heat.Layers, valueLayer(name, values, k < len(maximised) && maximised[k]))
	}
	if len(l.Objectives) > 0 {
		heat.featured = []int{0, len(heat.Layers)}
		heat.Layers = append(heat.Layers, lineageLayer(frames))
	} else {
		heat.featured = []int{0, 1, 2}[:min(len(l.Fields), 3)]
	}
	for k, field := range l.Fields {
		values := through(func(f history.Frame) []history.Value { return f.States[k] })
		heat.Layers = append(heat.Layers, fieldLayer(field, values))
	}
	heat.chooseFrames()
	return heat
}

// spread returns at most so many of a list, evenly from the first to the last.
func spread[T any](all []T, most int) []T {
	if len(all) <= most {
		return all
	}
	some := make([]T, most)
	for i := range some {
		some[i] = all[i*(len(all)-1)/(most-1)]
	}
	return some
}

func (h Heat) rows() int { return (h.Cells + h.Width - 1) / h.Width }

// picture returns a frame, about so many pixels across, in the layer's palette and then the greys. A lattice is
// enlarged by a whole number, so that a viewer does not blur it.
func (h Heat) picture(l Layer, frame, side int) *image.Paletted {
	pixels := l.Pixels[frame*h.Cells:][:h.Cells]
	if h.Web != nil {
		return h.Web.picture(l.palette(), pixels, side)
	}
	scale := max(side/max(h.Width, h.rows()), 1)
	img := blank(h.Width*scale, h.rows()*scale, l.palette())
	for cell, index := range pixels {
		corner := img.PixOffset(cell%h.Width*scale, cell/h.Width*scale)
		for y := range scale {
			row := img.Pix[corner+y*img.Stride:][:scale]
			for x := range row {
				row[x] = index
			}
		}
	}
	return img
}

// greys is the number of shades, from black to white, with which a picture's palette ends.
const greys = 16

func (l Layer) palette() (p color.Palette) {
	for i := range len(l.Palette) / 3 {
		p = append(p, l.colour(i))
	}
	for i := range greys {
		p = append(p, color.Gray{Y: uint8(255 * i / (greys - 1))})
	}
	return p
}

// grey returns the index of the nearest in a picture's palette.
func grey(p color.Palette, y uint8) uint8 { return uint8(len(p) - greys + (int(y)*(greys-1)+127)/255) }

func blank(width, height int, p color.Palette) *image.Paletted {
	pixels := slices.Repeat([]uint8{grey(p, 255)}, width*height)
	return &image.Paletted{Pix: pixels, Stride: width, Rect: image.Rect(0, 0, width, height), Palette: p}
}

// Snapshots draws the main layers at a few generations, up to that in which the cells have become alike.
func (h Heat) Snapshots() Figure {
	const most, side, gap, heading, legend, mostSwatches = 5, 96, 6, 14, 90, 8
	n := min(h.settled+1, most)
	size := vg.Point{X: vg.Length(n*(side+gap) + legend + 12), Y: vg.Length(len(h.featured)*(side+gap) + heading + 6)}
	return Figure{size, func(c draw.Canvas) {
		style := lettering(9)
		style.YAlign = text.YTop
		for row, k := range h.featured {
			l := h.Layers[k]
			at := vg.Point{X: c.Min.X, Y: c.Max.Y - heading - vg.Length(row*(side+gap))}
			for i := range n {
				frame := i * h.settled / max(n-1, 1)
				img := h.picture(l, frame, 320)
				c.DrawImage(fitted(img.Bounds(), at, side), img)
				if row == 0 {
					c.FillText(style, at.Add(vg.Point{Y: heading}), fmt.Sprint("generation ", h.Generations[frame]))
				}
				at.X += side + gap
			}
			c.FillText(style, at, label(l.Name))
			for _, s := range l.Legend[:min(len(l.Legend), mostSwatches)] {
				at.Y -= 10.5
				swatch := vg.Rectangle{Min: at.Sub(vg.Point{Y: 10}), Max: at.Add(vg.Point{X: 9, Y: -1})}.Path()
				c.SetColor(l.colour(s.Index))
				c.Fill(swatch)
				c.SetLineStyle(draw.LineStyle{Color: color.Gray{Y: 200}, Width: 0.3})
				c.Stroke(swatch)
				c.FillText(style, at.Add(vg.Point{X: 13}), label(s.Label))
			}
		}
	}}
}

// fitted returns the place of a picture in the square below and right of a corner. One that is very narrow is widened.
func fitted(picture image.Rectangle, corner vg.Point, side vg.Length) vg.Rectangle {
	longer := vg.Length(max(picture.Dx(), picture.Dy()))
	across := max(vg.Length(picture.Dx())/longer, 0.25) * side
	down := max(vg.Length(picture.Dy())/longer, 0.25) * side
	return vg.Rectangle{Min: corner.Sub(vg.Point{Y: down}), Max: corner.Add(vg.Point{X: across})}
}
