package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// A Figure is one chart, or several as panels.
type Figure struct {
	Title  string
	Panels []*Chart
}

const maxPanels = 12

func tooManyPanels(n int) error {
	return fmt.Errorf("the figure would have %d panels, and at most %d fit; choose with --select or -r", n, maxPanels)
}

// inPanels draws a chart for each value of by. Without one, results of different units get a panel each.
func inPanels[T any](items []T, subjectOf func(T) subject, by string, chart func([]T) (*Chart, error)) (charts []*Chart, err error) {
	subjects := mapped(items, subjectOf)
	if by == "" && distinct(subjects, func(s subject) string { return s.unit }) > 1 {
		by = "result"
	}
	var part func(subject) subject
	switch variables := analysis.VarNames(groupsOf(subjects)); {
	case slices.Contains(variables, by):
		part = func(s subject) subject {
			return subject{vars: slices.DeleteFunc(slices.Clone(s.vars), func(v analysis.Var) bool { return v.Name != by })}
		}
	case by == "" || len(items) == 0:
		c, err := chart(items)
		return []*Chart{c}, err
	case by == "result":
		part = func(s subject) subject { return subject{name: s.name} }
	case by == "module":
		part = func(s subject) subject { return subject{module: s.module} }
	case by == "config":
		part = func(s subject) subject { return subject{config: s.config} }
	default:
		return nil, fmt.Errorf("--panels takes result, module, config or a variable, and %w", noVariable(by, variables))
	}
	panels := split(items, func(item T) subject { return part(subjectOf(item)) })
	if len(panels) > maxPanels {
		return nil, tooManyPanels(len(panels))
	}
	for i, title := range labelsOf(panels) {
		c, err := chart(panels[i].items)
		if err != nil {
			return nil, err
		}
		if by != "result" { // which its axis names
			c.Title = title
		}
		charts = append(charts, c)
	}
	return charts, nil
}

// legendEntries returns the first curve with each label.
func (f *Figure) legendEntries() (entries []Curve) {
	for _, c := range f.Panels {
		for _, curve := range c.Curves {
			if curve.Label != "" && !slices.ContainsFunc(entries, func(other Curve) bool { return other.Label == curve.Label }) {
				entries = append(entries, curve)
			}
		}
	}
	return entries
}

// matchColors gives curves with one label one colour in all panels, and no other label that colour.
func (f *Figure) matchColors() {
	if len(f.Panels) == 1 {
		return
	}
	colors := map[string]int{}
	for _, c := range f.Panels {
		c.recolor(func(label string) int {
			if _, seen := colors[label]; !seen {
				colors[label] = len(colors)
			}
			return colors[label]
		})
	}
}

// shareAxes gives the axes that show one quantity one range, so that panels compare.
func (f *Figure) shareAxes() {
	ranges := map[string]*Range{}
	for _, c := range f.Panels {
		for i, extent := range c.dataExtents() {
			axis := c.axes()[i]
			key := fmt.Sprint(i, axis.Label, "\x00", axis.Unit)
			if ranges[key] == nil {
				ranges[key] = new(emptyRange())
			}
			*ranges[key] = Range{min(ranges[key].Min, extent.Min), max(ranges[key].Max, extent.Max)}
			axis.shared = ranges[key]
		}
	}
}

// Hidden returns how many points a logarithmic axis cannot show.
func (f *Figure) Hidden() (n int) {
	for _, c := range f.Panels {
		n += c.hidden()
	}
	return n
}

func (f *Figure) grid() (columns, rows int) {
	columns = min(len(f.Panels), 2)
	if len(f.Panels) == 3 || len(f.Panels) > 4 {
		columns = 3
	}
	return columns, (len(f.Panels) + columns - 1) / columns
}

// UsualSize suits the number of panels and the width of a page.
func (f *Figure) UsualSize() Size {
	cm := vg.Centimeter.Points()
	if _, rows := f.grid(); len(f.Panels) > 1 {
		return Size{17 * cm, (1.5 + 5.5*float64(rows)) * cm}
	}
	return Size{13 * cm, 9 * cm}
}

func (f *Figure) draw(page draw.Canvas) error {
	page.SetColor(color.White)
	page.Fill(page.Path())
	if len(f.Panels) == 1 {
		c := *f.Panels[0]
		c.Title = cmp.Or(f.Title, c.Title)
		return c.draw(page, true)
	}
	if heading := (captions{title: wrap(f.Title, page.Size().X)}); f.Title != "" {
		heading.draw(page, page)
		page = draw.Crop(page, 0, 0, 0, margin-heading.title.depth())
	}
	page = drawLegendBelow(page, f.legendEntries())
	columns, rows := f.grid()
	if min(page.Size().X/vg.Length(columns), page.Size().Y/vg.Length(rows)) < smallestSide {
		return fmt.Errorf("%d panels do not fit; give a larger --size", len(f.Panels))
	}
	for i, c := range f.Panels {
		if err := c.draw(draw.Tiles{Cols: columns, Rows: rows}.At(page, i%columns, i/columns), false); err != nil {
			return err
		}
	}
	return nil
}
