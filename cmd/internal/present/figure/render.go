package figure

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Size is in points.
type Size struct{ Width, Height float64 }

const smallestSide = 3 * vg.Centimeter

const pngResolution = 300 // dots per inch, as journals ask

var sizeSyntax = regexp.MustCompile(`^([\d.]+)x([\d.]+)(cm|mm|in|pt|px)$`)

// ParseSize reads "12x8cm", or the same in mm, in, pt or px, the pixels of a PNG.
func ParseSize(text string) (Size, error) {
	parts := sizeSyntax.FindStringSubmatch(text)
	if parts == nil {
		return Size{}, fmt.Errorf("%q is no size; write it as in 12x8cm, with cm, mm, in, pt or px", text)
	}
	unit := map[string]vg.Length{"cm": vg.Centimeter, "mm": vg.Millimeter, "in": vg.Inch, "pt": 1, "px": vg.Inch / pngResolution}[parts[3]]
	width, _ := strconv.ParseFloat(parts[1], 64)
	height, _ := strconv.ParseFloat(parts[2], 64)
	size := Size{width * unit.Points(), height * unit.Points()}
	if min(size.Width, size.Height) < smallestSide.Points() || max(size.Width, size.Height) > 60*vg.Centimeter.Points() {
		return Size{}, fmt.Errorf("the size %s is out of bounds: each side must be from 3 to 60 cm (355 to 7086 px)", text)
	}
	return size, nil
}

// IsFormat reports whether Render knows the format.
func IsFormat(format string) bool { return format == "svg" || format == "png" || format == "pdf" }

// New makes a figure of charts, with handy units on their axes.
func New(panels ...*Chart) *Figure {
	f := &Figure{Panels: panels}
	f.shareAxes()
	_ = f.chooseUnits(AxisOptions{}, AxisOptions{}) // only a unit that the user names can fail
	return f
}

// Render returns the figure as an "svg", "png" or "pdf" file.
func (f *Figure) Render(format string, size Size) ([]byte, error) {
	width, height := vg.Length(size.Width), vg.Length(size.Height)
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "png":
		canvas = &pngCanvas{PngCanvas: vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngResolution))}}
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(width, height)}
	default:
		return nil, fmt.Errorf("%q is no picture format; there are svg, png and pdf", format)
	}
	if err := f.draw(draw.New(canvas)); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	switch format {
	case "svg":
		return portableSVG(file.Bytes()), nil
	case "png":
		return withResolution(file.Bytes()), nil
	}
	return file.Bytes(), nil
}

// portableSVG names fonts of the same widths for readers who lack ours, and
// rounds the corners of lines, whose mitres would overshoot a vector's extremes.
func portableSVG(svg []byte) []byte {
	svg = bytes.ReplaceAll(svg, []byte(`style="font-family:Liberation Sans;`), []byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	return bytes.Replace(svg, []byte("<svg "), []byte(`<svg stroke-linejoin="round" xml:space="preserve" `), 1)
}
