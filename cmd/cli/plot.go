package cli

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/output"
	"github.com/nedsim/nedsim/cmd/internal/present/figure"
	"github.com/nedsim/nedsim/kernel/phrase"
)

type plotFlags struct {
	results    resultFlags
	request    figure.Request
	file, size string
	format     string
	page       figure.Size
}

func newPlotCommand() *cobra.Command {
	var p plotFlags
	cmd := &cobra.Command{
		Use:   "plot [PATH...] -s PATTERN",
		Short: "Draw results as SVG, PNG or PDF",
		Long: `Draw a scalar against a swept variable, with error bars and a curve for each
value of the other variables; or vectors against time; or histograms; or what
--kind names.
` + resultsHelp,
		Example: `  nedsim plot -s waitingTime --against load --log-y -o waiting.pdf
  nedsim plot -s queueLength:vector -r 0 --x-range 0..100 -o queue.png
  nedsim plot -s lifeTime:histogram --reference density.csv
  nedsim plot -s waitingTime --kind tail --panels servers
  nedsim plot -s queueLength --window 1h --period 24h`,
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
	flags.StringVar(&r.Kind, "kind", "", "`WHAT` to draw: "+strings.Join(figure.Kinds, ", ")+" (default: as the pattern suggests)")
	flags.StringVar(&r.Against, "against", "", "the `VARIABLE` or result on the horizontal axis, or X,Y for a heat map (default: the variable with most values)")
	flags.StringVar(&r.Panels, "panels", "", "a panel for each value of a `VARIABLE`, or for each result, module or config")
	flags.StringArrayVar(&r.Legend, "legend", nil, "`TEXT` for the next entry of the legend (repeatable)")
	flags.StringArrayVar(&r.Rename, "rename", nil, "replace a word in all labels, by a rule `OLD=NEW` (repeatable)")
	flags.StringVar(&r.X.Unit, "x-unit", "", "the `UNIT` of the horizontal axis, such as ms (default: a handy one)")
	flags.StringVar(&r.Y.Unit, "y-unit", "", "the `UNIT` of the vertical axis, such as Mbps or %")
	flags.StringVar(&r.Reference, "reference", "", "dashed `CURVES` to lay over the points: a .csv file, a pattern of scalars, or none")
	flags.StringVar(&r.Title, "title", "", "`TEXT` above the chart")
	flags.StringVar(&r.X.Label, "x-label", "", "`TEXT` for the horizontal axis")
	flags.StringVar(&r.Y.Label, "y-label", "", "`TEXT` for the vertical axis")
	flags.StringVar(&r.X.Range, "x-range", "", "`RANGE` of the horizontal axis, as in 0..5, 1ms.. or ..5")
	flags.StringVar(&r.Y.Range, "y-range", "", "`RANGE` of the vertical axis")
	flags.BoolVar(&r.X.Log, "log-x", false, "make the horizontal axis logarithmic")
	flags.BoolVar(&r.Y.Log, "log-y", false, "make the vertical axis logarithmic")
	flags.StringVar(&p.size, "size", "", "`SIZE` of the picture, in cm, mm, in, pt or px (default 13x9cm, and more for panels)")
	return cmd
}

// check completes the request from the flags that are kept as text.
func (p *plotFlags) check() (err error) {
	p.format = strings.ToLower(strings.TrimPrefix(filepath.Ext(p.file), "."))
	if !figure.IsFormat(p.format) {
		return usageErrorf("the output %s must end in .svg, .png or .pdf", p.file)
	}
	if p.size != "" {
		if p.page, err = figure.ParseSize(p.size); err != nil {
			return err
		}
	}
	if len(p.results.Select) == 0 {
		p.results.Select = p.results.LastDerived()
	}
	p.request.Confidence, p.request.Compare = float64(p.results.confidence), p.results.compare
	return p.request.Check()
}

func (p *plotFlags) draw(ctx context.Context, source *analysis.Source) error {
	c, err := figure.Make(ctx, source, p.request)
	if err != nil {
		return err
	}
	picture, err := c.Render(p.format, cmp.Or(p.page, c.UsualSize()))
	if err != nil {
		return err
	}
	if n := c.Hidden(); n > 0 {
		source.Warnf("not drawn, as a logarithmic axis shows only positive values: %s", phrase.Plural(n, "point"))
	}
	return output.WriteFile(p.file, picture)
}
