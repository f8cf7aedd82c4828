package cli

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/output"
	"github.com/nedsim/nedsim/cmd/internal/present/figure"
	"github.com/nedsim/nedsim/kernel/phrase"
)

type plotFlags struct {
	results        resultFlags
	request        figure.Request
	file, size     string
	xRange, yRange string
	format         string
	page           figure.Size
}

func newPlotCommand() *cobra.Command {
	var p plotFlags
	cmd := &cobra.Command{
		Use:   "plot [PATH...] -s PATTERN",
		Short: "Draw results as SVG, PNG or PDF",
		Long: `Draw a scalar against a swept variable, with error bars and a curve for each
value of the other variables; or vectors against time; or histograms.
` + resultsHelp,
		Example: `  nedsim plot -s waitingTime --against load --log-y -o waiting.pdf
  nedsim plot -s queueLength:vector -r 0 --x-range 0..100 -o queue.png
  nedsim plot -s lifeTime:histogram --reference density.csv`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := p.check(); err != nil {
				return withStatus(statusUsage, err)
			}
			return p.results.read(cmd, paths, func(source *analysis.Source) error { return p.draw(cmd.Context(), source) })
		},
	}
	p.results.addFlags(cmd)
	flags, r := cmd.Flags(), &p.request
	flags.StringVarP(&p.file, "output", "o", "plot.svg", "the `FILE` to write: .svg, .png or .pdf")
	flags.StringVar(&r.Kind, "kind", "", "`WHAT` to draw: scalars, vectors or histograms (default: as the pattern suggests)")
	flags.StringVar(&r.Against, "against", "", "the `VARIABLE` on the horizontal axis (default: the one with most values)")
	flags.StringVar(&r.Reference, "reference", "", "dashed `CURVES` to lay over the points: a .csv file, a pattern of scalars, or none")
	flags.StringVar(&r.Title, "title", "", "`TEXT` above the chart")
	flags.StringVar(&r.X.Label, "x-label", "", "`TEXT` for the horizontal axis")
	flags.StringVar(&r.Y.Label, "y-label", "", "`TEXT` for the vertical axis")
	flags.StringVar(&p.xRange, "x-range", "", "`RANGE` of the horizontal axis, as in 0..5, 1.. or ..5")
	flags.StringVar(&p.yRange, "y-range", "", "`RANGE` of the vertical axis")
	flags.BoolVar(&r.X.Log, "log-x", false, "make the horizontal axis logarithmic")
	flags.BoolVar(&r.Y.Log, "log-y", false, "make the vertical axis logarithmic")
	flags.StringVar(&p.size, "size", "13x9cm", "`SIZE` of the picture, in cm, mm, in, pt or px")
	return cmd
}

// check completes the request from the flags that are kept as text.
func (p *plotFlags) check() (err error) {
	r := &p.request
	if p.format = strings.ToLower(strings.TrimPrefix(filepath.Ext(p.file), ".")); !figure.IsFormat(p.format) {
		return usageErrorf("the output %s must end in .svg, .png or .pdf", p.file)
	}
	if !slices.Contains([]string{"", figure.KindScalars, figure.KindVectors, figure.KindHistograms}, r.Kind) {
		return usageErrorf("there is no --kind %q; there are scalars, vectors and histograms", r.Kind)
	}
	if p.page, err = figure.ParseSize(p.size); err != nil {
		return err
	}
	if r.X.Limits, err = figure.ParseRange(p.xRange); err != nil {
		return err
	}
	if r.Y.Limits, err = figure.ParseRange(p.yRange); err != nil {
		return err
	}
	r.Confidence, r.Compare = float64(p.results.confidence), p.results.compare
	return nil
}

func (p *plotFlags) draw(ctx context.Context, source *analysis.Source) error {
	c, err := figure.Make(ctx, source, p.request)
	if err != nil {
		return err
	}
	picture, err := c.Render(p.format, p.page)
	if err != nil {
		return err
	}
	if n := c.Hidden(); n > 0 {
		source.Warnf("not drawn, as a logarithmic axis shows only positive values: %s", phrase.Plural(n, "point"))
	}
	return output.WriteFile(p.file, picture)
}
