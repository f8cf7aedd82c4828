package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// A pngCanvas strokes a long line in short pieces. The rasterizer's time grows
// with the square of how often one path crosses a row of pixels, which for a
// noisy vector would be minutes.
type pngCanvas struct {
	vgimg.PngCanvas
	dashed bool
}

func (c *pngCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dashed = len(pattern) > 0
	c.PngCanvas.SetLineDash(pattern, offset)
}

// Stroke takes a long path to be straight lines, as all of ours are.
func (c *pngCanvas) Stroke(path vg.Path) {
	piece := 16
	if c.dashed { // each piece starts the pattern anew
		piece = 256
	}
	for len(path) > piece+1 {
		c.PngCanvas.Stroke(path[:piece+1])
		path = path[piece:]
		path[0].Type = vg.MoveComp
	}
	c.PngCanvas.Stroke(path)
}
