// Package figure draws results. A [Request] says what the user wants to see, the function for each
// kind of figure turns results into a [Chart] of curves, and gonum/plot draws that in one style that suits print.
package figure

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
)

// maxCurves is as many as a reader can tell apart.
const maxCurves = 12

// Kinds are the kinds of figure.
var Kinds = []string{"scalars", "bars", "heatmap", "vectors", "histograms", "cdf", "tail", "boxes", "effects", "residuals"}

// A Request describes the figure that a user asks for.
type Request struct {
	Kind       string // "" follows from the selection
	Against    string // the variable or result on the horizontal axis; "" picks a variable
	Panels     string // a variable, "result", "module" or "config", with a panel for each value
	Compare    []string
	Confidence float64
	Title      string
	X, Y       AxisOptions
	Reference  string   // a .csv file, a pattern of scalars, "none", or "" for the expected values
	Legend     []string // the entries in order, in place of the usual ones
	Rename     []string // OLD=NEW for words in all labels
}

// AxisOptions are what the user says of an axis. In a heat map those of Y apply to the colours.
type AxisOptions struct {
	Label, Unit string
	Range       string // as in "0..5ms", "1.." or "..5"; a plain number is in the unit of the results
	Log         bool
}

// Check reports a Request that is badly written.
func (r Request) Check() error {
	if r.Kind != "" && !slices.Contains(Kinds, r.Kind) {
		return fmt.Errorf("there is no --kind %q; there are %s", r.Kind, strings.Join(Kinds, ", "))
	}
	for _, text := range []string{r.X.Range, r.Y.Range} {
		if _, err := parseRange(text, anyUnit); err != nil {
			return err
		}
	}
	_, err := newRenamer(r.Rename)
	return err
}

// Make draws the selected results of the source.
func Make(ctx context.Context, source *analysis.Source, r Request) (*Figure, error) {
	charts, err := r.charts(ctx, source)
	if err != nil {
		return nil, err
	}
	for _, c := range charts {
		if err := r.adjust(ctx, source, c); err != nil {
			return nil, err
		}
	}
	f := &Figure{Title: r.Title, Panels: charts}
	f.matchColors()
	f.shareAxes()
	if err := f.chooseUnits(r.X, r.Y); err != nil {
		return nil, err
	}
	return f, f.relabel(r)
}

func (r Request) charts(ctx context.Context, source *analysis.Source) ([]*Chart, error) {
	kind := r.kindFor(source)
	ofSamples := slices.Contains([]string{"vectors", "histograms", "cdf", "tail", "boxes"}, kind)
	switch {
	case ofSamples && (len(r.Compare) > 0 || source.Windows.Width != ""):
		return nil, fmt.Errorf("--compare and --window do not apply to --kind %s", kind)
	case r.Against != "" && (ofSamples && kind != "boxes" || kind == "effects" || kind == "residuals"):
		return nil, fmt.Errorf("--against does not apply to --kind %s", kind)
	}
	switch kind {
	case "vectors":
		return vectorCharts(ctx, source, r)
	case "histograms":
		return histogramCharts(ctx, source, r)
	case "cdf", "tail", "boxes":
		return distributionCharts(ctx, source, r)
	case "effects", "residuals":
		return effectCharts(ctx, source, r)
	}
	return scalarCharts(ctx, source, r)
}

// kindFor returns the kind asked for, or else the one that the patterns suggest.
func (r Request) kindFor(source *analysis.Source) string {
	selects := func(mode string) bool {
		return slices.ContainsFunc(source.Select, func(pattern string) bool {
			_, own, _ := strings.Cut(strings.ToLower(pattern), ":")
			return strings.HasSuffix(own, mode) || strings.HasPrefix(own, mode+"(")
		})
	}
	switch {
	case source.Windows.Width != "" && (r.Kind == "" || r.Kind == "vectors"):
		return "scalars"
	case r.Kind != "":
		return r.Kind
	case selects("vector"):
		return "vectors"
	case selects("histogram"):
		return "histograms"
	}
	return "scalars"
}

// adjust gives a chart the user's scales, limits and reference curves.
func (r Request) adjust(ctx context.Context, source *analysis.Source, c *Chart) error {
	if r.Reference != "" && r.Reference != "none" {
		curves, err := referenceCurves(ctx, source, r, c)
		if err != nil {
			return fmt.Errorf("--reference: %w", err)
		}
		overlay(c, curves)
	}
	return cmp.Or(c.X.set(r.X), c.valueAxis().set(r.Y))
}

func (a *Axis) set(o AxisOptions) error {
	if o.Log && len(a.Categories) > 0 {
		return fmt.Errorf("the horizontal axis shows names, so it cannot be logarithmic")
	}
	limits, err := parseRange(o.Range, a.Unit)
	a.Log, a.Limits = a.Log || o.Log, cmp.Or(limits, a.Limits)
	return err
}

func warnOmitted(source *analysis.Source, omitted int) {
	if omitted > 0 {
		source.Warnf("only the first %d of %d curves are drawn; choose with --select or -r, or spread them with --panels", maxCurves, maxCurves+omitted)
	}
}
