package cli

import (
	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/project"
	"github.com/nedsim/nedsim/ned"
)

func newDocCommand() *cobra.Command {
	var (
		t        target
		markdown bool
	)
	cmd := &cobra.Command{
		Use:   "doc [TYPE [TARGET]]",
		Short: "Show a NED type's comments, parameters, gates and statistics",
		Long: `Show the documentation of a type, or of all types in a package. Without a name, list the types.
The built-in types are always known. Yours come from TARGET, which may also be a folder of
NED files, and by default is the current folder if it holds a model.`,
		Example: `  nedsim doc
  nedsim doc Queue
  nedsim doc Txc1 tictoc
  nedsim doc nedsim.queueing --markdown`,
		Args: cobra.MaximumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, o := "", ned.DocOptions{Options: t.options(), Markdown: markdown}
			if len(args) > 0 {
				name = args[0]
			}
			if len(args) > 1 {
				o.Target = args[1]
			} else if len(o.NEDPath) == 0 && project.HoldsModel(".") {
				o.Target = "."
			}
			return ned.Document(cmd.OutOrStdout(), name, o)
		},
	}
	cmd.Flags().StringArrayVarP(&t.nedPath, "ned-path", "n", nil, "load the NED files under `DIR:DIR`")
	cmd.Flags().BoolVar(&markdown, "markdown", false, "print Markdown")
	return cmd
}
