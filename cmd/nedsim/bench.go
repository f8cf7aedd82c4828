package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/cli"
	"github.com/nedsim/nedsim/cmd/internal/bench"
)

// benchCompare is here and not in package cli, so that users' programs do not carry its workloads.
type benchCompare struct {
	rounds      int
	ns3, asJSON bool
}

func newBenchCompareCommand() cli.Command {
	var b benchCompare
	return cli.Command{
		Name:      "bench compare",
		Arguments: "[WORKLOAD...]",
		Help: `Time whole runs beside a bare C++ event loop, and ns-3

Compiles a C++ program that does each workload's events with no framework at all,
runs it in turns with this binary, and prints this binary's time as a multiple of
that. It needs g++. The workloads are:

  ` + strings.Join(workloadNames(), ", "),
		Flags: func(flags *flag.FlagSet) {
			flags.IntVar(&b.rounds, "rounds", 3, "runs of each program; the median counts")
			flags.BoolVar(&b.ns3, "ns3", false, "also run the events on ns-3's scheduler")
			flags.BoolVar(&b.asJSON, "json", false, "print a line of JSON per workload")
		},
		Run: b.run,
	}
}

func workloadNames() (names []string) {
	for _, workload := range bench.Workloads() {
		names = append(names, workload.Name)
	}
	return names
}

func (b *benchCompare) run(ctx context.Context, call cli.Call) error {
	if b.rounds < 1 {
		return fmt.Errorf("%w: --rounds must be at least 1", cli.ErrUsage)
	}
	var workloads []bench.Workload
	for _, name := range call.Args {
		at := slices.Index(workloadNames(), name)
		if at < 0 {
			return fmt.Errorf("%w: there is no workload %q; choose from %s", cli.ErrUsage, name, strings.Join(workloadNames(), ", "))
		}
		workloads = append(workloads, bench.Workloads()[at])
	}
	if len(workloads) == 0 {
		workloads = bench.Workloads()
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	rig, err := bench.NewRig(ctx, self, b.ns3)
	if err != nil {
		return err
	}
	defer rig.Close()
	for _, workload := range workloads {
		c, err := rig.Compare(ctx, workload, b.rounds)
		if err != nil {
			return err
		}
		if b.asJSON {
			if err := json.NewEncoder(call.Stdout).Encode(c); err != nil {
				return err
			}
			continue
		}
		fmt.Fprintf(call.Stdout, "%-10s %9d events %6.2f s %5.0f MiB", c.Workload, c.Events, c.Seconds, c.PeakMiB)
		if c.Bare > 0 {
			fmt.Fprintf(call.Stdout, " %6.2f x bare", c.Bare)
		}
		if b.ns3 {
			fmt.Fprintf(call.Stdout, " %6.3f x ns-3", c.NS3)
		}
		fmt.Fprintln(call.Stdout)
	}
	return nil
}
