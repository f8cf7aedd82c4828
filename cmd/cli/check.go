package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/ned"
)

func newCheckCommand() *cobra.Command {
	var (
		t          target
		syntaxOnly bool
	)
	cmd := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Look for mistakes in NED and configuration files",
		Long: `Look for mistakes without running anything. The modules need no Go types.

For a target with a configuration, build the network of each configuration (or of -c) for each
combination of its variables, up to 50. For a .ned file or a folder of them, check the types;
the networks of a file are also built, as far as their default values reach.`,
		Example: `  nedsim check
  nedsim check study.toml --strict
  nedsim check --syntax inet/src`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = []string{"."}
			}
			var failure error
			for _, name := range args {
				err := check(cmd, &t, name, syntaxOnly)
				if interrupted := cmd.Context().Err(); interrupted != nil {
					return interrupted
				}
				if err != nil {
					fmt.Fprintln(cmd.ErrOrStderr(), err)
					failure = errReported
				}
			}
			return failure
		},
	}
	t.addFlags(cmd)
	cmd.Flags().BoolVar(&syntaxOnly, "syntax", false, "only parse the files, each by itself")
	return cmd
}

func check(cmd *cobra.Command, t *target, name string, syntaxOnly bool) (err error) {
	var verdict ned.Verdict
	if syntaxOnly {
		verdict, err = ned.CheckSyntax(name, t.options())
	} else {
		verdict, err = ned.Check(cmd.Context(), name, t.options())
	}
	if !syntaxOnly && err == nil {
		verdict.Warnings = append(verdict.Warnings, fileClashes(name, t.options())...)
	}
	if err = errors.Join(t.warn(cmd, verdict.Warnings), err); err == nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s: ok, %s\n", name, verdict.Summary)
	}
	return err
}

// fileClashes finds runs of the chosen configuration that would write the same file. It is no error, since one run at a time may do so.
func fileClashes(name string, o ned.Options) []error {
	model, err := ned.Load(name, o)
	if err != nil {
		return nil // NED files alone
	}
	if err := resultfile.Locate(model).CheckDistinct(model.Runs()); err != nil {
		return []error{err}
	}
	return nil
}
