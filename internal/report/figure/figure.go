// Package figure draws plots with gonum/plot, in colours that colour-blind readers can tell apart.
package figure

import (
	"bytes"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// A Figure can be drawn in any format. The zero one has nothing to show.
type Figure struct {
	size vg.Point
	draw func(draw.Canvas)
}

// The size of a plot, without its legend.
const width, height = 5.2 * vg.Inch, 3.2 * vg.Inch

// Empty reports whether there is nothing to show.
func (f Figure) Empty() bool { return f.draw == nil }

func (f Figure) drawOn(canvas vg.CanvasSizer) {
	const margin = 6
	c := draw.New(canvas)
	c.SetColor(color.White)
	c.Fill(c.Path())
	f.draw(draw.Crop(c, margin, -margin, margin, -margin))
}

// SVG returns the figure as an svg element.
func (f Figure) SVG() []byte {
	canvas := vgsvg.New(f.size.X, f.size.Y)
	f.drawOn(canvas)
	var b bytes.Buffer
	_, _ = canvas.WriteTo(&b) // a buffer cannot fail
	svg := b.Bytes()[max(bytes.Index(b.Bytes(), []byte("<svg")), 0):]
	// The quotes keep these from matching text, in which they are escaped.
	svg = bytes.ReplaceAll(svg, []byte(`"font-family:Liberation Sans;`), []byte(`"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	return bytes.ReplaceAll(svg, []byte(`"data:image/jpg;`), []byte(`"data:image/png;`))
}

// WritePNG writes the figure at 200 dots an inch.
func (f Figure) WritePNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(f.size.X, f.size.Y), vgimg.UseDPI(200))
	f.drawOn(canvas)
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

// colours are those of Okabe and Ito (2008) but black, with the faint yellow last.
var colours = []color.NRGBA{rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0xe69f00), rgb(0xcc79a7), rgb(0x56b4e9), rgb(0xf0e442)}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// colour returns that of the i'th series, and the dashes that tell it from earlier ones of that colour.
func colour(i int) (color.NRGBA, []vg.Length) {
	const dark = 6
	return colours[i%dark], [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {7, 2, 1.5, 2}}[i/dark%4]
}

func lettering(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// label returns a name on one line, shortened if it is long.
func label(name string) string { return shortened(name, 48) }

func shortened(name string, longest int) string {
	runes := []rune(table.OneLine(name))
	if len(runes) > longest {
		runes = slices.Concat(runes[:longest/2], []rune("…"), runes[len(runes)-longest/2:])
	}
	return string(runes)
}

// A key is an entry of a legend.
type key struct {
	name string
	mark plot.Thumbnailer
}

// withLegend returns a figure that has the keys below it. Gonum's own legend covers the data.
func withLegend(size vg.Point, body func(draw.Canvas), keys []key) Figure {
	const line, mark, gap = 13, 18, 12
	style := lettering(9)
	style.YAlign = text.YCenter
	var places []vg.Point
	var at vg.Point
	for _, k := range keys {
		w := mark + 4 + style.Width(label(k.name))
		if at.X == 0 || at.X+w > size.X-2*gap {
			at = vg.Point{Y: at.Y + line}
		}
		places, at.X = append(places, at), at.X+w+gap
	}
	return Figure{size.Add(vg.Point{Y: at.Y}), func(c draw.Canvas) {
		body(draw.Crop(c, 0, 0, at.Y+3, 0))
		for i, k := range keys {
			corner := c.Min.Add(vg.Point{X: gap/2 + places[i].X, Y: at.Y - places[i].Y})
			k.mark.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: mark, Y: 9})}})
			c.FillText(style, corner.Add(vg.Point{X: mark + 4, Y: 4.5}), label(k.name))
		}
	}}
}
