package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/project"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

type newCommand struct {
	spec   project.Spec
	from   string
	target target
}

func newNewCommand() *cobra.Command {
	var c newCommand
	cmd := &cobra.Command{
		Use:   "new [DIR]",
		Short: "Start a project: afresh, from an example, or from NED and C++ files",
		Long: `Write a small Go module in DIR: a .ned file, a module, nedsim.toml, a test and a main
that has every command of this program. If DIR has a model already, add only the Go code.

With --from and the name of a built-in example, copy that example.

With --from and a .ned file or a folder, write a Go type for each simple module that has
none, with the code of its C++ class as comments, and payload types for the .msg files.
They go into the model's folder. Another DIR gets them together with a copy of the model.

No file is ever overwritten.`,
		Example: `  nedsim new mymodel
  nedsim new mytictoc --from tictoc
  nedsim new --from model.ned
  nedsim new port --from ../omnetpp-project`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				c.spec.Folder = args[0]
			}
			created, err := c.create(cmd)
			if err == nil {
				writeNextSteps(cmd, created)
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&c.from, "from", "", "start from `SOURCE`: a .ned file, a folder or a built-in example")
	flags.StringVar(&c.spec.SDK, "sdk", "", "depend on the nedsim checkout at `PATH` (default: the one this program came from, else its version)")
	flags.StringVar(&c.spec.Module, "module", "", "the Go module's `PATH` (default example.com/DIR)")
	flags.StringArrayVarP(&c.target.nedPath, "ned-path", "n", nil, "with --from, also load the NED files under `DIR:DIR`")
	return cmd
}

// isExample reports whether a name is that of a built-in example, and of no model on the disk.
func isExample(name string) bool {
	_, known := ned.ExampleFiles(name)
	return known && !project.HoldsModel(name)
}

func (c *newCommand) create(cmd *cobra.Command) (*project.Created, error) {
	switch folder := cmp.Or(c.spec.Folder, "."); {
	case isExample(c.from):
		example, _ := ned.ExampleFiles(c.from)
		c.spec.Folder = cmp.Or(c.spec.Folder, c.from)
		return project.FromExample(cmd.Context(), c.spec, example)
	case c.from != "":
		if _, err := os.Stat(c.from); err != nil {
			return nil, fmt.Errorf("there is no file, folder or built-in example %q; \"nedsim examples\" lists those", c.from)
		}
		types, err := project.Types(c.from, c.target.options())
		if err != nil {
			return nil, err
		}
		return project.FromModel(cmd.Context(), c.spec, c.from, types)
	case project.HoldsModel(folder):
		// The model may use types from a Go package that it can import only once it is a project.
		types, err := project.Types(folder, c.target.options())
		if err != nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "warning: no Go types are written for the modules, since the NED files do not load:\n%v\n", err)
		}
		c.spec.Folder = ""
		return project.FromModel(cmd.Context(), c.spec, folder, types)
	case c.spec.Folder == "":
		return nil, usageErrorf("name the folder for the project, as in \"nedsim new mymodel\"")
	}
	return project.Sample(cmd.Context(), c.spec)
}

func writeNextSteps(cmd *cobra.Command, created *project.Created) {
	for _, note := range created.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
	}
	out := cmd.OutOrStdout()
	if len(created.Files) == 0 {
		fmt.Fprintln(out, "Nothing to write: no simple module or .msg file lacks a Go type.")
		return
	}
	fmt.Fprintf(out, "Wrote %s. Next:\n\n", phrase.List(created.Files, 20))
	here, _ := os.Getwd()
	if filepath.Clean(created.Folder) != "." && created.Folder != here {
		fmt.Fprintln(out, " ", shellLine([]string{"cd", created.Folder}))
	}
	run := []string{"nedsim", "run"}
	if created.Main != "" {
		run = append(project.GoRun(created.Main), "run")
	}
	if created.Target != "." {
		run = append(run, created.Target)
	}
	if config := neededConfig(cmd.Context(), filepath.Join(created.Folder, created.Target)); config != "" {
		run = append(run, "-c", config)
	}
	fmt.Fprintln(out, " ", shellLine(run))
	if slices.Contains(created.Files, "relay_test.go") {
		fmt.Fprintln(out, "  go test ./...")
	}
}

// neededConfig returns the first configuration whose network can be built, or else the
// first that names a network. It returns "" for the one that needs no -c.
func neededConfig(ctx context.Context, target string) string {
	model, err := ned.Load(target, ned.Options{})
	if err != nil {
		return ""
	}
	var needed string
	for _, config := range model.Configs() {
		chosen, err := ned.Load(target, ned.Options{Config: config.Name})
		if err != nil || config.Abstract || len(chosen.Runs()) == 0 {
			continue
		}
		run := chosen.Runs()[0]
		_, err = chosen.Build(run, ned.BuildOptions{Context: ctx, StructureOnly: true})
		if err == nil {
			needed = config.Name
			break
		}
		if _, named := run.Option("network"); named {
			needed = cmp.Or(needed, config.Name)
		}
	}
	if needed == model.Config() {
		return ""
	}
	return needed
}
