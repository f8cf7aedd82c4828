package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/kernel/table"
	"github.com/nedsim/nedsim/kernel/textfile"
	"github.com/nedsim/nedsim/kernel/units"
)

// referenceCurves reads the request's reference, to go into the chart c.
func referenceCurves(ctx context.Context, source *analysis.Source, r Request, c *Chart) ([]Curve, error) {
	if c.Heat != nil {
		return nil, errors.New("a heat map has no curves")
	}
	if ext := strings.ToLower(filepath.Ext(r.Reference)); ext == ".csv" || ext == ".tsv" {
		if len(c.X.Categories) > 0 {
			return nil, errors.New("a curve from a file needs numbers on the horizontal axis")
		}
		return readCurves(r.Reference)
	}
	other, err := source.Selecting(r.Reference)
	if err != nil {
		return nil, err
	}
	r.Kind = cmp.Or(r.Kind, "scalars")
	charts, err := scalarCharts(ctx, other, r)
	if err != nil {
		return nil, err
	}
	same := charts[max(0, slices.IndexFunc(charts, func(panel *Chart) bool { return panel.Title == c.Title }))]
	if same.X.caption() != c.X.caption() || !slices.Equal(same.X.Categories, c.X.Categories) {
		return nil, fmt.Errorf("%s is not recorded along the same horizontal axis", r.Reference)
	}
	if factor, ok := units.Rescale(1, same.Y.Unit, c.Y.Unit); ok {
		same.scale(1, factor)
	}
	for i := range same.Curves {
		same.Curves[i].Label = strings.TrimSuffix(r.Reference+", "+same.Curves[i].Label, ", ")
	}
	return same.Curves, nil
}

// overlay lays curves over a chart as dashed lines. If there are as many as the
// chart has, each takes the colour of its counterpart.
func overlay(c *Chart, curves []Curve) {
	own := len(c.Curves)
	for i, curve := range c.Curves {
		c.Curves[i].Label = cmp.Or(curve.Label, "simulation")
		if curve.Style == Joined {
			c.Curves[i].Style = Markers
		}
	}
	for i, curve := range curves {
		curve.Style, curve.Color, curve.Width = Reference, i, 0
		if len(curves) == 1 {
			curve.Color = Neutral
		} else if len(curves) != own {
			curve.Color += own
		}
		for j, p := range curve.Points {
			curve.Points[j] = Point{X: p.X, Y: p.Y}
		}
		c.Curves = append(c.Curves, curve)
	}
}

// readCurves reads a CSV file whose first column is x and whose others are
// curves. A first row of names gives their labels.
func readCurves(path string) ([]Curve, error) {
	text, err := textfile.Read(nil, path)
	if err != nil {
		return nil, err
	}
	t, err := table.Parse(path, text)
	if err == nil && len(t.Heading) > 2 {
		err = t.DropIndex()
	}
	if err != nil {
		return nil, err
	}
	var curves []Curve
	for _, row := range t.Rows {
		x, err := t.Number(row, 0)
		for column := 1; column < len(row.Cells) && err == nil; column++ {
			y := math.NaN()
			if row.Has(column) {
				y, err = t.Number(row, column)
			}
			curves = append(curves, make([]Curve, max(0, column-len(curves)))...)
			curves[column-1].Points = append(curves[column-1].Points, Point{X: x, Y: y})
		}
		if err != nil {
			return nil, err
		}
	}
	if len(curves) == 0 {
		return nil, fmt.Errorf("%s holds no curve; it needs a row for each point, such as 0.5,1.33", path)
	}
	for i := range curves {
		slices.SortStableFunc(curves[i].Points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
		curves[i].Label = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if i+1 < len(t.Heading) {
			curves[i].Label = t.Heading[i+1]
		} else if len(curves) > 1 {
			curves[i].Label += fmt.Sprint(" ", i+1)
		}
	}
	return curves, nil
}
