package cli

import (
	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/report"
)

func newReportCommand() *cobra.Command {
	var results resultFlags
	var options report.Options
	var model target
	var file string
	cmd := &cobra.Command{
		Use:   "report [PATH...]",
		Short: "Write results as one self-contained HTML page",
		Long: `Write a page with each configuration's topology, options, tables and charts.
The topology comes from the model that the results name, or from --model.
` + resultsHelp,
		Example: `  nedsim report
  nedsim report old/results --model old/omnetpp.ini -o old.html`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := checkOutput(file); err != nil {
				return err
			}
			options.Confidence, options.Compare = float64(results.confidence), results.compare
			options.NEDPath = model.options().NEDPath
			return results.read(cmd, paths, func(source *analysis.Source) error {
				if file == "-" {
					return report.Write(cmd.Context(), cmd.OutOrStdout(), source, options)
				}
				return report.WriteFile(cmd.Context(), file, source, options)
			})
		},
	}
	results.addFlags(cmd)
	cmd.Flags().StringVarP(&file, "output", "o", "report.html", "the `FILE` to write")
	cmd.Flags().StringVar(&options.Title, "title", "", "`TEXT` at the top of the page")
	cmd.Flags().StringVar(&options.Target, "model", "", "the `TARGET` whose network is drawn")
	cmd.Flags().StringArrayVarP(&model.nedPath, "ned-path", "n", nil, "load the model's NED files under `DIR:DIR`")
	return cmd
}
