package figure

import (
	"fmt"
	"image"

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
