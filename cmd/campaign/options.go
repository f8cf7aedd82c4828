package campaign

import (
	"errors"
	"fmt"
	"io"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// Options are the flags of "nedsim run", and messages call them by those names.
// The zero value executes all runs on all cores, and prints nothing.
type Options struct {
	Runs          string // numbers and ranges, as in "0,4..7", or a condition such as "$load > 0.5"
	Shard, Shards int    // execute only part Shard, counted from 1, of so many
	Jobs          int    // runs at a time
	Resume        bool   // skip the runs whose results are complete and current

	Select     []string // patterns for the results that matter, such as "waitingTime:mean"
	Derive     []string // further results, such as "loss = sum(dropped:count) / sum(created:count)"
	Confidence float64  // of all intervals; 0 stands for 0.95

	// Precision is half the width that the intervals must come down to, as in "1%", "0.05" or "2ms".
	// It is reached by adding repetitions, or by longer runs if the configuration has no repetitions.
	// Giving one of the two limits chooses the way.
	Precision      string
	MaxRepetitions int
	MaxSimTime     string // such as "1e6s"

	Log      io.Writer    // gets the modules' log, in the order of the runs
	LogLevel module.Level // how much of it
	Progress io.Writer    // gets a progress bar if it is a terminal

	// Start is called with each simulation before it is initialized, for several at once.
	// It may return a function, which is called after the last event. An error fails the run.
	Start func(ned.Run, *module.Simulation) (stop func(), err error)
	// Done is told how each run has ended, one at a time and in order.
	Done func(Outcome)
}

// Check reports options that make no sense for any model. [New] and [Run] call it.
func (o Options) Check() error {
	switch {
	case o.Jobs < 0:
		return errors.New("-j takes a number of runs at a time, or 0 for one on each core")
	case (o.Shard != 0 || o.Shards != 0) && (o.Shard < 1 || o.Shard > o.Shards):
		return fmt.Errorf("there is no shard %d of %d; they count from 1", o.Shard, o.Shards)
	case !(o.Confidence >= 0 && o.Confidence < 1):
		return fmt.Errorf("%g is no confidence level; give one below 1, such as 0.95", o.Confidence)
	case o.Precision == "" && (o.MaxRepetitions != 0 || o.MaxSimTime != ""):
		return errors.New("--max-repetitions and --max-sim-time work only with --precision")
	case o.MaxRepetitions != 0 && o.MaxSimTime != "":
		return errors.New("--max-repetitions and --max-sim-time do not go together; leave one out")
	case o.MaxRepetitions != 0 && o.MaxRepetitions < 2:
		return errors.New("--max-repetitions must be at least 2, for there to be an interval")
	}
	if seconds, ok := analysis.InUnit(o.MaxSimTime, "s"); o.MaxSimTime != "" && !(ok && seconds > 0) {
		return fmt.Errorf("--max-sim-time %q is no length of time; give one with its unit, such as 1e6s", o.MaxSimTime)
	}
	if o.Precision != "" {
		if _, err := newGoal(o.Precision, o.Select); err != nil {
			return err
		}
	}
	return o.filter().Check()
}

func (o Options) filter() analysis.Filter { return analysis.Filter{Select: o.Select, Derive: o.Derive} }
