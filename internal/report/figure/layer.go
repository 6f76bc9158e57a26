package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/palette/moreland"

	"github.com/vicinity-evo/vicinity/internal/history"
)

// A Layer is one way to colour the cells.
type Layer struct {
	Name    string   `json:"name"`
	Pixels  []byte   `json:"pixels"`  // by frame and then by cell, an index into the palette
	Palette []byte   `json:"palette"` // red, green and blue
	Legend  []Swatch `json:"legend"`
	// Labels words the values that have each colour of the palette. If those are many, Values may have each
	// pixel's own, as four bytes of a little-endian float.
	Labels []string `json:"labels"`
	Values []byte   `json:"values,omitempty"`
}

// A Swatch says what a colour of the palette means.
type Swatch struct {
	Index int    `json:"index"`
	Label string `json:"label"`
}

func (l *Layer) addColour(c color.Color) {
	r, g, b, _ := c.RGBA()
	l.Palette = append(l.Palette, byte(r>>8), byte(g>>8), byte(b>>8))
}

// A scale has so many shades, of which its legend shows so many.
const shades, swatches = 128, 5

// viridis returns the shades of the scale by Smith and van der Walt, from dark to light.
func viridis() []color.Color {
	// These grow lighter, as NewLuminance requires.
	scale, _ := moreland.NewLuminance([]color.Color{rgb(0x440154), rgb(0x3b528b), rgb(0x21918c), rgb(0x5ec962), rgb(0xfde725)})
	return scale.Palette(shades).Colors()
}

// valueLayer colours a value by its rank among all that occur, since on a linear scale the first
// generations would take up every colour. The best is the lightest.
func valueLayer(name string, values []history.Value, maximise bool) Layer {
	const infeasible = shades
	l := Layer{Name: name, Labels: make([]string, shades+1)}
	l.Labels[infeasible] = "infeasible"
	for _, c := range slices.Backward(viridis()) {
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
	for first, last := 0, 0; first < len(levels); first = last + 1 {
		last = first
		for last+1 < len(levels) && shade(last+1) == shade(first) {
			last++
		}
		l.Labels[shade(first)] = number(float64(levels[first]), 7)
		if last > first {
			l.Labels[shade(first)] += " to " + number(float64(levels[last]), 7)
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
	const minors = 8
	l, held := Layer{Name: history.Lineage}, make(map[int32]int)
	for _, f := range frames {
		for _, founder := range f.Founders {
			held[founder]++
		}
	}
	leaders := slices.SortedFunc(maps.Keys(held), func(a, b int32) int { return cmp.Or(held[b]-held[a], cmp.Compare(a, b)) })
	leaders = leaders[:min(len(leaders), len(colours))]
	for i, founder := range leaders {
		l.addColour(colours[i])
		l.Labels = append(l.Labels, fmt.Sprint("cell ", founder))
		l.Legend = append(l.Legend, Swatch{i, l.Labels[i]})
	}
	for i := range minors {
		l.addColour(color.Gray{Y: uint8(170 + 10*i)})
		l.Labels = append(l.Labels, "a minor one")
	}
	if len(held) > len(leaders) {
		l.Legend = append(l.Legend, Swatch{len(leaders) + minors/2, "others"})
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
