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

var builtInFormats = []string{"csv", "json"}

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
			if options.Kind != "summary" && (len(results.compare) > 0 || cmd.Flags().Changed("confidence")) {
				return usageErrorf("--compare and --confidence need --kind summary")
			}
			if err := checkOutput(file); err != nil {
				return err
			}
			options.JSON = options.JSON || format == "json" || format == "" && strings.EqualFold(filepath.Ext(file), ".json")
			options.Confidence, options.Compare = float64(results.confidence), results.compare
			return results.read(cmd, paths, func(source *analysis.Source) error {
				if file == "" || file == "-" {
					return tabulate.Export(cmd.Context(), cmd.OutOrStdout(), source, options)
				}
				return output.Replace(file, func(w io.Writer) error { return tabulate.Export(cmd.Context(), w, source, options) })
			})
		},
	}
	results.addFlags(cmd)
	cmd.Flags().StringVar(&options.Kind, "kind", tabulate.Kinds[0], "the `TABLE` to write: "+kinds)
	cmd.Flags().StringVar(&format, "format", "", "write the format `NAME`: csv, json, or one that your program adds")
	cmd.Flags().BoolVar(&options.JSON, "json", false, "write JSON; so does an output that ends in .json")
	cmd.Flags().StringVarP(&file, "output", "o", "", "write to `FILE` instead of standard output")
	return cmd
}
