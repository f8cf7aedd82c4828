package figure

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"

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

// withResolution adds the chunk pHYs, which image/png never writes, and without
// which a word processor takes the picture for several times its size.
func withResolution(png []byte) []byte {
	const afterHeader, metre = 33, 1 // the signature and the chunk IHDR; the code of the unit
	perMetre := uint32(math.Round(pngResolution / 0.0254))
	body := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("pHYs"), perMetre), perMetre), metre)
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body...)
	return slices.Insert(png, afterHeader, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))...)
}
