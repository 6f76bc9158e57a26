package figure

import (
	"encoding/binary"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/palette"

	"github.com/vicinity-evo/vicinity/internal/history"
)

// fieldLayer colours the cells by a field of their state.
func fieldLayer(field history.Field, values []history.Value) Layer {
	l := Layer{Name: field.Name}
	switch {
	case field.Vector:
		for i := range history.Patterns {
			l.addColour(hue(i))
			l.Labels = append(l.Labels, "a vector")
		}
	case len(field.Categories) > 0 && len(field.Categories) <= shades:
		l.addCategories(field)
	default:
		l.addNumbers(values)
		return l
	}
	for _, v := range values {
		l.Pixels = append(l.Pixels, byte(min(max(int(v), 0), len(l.Labels)-1)))
	}
	return l
}

// hue returns colours of which any few in a row are far apart.
func hue(i int) color.Color {
	_, turn := math.Modf(float64(i) * math.Phi)
	return palette.HSVA{H: turn, S: 0.45 + 0.2*float64(i%3), V: 0.95 - 0.25*float64(i%2), A: 1}
}

func (l *Layer) addCategories(field history.Field) {
	const mostSwatches = 16
	l.Labels = field.Categories
	for i, name := range field.Categories {
		switch {
		case i < len(field.Colours):
			hex, _ := strconv.ParseUint(strings.TrimPrefix(field.Colours[i], "#"), 16, 32) // which the model's description has passed
			l.addColour(rgb(uint32(hex)))
		case len(field.Categories) <= len(colours):
			l.addColour(colours[i])
		default:
			l.addColour(hue(i))
		}
		if i < mostSwatches {
			l.Legend = append(l.Legend, Swatch{i, name})
		}
	}
}

// levelsOf returns the different values in ascending order, or nil if they are more than a palette tells apart.
func levelsOf(values []history.Value) []history.Value {
	seen := make(map[history.Value]bool)
	for i, v := range values {
		if i > 0 && v == values[i-1] {
			continue
		}
		seen[v] = true
		if len(seen) > shades {
			return nil
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// addNumbers colours values on a linear scale, with the greatest the lightest.
func (l *Layer) addNumbers(values []history.Value) {
	scale := viridis()
	least, most := float64(slices.Min(values)), float64(slices.Max(values))
	shade := func(v history.Value) int {
		if most > least {
			return int(math.Round((float64(v) - least) / (most - least) * (shades - 1)))
		}
		return 0
	}
	levels := levelsOf(values)
	index := func(v history.Value) int {
		i, _ := slices.BinarySearch(levels, v)
		return i
	}
	if levels == nil {
		index = shade
		for i := range shades {
			levels = append(levels, history.Value(least+(most-least)*float64(i)/(shades-1)))
		}
		l.Values, _ = binary.Append(nil, binary.LittleEndian, values) // which are of a fixed size
	}

	for _, v := range levels {
		l.addColour(scale[shade(v)])
		l.Labels = append(l.Labels, number(float64(v), 7))
	}
	for _, v := range values {
		l.Pixels = append(l.Pixels, byte(index(v)))
	}
	for i, n := 0, min(len(levels), swatches); i < n; i++ {
		level := i * (len(levels) - 1) / max(n-1, 1)
		l.Legend = append(l.Legend, Swatch{level, number(float64(levels[level]), 4)})
	}
}
