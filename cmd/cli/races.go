package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/nedsim/nedsim/cmd/internal/project"
	"github.com/nedsim/nedsim/cmd/internal/races"
	"github.com/nedsim/nedsim/ned"
)

type racesCommand struct {
	target  target
	runs    string
	order   orderFlag
	options races.Options
	json    bool
}

func newRacesCommand() *cobra.Command {
	var c racesCommand
	cmd := &cobra.Command{
		Use:   "races [TARGET]",
		Short: "Search for behaviour that depends on the order of simultaneous events",
		Long: `Races reruns a model under many orders of the events that tie in time and priority,
with a random stream for each module. A failure that depends on the order is narrowed to
the fewest reorderings and shown with a command that replays it. Results that merely
differ are listed by size. It also checks that two runs in the same order are the same.

The exit status is 3 for a race or an unrepeatable run, and with --strict for results that differ.`,
		Example: `  nedsim races race -c Latent
  nedsim races dispatcher --orders 500 --strict
  nedsim races race -c Naive --order default`,
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	c.target.addFlags(cmd)
	flags := cmd.Flags()
	flags.Lookup("strict").Usage = "treat results that differ between orders, and warnings, as errors"
	flags.StringVarP(&c.runs, "runs", "r", "0", "search the `RUNS` with these numbers, or that meet this condition")
	flags.IntVar(&c.options.Orders, "orders", 0, "run `N` seeded orders to the end (default: 100, but of a long run most try only the start)")
	flags.Uint64Var(&c.options.Events, "events", 0, "stop each run after about `N` events (default: a million, or 20 million if the model has a limit)")
	flags.IntVarP(&c.options.Jobs, "jobs", "j", 0, "try `N` orders at a time (default: one for each core)")
	flags.Var(&c.order, "order", "replay one `ORDER`, as a search prints it, instead of searching")
	flags.BoolVar(&c.json, "json", false, "print a line of JSON for each run")
	return cmd
}

func (c *racesCommand) run(cmd *cobra.Command, args []string) error {
	if c.options.Orders < 1 && cmd.Flags().Changed("orders") || c.options.Jobs < 0 {
		return usageErrorf("--orders and --jobs must be at least 1")
	}
	if c.options.Jobs == 0 {
		c.options.Jobs = runtime.GOMAXPROCS(0)
	}
	model, err := c.load(cmd, args)
	if err != nil {
		return err
	}
	runs, err := model.Select(c.runs)
	if err != nil {
		return err
	}
	total, worst := len(model.Runs()), 0
	for i, run := range runs {
		if total > 1 && !c.json {
			if i > 0 {
				fmt.Fprintln(cmd.OutOrStdout())
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Run %d of 0..%d (-r chooses others)\n", run.Number, total-1)
		}
		examine := c.search
		if c.order.set {
			examine = c.replay
		}
		status, err := examine(cmd, model, run)
		if errors.Is(err, context.Canceled) {
			return withStatus(statusInterrupted, errors.New("interrupted; --orders and --events make a search shorter"))
		}
		if err != nil {
			return err
		}
		worst = max(worst, status)
	}
	if worst != 0 {
		return withStatus(worst, errReported)
	}
	return nil
}

func (c *racesCommand) load(cmd *cobra.Command, args []string) (*ned.Model, error) {
	if _, err := c.target.load(cmd, args); err != nil { // for its warnings
		return nil, err
	}
	return c.target.open(args, append(withoutClockLimits(), races.Streams)...)
}

func (c *racesCommand) search(cmd *cobra.Command, model *ned.Model, run ned.Run) (status int, err error) {
	options, stderr := c.options, cmd.ErrOrStderr()
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		options.Progress = func(stage string) { fmt.Fprintf(stderr, "\r%-60s", stage) }
	}
	report, err := races.Search(cmd.Context(), model, run, options)
	if options.Progress != nil {
		fmt.Fprintf(stderr, "\r%60s\r", "")
	}
	if err != nil {
		return 0, err
	}
	command := func(subcommand string, order races.Order) string { return c.commandLine(cmd, subcommand, run, order) }
	if report.Race != nil {
		report.Replay = command("races", report.Race.Failing.Order)
	}
	switch report.Verdict {
	case races.Racy, races.Unrepeatable:
		status = statusMismatch
	case races.Broken:
		status = statusFailed
	case races.Differs:
		if c.target.strict {
			status = statusMismatch
		}
	}
	return status, c.print(cmd, report, func(w io.Writer) { report.WriteText(w, command) })
}

func (c *racesCommand) replay(cmd *cobra.Command, model *ned.Model, run ned.Run) (status int, err error) {
	replayed, err := races.Replay(cmd.Context(), model, run, c.order.Order, c.options)
	if err != nil {
		return 0, err
	}
	if replayed.Failure != nil {
		status = statusMismatch
	}
	return status, c.print(cmd, replayed, replayed.WriteText)
}

func (c *racesCommand) print(cmd *cobra.Command, value any, writeText func(io.Writer)) error {
	if c.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(value)
	}
	writeText(cmd.OutOrStdout())
	return nil
}

// commandLine returns the command that runs the same model in one order.
func (c *racesCommand) commandLine(cmd *cobra.Command, subcommand string, run ned.Run, order races.Order) string {
	words := slices.Concat(project.AsTyped(), []string{subcommand}, cmd.Flags().Args())
	if c.target.config != "" {
		words = append(words, "-c", c.target.config)
	}
	if run.Number != 0 {
		words = append(words, "-r", strconv.Itoa(run.Number))
	}
	for _, folders := range c.target.nedPath {
		words = append(words, "-n", folders)
	}
	for _, assignment := range c.target.set {
		words = append(words, "--set", assignment)
	}
	if subcommand == "races" && cmd.Flags().Changed("events") {
		words = append(words, "--events", strconv.FormatUint(c.options.Events, 10))
	}
	return shellLine(append(words, "--order", order.String()))
}

// orderFlag is the flag --order.
type orderFlag struct {
	races.Order
	set bool
}

func (f *orderFlag) Set(text string) (err error) {
	f.Order, err = races.ParseOrder(text)
	f.set = true
	return err
}

func (f *orderFlag) String() string {
	if !f.set {
		return ""
	}
	return f.Order.String()
}

func (*orderFlag) Type() string { return "order" }

// withoutClockLimits returns assignments that lift the limits on processor and
// wall-clock time. A run that they end cannot be replayed.
func withoutClockLimits() []string {
	return []string{"cpu-time-limit=-1s", "real-time-limit=-1s"}
}
