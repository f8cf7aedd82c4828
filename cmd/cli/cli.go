// Package cli is nedsim's command line. A program that imports its own modules and calls
// [Main] has the commands of the stock binary. [MainWith] adds commands and result formats.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/run/heap"
	_ "github.com/nedsim/nedsim/library" // the built-in types are always loaded
)

// Main runs the command that os.Args names and exits with its status.
func Main() { MainWith(Options{}) }

// MainWith is [Main] with a program's own additions.
func MainWith(o Options) {
	heap.Tune()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first Ctrl-C ends the work in good order; a second one kills the process.
	context.AfterFunc(ctx, stop)
	os.Exit(Execute(ctx, o, os.Args[1:], os.Stdout, os.Stderr))
}

// Execute runs one command line, without the program's name, and returns its exit status.
// Ending ctx does what Ctrl-C does.
func Execute(ctx context.Context, o Options, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand(o)
	// Cobra reports bad flags and arguments before it calls this hook.
	understood := false
	root.PersistentPreRunE = func(cmd *cobra.Command, args []string) error {
		understood = true
		return handOver(cmd, args)
	}
	root.SetArgs(append([]string{}, args...)) // nil would stand for os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if !understood {
		err = withStatus(statusUsage, err)
		if command == root && len(args) > 0 && !strings.HasPrefix(args[0], "-") {
			err = cmp.Or(handOverTo(ctx, ".", stderr), err) // it may be a command of the project's own
		}
	}
	status := statusOf(err)
	if !errors.Is(err, errReported) {
		fmt.Fprintln(stderr, wording(err))
	}
	if status == statusUsage {
		fmt.Fprintf(stderr, "See \"%s --help\".\n", command.CommandPath())
	}
	return status
}

func newRootCommand(o Options) *cobra.Command {
	root := &cobra.Command{
		Use:     "nedsim",
		Short:   "A discrete-event network simulator that reads NED files",
		Version: version(),
		Example: `  nedsim run dispatcher        run a built-in example
  nedsim view dispatcher       watch it in a browser
  nedsim run omnetpp.ini -c X  run a configuration of your own
  nedsim new mymodel           start a project with your own Go modules`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, command := range commands {
			command.GroupID = title
			root.AddCommand(command)
		}
	}
	group("Simulating:", newRunCommand(), newViewCommand(), newRacesCommand(), newExamplesCommand())
	group("Writing a model:", newNewCommand(), newCheckCommand(), newDescribeCommand(), newRunsCommand(), newDocCommand(), newEvalCommand())
	group("Reading results:", newSummaryCommand(), newExportCommand(o.Formats), newPlotCommand(), newReportCommand())
	root.AddCommand(newBenchCommand(), newVersionCommand())
	for _, own := range o.Commands {
		own.addTo(root)
	}
	return root
}
