package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/output"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
)

var builtInFormats = []string{"csv", "json", tabulate.Markdown, tabulate.LaTeX}

var formatOfEnding = map[string]string{".json": "json", ".md": tabulate.Markdown, ".tex": tabulate.LaTeX}

func newExportCommand(formats []Format) *cobra.Command {
	var results resultFlags
	var options tabulate.ExportOptions
	var file, format string
	kinds := strings.Join(tabulate.Kinds, ", ")
	cmd := &cobra.Command{
		Use:   "export [PATH...]",
		Short: "Write results as tidy CSV or JSON",
		Long: `Write one table with a row for each value and a column for each variable, for
pandas, R, gnuplot, MATLAB or a spreadsheet.
` + resultsHelp,
		Example: `  nedsim export -o scalars.csv
  nedsim export --kind vectors -s queueLength -r 0 -o queue.csv
  nedsim export --kind summary --json`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if format != "" && !slices.Contains(builtInFormats, format) {
				return results.exportOwn(cmd, formats, format, file, paths)
			}
			if !slices.Contains(tabulate.Kinds, options.Kind) {
				return usageErrorf("there is no --kind %q; there are %s", options.Kind, kinds)
			}
			if format == "" && !options.JSON && (options.Estimates() || filepath.Ext(strings.ToLower(file)) == ".json") {
				format = formatOfEnding[filepath.Ext(strings.ToLower(file))]
			}
			forReading := slices.Contains(tabulate.Formats, format)
			needsEstimates := forReading || results.Windows.Width != ""
			if needsEstimates && !cmd.Flags().Changed("kind") {
				options.Kind = "summary"
			}
			if !options.Estimates() && (needsEstimates || len(results.compare) > 0 || cmd.Flags().Changed("confidence")) {
				return usageErrorf("--compare, --confidence, --window, LaTeX and Markdown need --kind summary or effects")
			}
			if len(results.Derive) > 0 && !options.Estimates() && options.Kind != "scalars" {
				return usageErrorf("--derive needs --kind scalars, summary or effects")
			}
			if err := checkOutput(file); err != nil {
				return err
			}
			options.JSON = options.JSON || format == "json"
			options.Confidence, options.Compare = float64(results.confidence), results.compare
			return results.read(cmd, paths, func(source *analysis.Source) error {
				write := func(w io.Writer) error {
					if !forReading {
						return tabulate.Export(cmd.Context(), w, source, options)
					}
					study, err := source.Study(cmd.Context(), options.Confidence, options.Compare)
					if err != nil {
						return err
					}
					return writeTables(w, study, options.Kind == "effects", tabulate.Options{Format: format})
				}
				if file == "" || file == "-" {
					return write(cmd.OutOrStdout())
				}
				return output.Replace(file, write)
			})
		},
	}
	results.addFlags(cmd)
	cmd.Flags().StringVar(&options.Kind, "kind", tabulate.Kinds[0], "the `TABLE` to write: "+kinds)
	cmd.Flags().StringVar(&format, "format", "", "write the format `NAME`: csv, json, markdown, latex, or one that your program adds")
	cmd.Flags().BoolVar(&options.JSON, "json", false, "write JSON; so does an output that ends in .json")
	cmd.Flags().StringVarP(&file, "output", "o", "", "write to `FILE` instead of standard output")
	return cmd
}
