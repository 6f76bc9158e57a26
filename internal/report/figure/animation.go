package figure

import (
	"fmt"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/gif"
	"io"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// The lines of text below an animation, in pixels.
const lineHeight, captionMargin = 20, 6

// WriteGIF writes one layer as an animation, above its legend and the number of the generation.
func (h Heat) WriteGIF(w io.Writer, layer int) error {
	const side, narrowest = 512, 320
	const delay, lastDelay = 8, 200 // in hundredths of a second
	l := h.Layers[layer]
	size := h.picture(l, 0, side).Bounds().Size()
	across := max(size.X, narrowest)
	legend := l.legend(across)

	var film gif.GIF
	for frame, generation := range h.Generations {
		// The legend stays from the first frame.
		down := size.Y + captionMargin + lineHeight
		if frame == 0 {
			down += legend.Bounds().Dy()
		}
		img := blank(across, down, l.palette())
		paste(img, h.picture(l, frame, side), image.Pt((across-size.X)/2, 0))
		write(img, fmt.Sprintf("%s in generation %d", label(l.Name), generation), image.Pt(captionMargin, size.Y+captionMargin))
		paste(img, legend, image.Pt(0, size.Y+captionMargin+lineHeight))
		film.Image = append(film.Image, img)
		film.Delay = append(film.Delay, delay)
	}
	film.Delay[len(film.Delay)-1] = lastDelay
	film.Config = image.Config{ColorModel: l.palette(), Width: across, Height: film.Image[0].Bounds().Dy()}
	return gif.EncodeAll(w, &film)
}

// paste copies a picture of the same palette, as far as it fits.
func paste(onto, from *image.Paletted, at image.Point) {
	for y := range min(from.Rect.Dy(), onto.Rect.Dy()-at.Y) {
		copy(onto.Pix[onto.PixOffset(at.X, at.Y+y):][:from.Rect.Dx()], from.Pix[y*from.Stride:])
	}
}

// legend returns the layer's swatches in rows.
func (l Layer) legend(across int) *image.Paletted {
	const swatch, gap = 12, 14
	corners := make([]image.Point, len(l.Legend))
	at := image.Pt(captionMargin, 0)
	for i, s := range l.Legend {
		width := swatch + 4 + int(captionStyle().Width(label(s.Label)))
		if at.X > captionMargin && at.X+width > across {
			at = image.Pt(captionMargin, at.Y+lineHeight)
		}
		corners[i] = at
		at.X += width + gap
	}

	img := blank(across, at.Y+lineHeight+2, l.palette())
	for i, s := range l.Legend {
		box := image.Rect(0, 2, swatch, 2+swatch).Add(corners[i])
		imagedraw.Draw(img, box, image.NewUniform(color.Gray{Y: 170}), image.Point{}, imagedraw.Src)
		imagedraw.Draw(img, box.Inset(1), image.NewUniform(l.colour(s.Index)), image.Point{}, imagedraw.Src)
		write(img, label(s.Label), corners[i].Add(image.Pt(swatch+4, 0)))
	}
	return img
}

func captionStyle() text.Style {
	style := lettering(13)
	style.YAlign = text.YTop
	return style
}

// write puts a line of text in a picture, in its greys.
func write(img *image.Paletted, line string, corner image.Point) {
	const pointsPerInch = 72 // so that a point is a pixel
	style := captionStyle()
	canvas := vgimg.NewWith(vgimg.UseWH(style.Width(line)+2, lineHeight), vgimg.UseDPI(pointsPerInch))
	c := draw.New(canvas)
	c.FillText(style, vg.Point{Y: lineHeight}, line)
	ink := canvas.Image()
	for y := range ink.Bounds().Dy() {
		for x := range ink.Bounds().Dx() {
			img.SetColorIndex(corner.X+x, corner.Y+y, grey(img.Palette, color.GrayModel.Convert(ink.At(x, y)).(color.Gray).Y))
		}
	}
}
