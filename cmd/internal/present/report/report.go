// Package report writes the results of a study as one HTML page that needs no
// other file, no network and no script.
package report

import (
	"bufio"
	"context"
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/output"
	"github.com/nedsim/nedsim/cmd/internal/present/figure"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/ned"
)

//go:embed page.html
var pageText string

// Options adjust a report.
type Options struct {
	Title      string
	Confidence float64  // 0 is the default
	Compare    []string // none or two sides, whose differences get a section

	// The network is drawn from Model, or else from Target, or else from the
	// configuration file that the results name.
	Model   *ned.Model
	Target  string
	NEDPath []string
}

type page struct {
	Title, Confidence  string
	Problems, Warnings []string
	Sections           []*section
}

// A section is about one configuration, or compares several.
type section struct {
	Title      string
	Facts      []fact
	Networks   []picture
	NoNetwork  string // why there are no Networks
	Entries    []fact
	Leading    *tabulate.Table // the most telling results of a lone point
	Members    []picture       // of module vectors at a lone point
	Results    []picture
	Tables     []tabulate.Table
	Factors    string
	Effects    []effect
	Histograms []picture
	Vectors    []picture
	LeftOut    []string

	colors figure.Colors
}

type fact struct{ Name, Value string }

type effect struct {
	Table     tabulate.Table
	Residuals []template.HTML
}

type picture struct {
	SVG     template.HTML
	Caption string
	Remark  string
	Table   *tabulate.Table
}

// WriteFile is Write into a file, which appears only when it is whole.
func WriteFile(ctx context.Context, path string, source *analysis.Source, o Options) error {
	return output.Replace(path, func(w io.Writer) error { return Write(ctx, w, source, o) })
}

// Write writes the report on the source's selected results.
func Write(ctx context.Context, w io.Writer, source *analysis.Source, o Options) error {
	study, err := source.Load(ctx, o.Confidence)
	if err != nil {
		return err
	}
	b := &builder{study: study, options: o}
	p := page{Title: o.Title, Confidence: tabulate.Percent(study.Confidence)}
	if p.Sections, err = b.sections(ctx); err != nil {
		return err
	}
	if len(source.Select) > 0 && !slices.ContainsFunc(p.Sections, (*section).hasResults) {
		return study.NothingSelected("results", study.Names)
	}
	if p.Title == "" {
		p.Title = defaultTitle(study.Groups)
	}
	for _, problem := range source.Problems {
		p.Problems = append(p.Problems, problem.Error())
	}
	p.Warnings = source.Warnings
	out := bufio.NewWriter(w)
	// Parsed here, so that other commands do not pay for it as they start.
	if err := template.Must(template.New("page").Parse(pageText)).Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

func (s *section) hasResults() bool {
	return s.Leading != nil || len(s.Results)+len(s.Tables)+len(s.Histograms)+len(s.Vectors) > 0
}

func defaultTitle(groups []*analysis.Group) string {
	var networks []string
	for _, g := range groups {
		if name := g.Runs[0].Attrs["network"]; name != "" && !slices.Contains(networks, name) {
			networks = append(networks, name)
		}
	}
	if len(networks) == 0 || len(networks) > 3 {
		return "Simulation results"
	}
	return "Results of " + strings.Join(networks, ", ")
}
