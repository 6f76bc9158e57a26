package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// A View is one layer of a heat map in one frame.
type View struct {
	Layer int `json:"layer"`
	Frame int `json:"frame"`
}

// chooseFrames has a page open on the last frame that has nearly as much structure as any, in the first layer that
// has some. It has snapshots end once the first layer stays all but plain.
func (h *Heat) chooseFrames() {
	const nearly, faint = 0.75, 0.05
	last := len(h.Generations) - 1
	h.Opening = View{Frame: last}
	h.settled = last
	for k, l := range h.Layers {
		structure := h.structure(l)
		frame, ok := lastAbove(structure, nearly)
		if !ok {
			continue
		}
		h.Opening = View{k, frame}
		if k == 0 {
			fading, _ := lastAbove(structure, faint)
			h.settled = min(fading+1, last)
		}
		return
	}
}

// lastAbove returns the index of the last value that reaches a share of the greatest, unless that is 0.
func lastAbove(values []float64, share float64) (index int, ok bool) {
	most := slices.Max(values)
	for i, v := range slices.Backward(values) {
		if v > 0 && v >= share*most {
			return i, true
		}
	}
	return 0, false
}

// structure returns how much each frame of a layer has to show: the variance of its colours, plus their covariance
// between neighbours. That is 0 for a plain frame, and twice as much for patches as for noise.
func (h Heat) structure(l Layer) []float64 {
	neighbours := h.neighbours()
	all := make([]float64, len(h.Generations))
	offsets := make([]r3.Vec, h.Cells) // of each cell's colour from the mean
	for frame := range all {
		pixels := l.Pixels[frame*h.Cells:][:h.Cells]
		var sum r3.Vec
		for cell, index := range pixels {
			c := l.colour(int(index))
			offsets[cell] = r3.Vec{X: float64(c.R), Y: float64(c.G), Z: float64(c.B)}
			sum = r3.Add(sum, offsets[cell])
		}
		n := float64(h.Cells)
		mean := r3.Vec{X: sum.X / n, Y: sum.Y / n, Z: sum.Z / n}
		var variance, covariance float64
		for cell := range offsets {
			offsets[cell] = r3.Sub(offsets[cell], mean)
			variance += r3.Norm2(offsets[cell]) / n
		}
		for _, pair := range neighbours {
			covariance += r3.Dot(offsets[pair[0]], offsets[pair[1]]) / float64(len(neighbours))
		}
		all[frame] = variance + math.Abs(covariance)
	}
	return all
}

// neighbours returns the pairs of cells that the picture joins, or puts one after the other.
func (h Heat) neighbours() (pairs [][2]int) {
	if h.Web != nil {
		return h.Web.Links
	}
	for cell := 1; cell < h.Cells; cell++ {
		pairs = append(pairs, [2]int{cell - 1, cell})
	}
	return pairs
}
