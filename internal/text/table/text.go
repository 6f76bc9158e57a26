package table

import (
	"cmp"
	"slices"
	"strings"
)

// A text is glyphs on one line.
type text []glyph

func (t text) width() (total float64) {
	for _, g := range t {
		total += g.width
	}
	return total
}

// join returns the LaTeX source, with something between the glyphs.
func (t text) join(between string) string {
	sources := make([]string, len(t))
	for i, g := range t {
		sources[i] = g.source
	}
	return strings.Join(sources, between)
}

// trim drops the spaces at the end.
func (t text) trim() text {
	for len(t) > 0 && t[len(t)-1] == space {
		t = t[:len(t)-1]
	}
	return t
}

// words splits the text after each space.
func (t text) words() (words []text) {
	for len(t) > 0 {
		end := slices.Index(t, space) + 1
		if end == 0 {
			end = len(t)
		}
		words = append(words, t[:end])
		t = t[end:]
	}
	return words
}

// wrap returns one or more lines. It breaks them after a space or else after punctuation where it
// can, and otherwise anywhere. Only a line of one glyph can be wider than asked.
func (t text) wrap(width float64) (lines []text) {
	for {
		end := t.lineEnd(width)
		lines = append(lines, t[:end].trim())
		t = t[end:]
		if len(t) == 0 {
			return lines
		}
	}
}

// lineEnd returns the number of glyphs in the first line.
func (t text) lineEnd(width float64) int {
	var used float64
	var afterSpace, afterPunctuation int
	for i, g := range t {
		used += g.width
		switch {
		case g == space:
			afterSpace = i + 1
		case used > width:
			return cmp.Or(afterSpace, afterPunctuation, i, 1)
		case slices.Contains([]string{",", ":", "=", "/", "-", `\_`}, g.source) && used > width/2:
			afterPunctuation = i + 1
		}
	}
	return len(t)
}
