package figure

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// We draw the title and the axes' labels ourselves: gonum/plot makes room for a
// label at the middle value of its axis, which is off centre on a logarithmic one.

const lineHeight = 1.2 * labelSize

// A caption is the title or the label of an axis, in as many lines as it takes.
type caption []string

func captionStyle() text.Style {
	return text.Style{Color: ink, Font: font.From(sans, labelSize), XAlign: draw.XCenter, Handler: plot.DefaultTextHandler}
}

// wrap breaks a label that is wider than the room at the space that makes two lines most alike.
func wrap(label string, room vg.Length) caption {
	if label == "" {
		return nil
	}
	style := captionStyle()
	label = shorten(style, label, 4*room)
	best, widest := caption{label}, style.Width(label)
	if widest <= room {
		return best
	}
	for i, r := range label {
		if r != ' ' {
			continue
		}
		if width := max(style.Width(label[:i]), style.Width(label[i+1:])); width < widest {
			best, widest = caption{label[:i], label[i+1:]}, width
		}
	}
	return best
}

func (c caption) depth() vg.Length {
	if len(c) == 0 {
		return margin
	}
	return margin + 0.4*labelSize + vg.Length(len(c))*lineHeight
}

type captions struct{ title, x, y caption }

// captions fits the texts to a page, less about what the ticks and labels of the other axis take.
func (c *Chart) captions(page vg.Point) captions {
	return captions{wrap(c.Title, page.X-60), wrap(c.X.caption(), page.X-60), wrap(c.Y.caption(), page.Y-40)}
}

// within returns the part of the page that is left for ticks, data and legend.
func (c captions) within(page draw.Canvas) draw.Canvas {
	return draw.Crop(page, c.y.depth(), -2*margin, c.x.depth(), -c.title.depth())
}

func (c captions) draw(page, data draw.Canvas) {
	style, centre := captionStyle(), data.Center()
	width := 2 * (min(centre.X-page.Min.X, page.Max.X-centre.X) - 1)
	height := 2 * (min(centre.Y-page.Min.Y, page.Max.Y-centre.Y) - 1)
	for i, line := range c.title {
		page.FillText(style, vg.Point{X: centre.X, Y: page.Max.Y - margin - labelSize - vg.Length(i)*lineHeight}, shorten(style, line, width))
	}
	for i, line := range c.x {
		page.FillText(style, vg.Point{X: centre.X, Y: page.Min.Y + margin + 0.2*labelSize + vg.Length(len(c.x)-1-i)*lineHeight}, shorten(style, line, width))
	}
	style.Rotation = math.Pi / 2
	for i, line := range c.y {
		page.FillText(style, vg.Point{X: page.Min.X + margin + 0.8*labelSize + vg.Length(i)*lineHeight, Y: centre.Y}, shorten(style, line, height))
	}
}

// shorten puts a label on one line, and cuts out its middle until it fits.
func shorten(style text.Style, label string, room vg.Length) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !strconv.IsGraphic(r) {
			return ' '
		}
		return r
	}, label))
	label = string(runes)
	for keep := min(len(runes)/2, 200); keep > 0 && style.Width(label) > room; keep-- {
		label = string(runes[:keep-1]) + "…" + string(runes[len(runes)-keep:])
	}
	return label
}
