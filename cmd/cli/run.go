package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime/pprof"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/campaign"
	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/module"
)

// runFlags are the flags of the command run.
type runFlags struct {
	target
	slurmFlags

	options    campaign.Options
	asJSON     bool
	report     string
	realTime   float64
	trace      string
	profile    bool
	cpuProfile string
}

func newRunCommand() *cobra.Command {
	f := &runFlags{options: campaign.Options{Confidence: analysis.DefaultConfidence, LogLevel: module.LogWarn}}
	cmd := &cobra.Command{
		Use:   "run [TARGET]",
		Short: "Simulate all runs of a configuration and print their results",
		Long: `Simulate all runs of a configuration on all cores, write their .sca and .vec files,
and print the results, with confidence intervals if there are repetitions.

TARGET is a .toml or .ini file, a folder with nedsim.toml or omnetpp.ini, a .ned file
with one network, or a name from "nedsim examples". The default is the current folder.

Ctrl-C finishes the modules and keeps the results so far, marked as interrupted.
The exit status is 1 if a run failed, 3 if one missed its fingerprint, 130 after Ctrl-C.`,
		Example: `  nedsim run dispatcher
  nedsim run dispatcher -c Sweep --report report.html
  nedsim run study.toml -r '$load > 0.5' --resume
  nedsim run dispatcher --precision 1% --select lifeTime:mean
  nedsim run study.toml --slurm --partition short --time 30:00 --wait`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(cmd); err != nil {
				return withStatus(statusUsage, err)
			}
			return withCPUProfile(f.cpuProfile, func() error {
				s, err := f.plan(cmd, args)
				if err != nil {
					return err
				}
				if f.slurm {
					return s.submit(args)
				}
				return s.execute()
			})
		},
	}
	f.addFlags(cmd)
	return cmd
}

func (f *runFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.target.addFlags(cmd)
	o := &f.options
	flags.StringVarP(&o.Runs, "runs", "r", "", "execute only these `RUNS`: numbers, ranges or a condition on variables")
	flags.IntVarP(&o.Jobs, "jobs", "j", 0, "execute `N` runs at a time (default one on each core); with --slurm, N tasks")
	flags.BoolVar(&o.Resume, "resume", false, "skip the runs that are complete for this model, data and seed")
	flags.Func("shard", "execute only part `I/N`: the Ith of N, counted from 1", f.setShard)
	flags.StringVar(&f.resultDir, "result-dir", "", "write the result files to `DIR` (default results)")
	flags.BoolVar(&f.asJSON, "json", false, "print a line of JSON for each run, and no table")
	flags.StringArrayVarP(&o.Select, "select", "s", nil, "show, and hold to --precision, only the results that match `PATTERN` (repeatable)")
	flags.StringArrayVar(&o.Derive, "derive", nil, "compute a further result from others, as `NAME=EXPR` (repeatable)")
	flags.Var((*confidenceFlag)(&o.Confidence), "confidence", "confidence level of the intervals")
	flags.StringVar(&f.report, "report", "", "also write an HTML report to `FILE`")
	flags.StringVar(&o.Precision, "precision", "", "go on until the intervals are within ± `WIDTH`, as in 1%, 0.05 or 2ms")
	flags.IntVar(&o.MaxRepetitions, "max-repetitions", 0, "reach the precision by adding repetitions, up to `N` (default 200, if repeat is above 1)")
	flags.StringVar(&o.MaxSimTime, "max-sim-time", "", "reach the precision by lengthening each run, up to `TIME` (default 1000 times sim-time-limit)")
	flags.Float64Var(&f.realTime, "real-time", 0, "keep pace with the wall clock; --real-time=`SPEED` simulates so many seconds in each")
	flags.Lookup("real-time").NoOptDefVal = "1"
	flags.Var((*levelFlag)(&o.LogLevel), "log", "how much modules log: off, warn, info or debug")
	flags.StringVar(&f.trace, "trace", "", "write every event of one run to the CSV `FILE`")
	flags.BoolVar(&f.profile, "profile", false, "print the events and time of each module type")
	flags.StringVar(&f.cpuProfile, "cpuprofile", "", "write a profile for \"go tool pprof\" to `FILE`")
	f.addSlurmFlags(cmd)
}

func (f *runFlags) setShard(text string) error {
	first, second, _ := strings.Cut(text, "/")
	f.options.Shard, _ = strconv.Atoi(first)
	f.options.Shards, _ = strconv.Atoi(second)
	if f.options.Shard < 1 || f.options.Shard > f.options.Shards {
		return errors.New("write I/N with I from 1 to N, such as 2/8 for the second of eight parts")
	}
	return nil
}

// check refuses flags that make no sense, alone or together.
func (f *runFlags) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	for _, name := range []string{"partition", "time", "runs-per-task", "sbatch", "wait"} {
		if given(name) && !given("slurm") {
			return fmt.Errorf("--%s works only with --slurm", name)
		}
	}
	for _, pair := range [][2]string{
		{"trace", "resume"}, {"slurm", "trace"}, {"slurm", "profile"}, {"slurm", "cpuprofile"}, {"slurm", "real-time"}, {"profile", "real-time"},
	} {
		if given(pair[0]) && given(pair[1]) {
			return fmt.Errorf("--%s and --%s do not go together; leave one out", pair[0], pair[1])
		}
	}
	switch {
	case given("precision") && f.options.Precision == "" || given("max-repetitions") && f.options.MaxRepetitions == 0:
		return errors.New("--precision needs a width such as 1%, and --max-repetitions a number from 2")
	case given("real-time") && !(f.realTime > 0 && f.realTime < math.Inf(1)):
		return errors.New("--real-time takes a speed above 0, as in --real-time=10 for ten simulated seconds in each real one")
	case f.runsPerTask < 1:
		return errors.New("--runs-per-task must be at least 1")
	case f.slurm && !f.wait && f.report != "":
		return errors.New("--report needs the results, so add --wait, or call \"nedsim report\" later")
	}
	return cmp.Or(f.options.Check(), checkRunOutput(f.trace), checkRunOutput(f.report), checkRunOutput(f.cpuProfile))
}

// checkRunOutput keeps "--trace omnetpp.ini", where the file name was forgotten, from overwriting the model.
func checkRunOutput(path string) error {
	switch filepath.Ext(path) {
	case ".ini", ".toml", ".ned":
		return fmt.Errorf("the output %s has the name of a model's file; put the name of a new file after the flag", path)
	}
	return checkOutput(path)
}

// A levelFlag is the name of a log level.
type levelFlag module.Level

func (l *levelFlag) String() string { return module.Level(*l).String() }
func (l *levelFlag) Type() string   { return "LEVEL" }

func (l *levelFlag) Set(text string) error {
	for level := module.LogOff; level <= module.LogDebug; level++ {
		if strings.EqualFold(text, level.String()) {
			*l = levelFlag(level)
			return nil
		}
	}
	return errors.New("the levels are off, warn, info and debug")
}

// withCPUProfile calls work, and profiles it if path is not empty.
func withCPUProfile(path string, work func() error) (err error) {
	if path == "" {
		return work()
	}
	file, err := os.Create(path)
	if err != nil {
		return fmt.Errorf("cannot write the profile: %w", err)
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	if err := pprof.StartCPUProfile(file); err != nil {
		return err
	}
	defer pprof.StopCPUProfile()
	return work()
}
