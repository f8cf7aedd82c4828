package cli

import (
	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
)

func newSummaryCommand() *cobra.Command {
	const rowsPerConfig = 200
	var results resultFlags
	var asJSON, all bool
	cmd := &cobra.Command{
		Use:   "summary [PATH...]",
		Short: "Print means and confidence intervals across repetitions",
		Long: `Group the runs by configuration and variables, and print each scalar's mean
over the repetitions with its Student-t interval.
` + resultsHelp,
		Example: `  nedsim summary
  nedsim summary results -s waitingTime:mean -r servers=2 --confidence 99%
  nedsim summary --compare Cyclic,Equity`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return results.read(cmd, paths, func(source *analysis.Source) error {
				study, err := source.Study(cmd.Context(), float64(results.confidence), results.compare)
				switch {
				case asJSON && analysis.IsNothing(err) && len(results.Select) == 0:
					return tabulate.WriteJSON(cmd.OutOrStdout(), nil)
				case err != nil:
					return err
				case asJSON:
					return tabulate.WriteJSON(cmd.OutOrStdout(), study.AllRows())
				case all:
					return tabulate.WriteStudy(cmd.OutOrStdout(), study, tabulate.Options{})
				}
				return tabulate.WriteStudy(cmd.OutOrStdout(), study, tabulate.Options{Rows: rowsPerConfig})
			})
		},
	}
	results.addFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print every estimate as JSON")
	cmd.Flags().BoolVar(&all, "all", false, "print every row, however many")
	return cmd
}
