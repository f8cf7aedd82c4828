package figure

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

const maxReferenceSize = 16 << 20

// referenceCurves reads the request's reference, to go on the axis x.
func referenceCurves(ctx context.Context, source *analysis.Source, r Request, x Axis) ([]Curve, error) {
	if ext := strings.ToLower(filepath.Ext(r.Reference)); ext == ".csv" || ext == ".tsv" {
		if len(x.Categories) > 0 {
			return nil, errors.New("a curve from a file needs numbers on the horizontal axis")
		}
		return readCurves(r.Reference)
	}
	other, err := source.Selecting(r.Reference)
	if err != nil {
		return nil, err
	}
	r.Kind = KindScalars
	c, err := scalarChart(ctx, other, r)
	if err != nil {
		return nil, err
	}
	if c.X.Label != x.Label || !slices.Equal(c.X.Categories, x.Categories) {
		return nil, fmt.Errorf("%s is not recorded along the same horizontal axis", r.Reference)
	}
	for i := range c.Curves {
		c.Curves[i].Label = strings.TrimSuffix(r.Reference+", "+c.Curves[i].Label, ", ")
	}
	return c.Curves, nil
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
		curve.Style, curve.Color = Reference, i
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
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comment, reader.Comma = '#', separatorOf(text)
	var curves []Curve
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		numbers, err := parseCells(cells)
		if curves == nil {
			if curves = nameCurves(cells, err != nil, path); err != nil {
				continue
			}
		}
		if line, _ := reader.FieldPos(0); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, line, err)
		}
		for i, y := range numbers[1:] {
			curves[i].Points = append(curves[i].Points, Point{X: numbers[0], Y: y})
		}
	}
	if len(curves) == 0 || len(curves[0].Points) == 0 {
		return nil, fmt.Errorf("%s holds no curve; it needs a row for each point, such as 0.5,1.33", path)
	}
	for _, curve := range curves {
		slices.SortStableFunc(curve.Points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	}
	return curves, nil
}

func nameCurves(cells []string, isHeader bool, path string) []Curve {
	curves := make([]Curve, len(cells)-1)
	for i := range curves {
		curves[i].Label = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if isHeader {
			curves[i].Label = strings.TrimSpace(cells[i+1])
		} else if len(curves) > 1 {
			curves[i].Label += fmt.Sprint(" ", i+1)
		}
	}
	return curves
}

// separatorOf allows for spreadsheets that write tabs, or semicolons and decimal commas.
func separatorOf(text string) rune {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		if i := strings.IndexAny(line, ";\t"); i >= 0 {
			return rune(line[i])
		}
		break
	}
	return ','
}

func parseCells(cells []string) (numbers []float64, err error) {
	for _, cell := range cells {
		x := math.NaN()
		if cell = strings.TrimSpace(cell); cell != "" {
			if x, err = strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err != nil {
				return nil, fmt.Errorf("%.40q is not a number", cell)
			}
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}

func readText(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // only read
	data, err := io.ReadAll(transform.NewReader(io.LimitReader(file, maxReferenceSize+1), unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return "", err
	}
	if info, err := file.Stat(); len(data) > maxReferenceSize || err == nil && info.Size() > maxReferenceSize {
		return "", fmt.Errorf("%s is larger than %d MiB; a curve needs a few hundred points at most", path, maxReferenceSize>>20)
	}
	if !utf8.Valid(data) {
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	return string(bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))), nil
}
