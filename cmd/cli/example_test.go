package cli_test

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/nedsim/nedsim/cmd/cli"
	"github.com/nedsim/nedsim/cmd/results"
	_ "github.com/nedsim/nedsim/networks"
)

func ExampleCommand() {
	var most int
	seeds := cli.Command{
		Name:       "seeds",
		Help:       "List the seed set of each run",
		Flags:      func(flags *flag.FlagSet) { flags.IntVar(&most, "most", 10, "list at most `N` runs") },
		LoadsModel: true,
		Run: func(_ context.Context, call cli.Call) error {
			runs := call.Model.Runs()
			for _, run := range runs[:min(most, len(runs))] {
				fmt.Fprintf(call.Stdout, "run %d has seed set %d\n", run.Number, run.SeedSet)
			}
			return nil
		},
	}
	options := cli.Options{Commands: []cli.Command{seeds}} // a main function calls cli.MainWith(options)

	cli.Execute(context.Background(), options, []string{"seeds", "tictoc", "--set", "repeat=5", "--most", "2"}, os.Stdout, os.Stderr)
	// Output:
	// run 0 has seed set 0
	// run 1 has seed set 1
}

func ExampleFormat() {
	sentences := cli.Format{
		Name: "sentences",
		Write: func(_ context.Context, w io.Writer, study *results.Study) error {
			for _, e := range study.Estimates {
				fmt.Fprintf(w, "In %s, %s is %g.\n", e.Module, e.Name, e.Mean)
			}
			return nil
		},
	}
	options := cli.Options{Formats: []cli.Format{sentences}} // a main function calls cli.MainWith(options)

	folder, err := os.MkdirTemp("", "results")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	ctx := context.Background()
	cli.Execute(ctx, options, []string{"run", "tictoc", "-c", "Parameters", "--result-dir", folder}, io.Discard, os.Stderr)
	cli.Execute(ctx, options, []string{"export", folder, "--format", "sentences", "-s", "toc.received:count"}, os.Stdout, os.Stderr)
	// Output:
	// In Tictoc2.toc, received:count is 10.
}
