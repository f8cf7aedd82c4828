package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
)

func newSummaryCommand() *cobra.Command {
	var results resultFlags
	var asJSON, all, effects bool
	options := tabulate.Options{Rows: 200}
	cmd := &cobra.Command{
		Use:   "summary [PATH...]",
		Short: "Print means and confidence intervals across repetitions",
		Long: `Group the runs by configuration and variables, and print each scalar's mean
over the repetitions with its Student-t interval.
` + resultsHelp,
		Example: `  nedsim summary
  nedsim summary results -s waitingTime:mean -r servers=2 --confidence 99%
  nedsim summary --compare Cyclic,Equity
  nedsim summary --derive 'fairness = jain(busy)' -s fairness --format latex
  nedsim summary --effects -s waitingTime`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if !slices.Contains(tabulate.Formats, options.Format) {
				return usageErrorf("there is no --format %q; there are %s", options.Format, strings.Join(tabulate.Formats, ", "))
			}
			if asJSON && options.Format != tabulate.Text {
				return usageErrorf("give either --json or --format")
			}
			if all || results.Windows.Width != "" && len(results.Select) > 0 {
				options.Rows = 0
			}
			out, confidence := cmd.OutOrStdout(), float64(results.confidence)
			return results.read(cmd, paths, func(source *analysis.Source) error {
				if asJSON && effects {
					return tabulate.Export(cmd.Context(), out, source, tabulate.ExportOptions{Kind: "effects", JSON: true, Confidence: confidence, Compare: results.compare})
				}
				study, err := source.Study(cmd.Context(), confidence, results.compare)
				switch {
				case asJSON && analysis.IsNothing(err) && len(results.Select) == 0:
					return tabulate.WriteJSON(out, nil)
				case err != nil:
					return err
				case asJSON:
					return tabulate.WriteJSON(out, study.AllRows())
				}
				return writeTables(out, study, effects, options)
			})
		},
	}
	results.addFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print every estimate as JSON")
	cmd.Flags().BoolVar(&all, "all", false, "print every row, however many")
	cmd.Flags().BoolVar(&effects, "effects", false, "print the effects of the variables and their interactions")
	cmd.Flags().StringVar(&options.Format, "format", tabulate.Text, "the `FORMAT` of the tables: "+strings.Join(tabulate.Formats, ", "))
	return cmd
}
