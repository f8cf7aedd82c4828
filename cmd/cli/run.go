package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/pprof"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/campaign"
	"github.com/nedsim/nedsim/module"
)

// runFlags are the flags of the command run.
type runFlags struct {
	target
	precisionFlags
	slurmFlags

	runs       string
	jobs       int
	resume     bool
	shard      campaign.Shard
	asJSON     bool
	selection  []string
	confidence confidenceFlag
	report     string
	logLevel   levelFlag
	trace      string
	profile    bool
	cpuProfile string
}

func newRunCommand() *cobra.Command {
	f := &runFlags{confidence: analysis.DefaultConfidence, logLevel: levelFlag(module.LogWarn)}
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
	flags.StringVarP(&f.runs, "runs", "r", "", "execute only these `RUNS`: numbers, ranges or a condition on variables")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "execute `N` runs at a time (default one on each core); with --slurm, N tasks")
	flags.BoolVar(&f.resume, "resume", false, "skip the runs that are complete for this model, parameters and seed")
	flags.Var(&f.shard, "shard", "execute only the Ith of N parts, counted from 1")
	flags.StringVar(&f.resultDir, "result-dir", "", "write the result files to `DIR` (default results)")
	flags.BoolVar(&f.asJSON, "json", false, "print a line of JSON for each run, and no table")
	flags.StringArrayVarP(&f.selection, "select", "s", nil, "show, and hold to --precision, only the results that match `PATTERN` (repeatable)")
	flags.Var(&f.confidence, "confidence", "confidence level of the intervals")
	flags.StringVar(&f.report, "report", "", "also write an HTML report to `FILE`")
	f.precisionFlags.addFlags(cmd)
	flags.Var(&f.logLevel, "log", "how much modules log: off, warn, info or debug")
	flags.StringVar(&f.trace, "trace", "", "write every event of one run to the CSV `FILE`")
	flags.BoolVar(&f.profile, "profile", false, "print the events and time of each module type")
	flags.StringVar(&f.cpuProfile, "cpuprofile", "", "write a profile for \"go tool pprof\" to `FILE`")
	f.slurmFlags.addFlags(cmd)
}

// check refuses flags that make no sense, alone or together.
func (f *runFlags) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	if f.jobs < 0 {
		return errors.New("-j takes a number of runs at a time, or 0 for one on each core")
	}
	for _, rule := range [][]string{
		{"precision", "max-repetitions", "max-sim-time"},
		{"slurm", "partition", "time", "runs-per-task", "sbatch", "wait"},
	} {
		for _, name := range rule[1:] {
			if given(name) && !given(rule[0]) {
				return fmt.Errorf("--%s works only with --%s", name, rule[0])
			}
		}
	}
	for _, pair := range [][2]string{
		{"max-repetitions", "max-sim-time"}, {"trace", "resume"},
		{"slurm", "trace"}, {"slurm", "profile"}, {"slurm", "cpuprofile"},
	} {
		if given(pair[0]) && given(pair[1]) {
			return fmt.Errorf("--%s and --%s do not go together; leave one out", pair[0], pair[1])
		}
	}
	switch {
	case given("max-repetitions") && f.maxRepetitions < 2:
		return errors.New("--max-repetitions must be at least 2, for there to be an interval")
	case f.runsPerTask < 1:
		return errors.New("--runs-per-task must be at least 1")
	case f.slurm && !f.wait && f.report != "":
		return errors.New("--report needs the results, so add --wait, or call \"nedsim report\" later")
	}
	return cmp.Or(analysis.Filter{Select: f.selection}.Check(), checkRunOutput(f.trace), checkRunOutput(f.report), checkRunOutput(f.cpuProfile))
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
