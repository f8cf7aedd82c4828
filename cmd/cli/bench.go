package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/bench/hold"
	"github.com/nedsim/nedsim/kernel/fes"
)

func newBenchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bench",
		Short:   "Measure the event sets, or whole runs against C++",
		Example: "  nedsim bench fes\n  nedsim bench compare --ns3",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageErrorf("there is no benchmark %q here: every program has fes, and the stock nedsim also has compare", args[0])
			}
			return cmd.Help()
		},
	}
	cmd.AddCommand(newBenchSetsCommand())
	return cmd
}

// choose returns the items with the given names, or all of them if none is given.
func choose[T any](items []T, name func(T) string, sort string, wanted []string) ([]T, error) {
	if len(wanted) == 0 {
		return items, nil
	}
	var names []string
	for _, item := range items {
		names = append(names, name(item))
	}
	var chosen []T
	for _, want := range wanted {
		at := slices.Index(names, want)
		if at < 0 {
			return nil, usageErrorf("there is no %s %q; choose from %s", sort, want, strings.Join(names, ", "))
		}
		chosen = append(chosen, items[at])
	}
	return chosen, nil
}

type benchSets struct {
	sizes  []int
	loads  []string
	budget time.Duration
	asJSON bool
}

func newBenchSetsCommand() *cobra.Command {
	var b benchSets
	cmd := &cobra.Command{
		Use:   "fes [SET...]",
		Short: "Compare the future event sets on the hold model",
		Long: `The hold model keeps a fixed number of events pending: it takes the first and
inserts it again a random time later. This prints the nanoseconds per hold for each
event set, number of events and load. A dash marks a set that was too slow to fill.
The option futureeventset-class chooses the set for a run.`,
		Example:   "  nedsim bench fes\n  nedsim bench fes default heap calendar --sizes 1000,1000000 --loads exponential --time 1s",
		ValidArgs: fes.Names(),
		RunE:      b.run,
	}
	cmd.Flags().IntSliceVar(&b.sizes, "sizes", []int{4, 30, 300, 3000, 30000}, "numbers of pending events")
	cmd.Flags().StringSliceVar(&b.loads, "loads", nil, "of exponential, uniform, bimodal, far-timers, all-tied and cancels (default all)")
	cmd.Flags().DurationVar(&b.budget, "time", 20*time.Millisecond, "how long to measure each figure")
	cmd.Flags().BoolVar(&b.asJSON, "json", false, "print a line of JSON per figure")
	return cmd
}

func (b *benchSets) run(cmd *cobra.Command, args []string) error {
	const mostEvents = 50_000_000
	if len(b.sizes) == 0 || slices.Min(b.sizes) < 1 || slices.Max(b.sizes) > mostEvents {
		return usageErrorf("--sizes must be between 1 and %d", mostEvents)
	}
	sets, err := choose(fes.Names(), func(name string) string { return name }, "event set", args)
	if err != nil {
		return err
	}
	loads, err := choose(hold.Loads(), func(l hold.Load) string { return l.Name }, "load", b.loads)
	if err != nil {
		return err
	}
	for _, load := range loads {
		b.printf(cmd, "%-24s", load.Name+", ns per hold")
		for _, size := range b.sizes {
			b.printf(cmd, "%10d", size)
		}
		for _, set := range sets {
			b.printf(cmd, "\n  %-22s", set)
			if err := b.measureRow(cmd, set, load); err != nil {
				return err
			}
		}
		b.printf(cmd, "\n\n")
	}
	return nil
}

func (b *benchSets) measureRow(cmd *cobra.Command, set string, load hold.Load) error {
	for _, size := range b.sizes {
		ns, err := hold.Measure(cmd.Context(), set, size, load, b.budget)
		switch {
		case err != nil:
			return err
		case math.IsNaN(ns):
			b.printf(cmd, "%10s", "-")
		case b.asJSON:
			fmt.Fprintf(cmd.OutOrStdout(), `{"load":%q,"set":%q,"size":%d,"ns":%.1f}`+"\n", load.Name, set, size, ns)
		default:
			b.printf(cmd, "%10.0f", ns)
		}
	}
	return nil
}

// printf writes a piece of the table.
func (b *benchSets) printf(cmd *cobra.Command, format string, args ...any) {
	if !b.asJSON {
		fmt.Fprintf(cmd.OutOrStdout(), format, args...)
	}
}
