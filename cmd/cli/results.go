package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// resultsHelp is what the help of each command that reads results says about them.
const resultsHelp = `
PATH is a .sca or .vec file, or a folder of them; the default is "results".
A PATTERN names results with the wildcards of ini files, and may leave out the
leading modules and the mode: waitingTime, 'server[*].busy:timeavg'.`

// A confidenceFlag is a level such as 95% or 0.95.
type confidenceFlag float64

func (c *confidenceFlag) String() string { return tabulate.Percent(float64(*c)) }
func (c *confidenceFlag) Type() string   { return "LEVEL" }

func (c *confidenceFlag) Set(text string) error {
	level, err := analysis.ParseConfidence(text)
	*c = confidenceFlag(level)
	return err
}

// resultFlags are the flags of the commands that read result files.
type resultFlags struct {
	analysis.Filter
	confidence confidenceFlag
	compare    []string
}

func (r *resultFlags) addFlags(cmd *cobra.Command) {
	r.confidence = analysis.DefaultConfidence
	flags := cmd.Flags()
	flags.StringArrayVarP(&r.Select, "select", "s", nil, "take only the results that match `PATTERN` (repeatable)")
	flags.StringSliceVarP(&r.Configs, "config", "c", nil, "take only the runs of these `CONFIG`s")
	flags.StringVarP(&r.Runs, "runs", "r", "", "take only these `RUNS`: numbers, ranges or a condition on variables")
	flags.BoolVar(&r.Incomplete, "incomplete", false, "also take failed and interrupted runs, and what is left of truncated files")
	flags.Var(&r.confidence, "confidence", "confidence level of the intervals")
	flags.StringSliceVar(&r.compare, "compare", nil, "paired differences A minus B; each of `A,B` is a configuration or NAME=VALUE")
	flags.StringArrayVar(&r.Derive, "derive", nil, "compute a further result in each run, by a `DEFINITION` such as 'loss = sum(dropped) / sum(created)' (repeatable)")
	flags.StringVar(&r.Windows.Width, "window", "", "estimate vectors in windows of this `WIDTH`: a time, or a number of samples")
	flags.StringVar(&r.Windows.Period, "period", "", "take windows together that lie this `TIME` apart, such as 24h")
	flags.StringVar(&r.Windows.Take, "take", "", "`WHAT` a window gives: "+strings.Join(analysis.Takes, ", ")+" or pNN (default: timeavg of a level, else mean)")
	flags.IntVar(&r.Windows.Smooth, "smooth", 0, "average each window with `N` windows on each side, as in Welch's plot")
}

// read opens the results and calls use. Afterwards it names what was left out,
// and fails if a file was damaged.
func (r *resultFlags) read(cmd *cobra.Command, paths []string, use func(*analysis.Source) error) error {
	if err := r.Check(); err != nil {
		return withStatus(statusUsage, err)
	}
	if n := len(r.compare); n > 0 && (n != 2 || r.compare[0] == r.compare[1]) {
		return usageErrorf("--compare takes two different sides, as in --compare Fast,Slow or --compare servers=2,servers=3")
	}
	if len(paths) == 0 {
		paths = []string{"results"}
	}
	source, err := analysis.Open(cmd.Context(), paths, r.Filter)
	if err == nil {
		err = use(source)
	}
	if source == nil {
		return err
	}
	source.WriteNotes(cmd.ErrOrStderr())
	if err == nil && len(source.Problems) > 0 && !r.Incomplete {
		return fmt.Errorf("left out: %s; repeat the runs, or take what can be read with --incomplete", phrase.Plural(len(source.Problems), "damaged file"))
	}
	return err
}

// checkOutput keeps a slip such as "-o results/*" from overwriting results.
func checkOutput(path string) error {
	if resultfile.Extension(path) != "" || strings.HasSuffix(path, ".vci") {
		return usageErrorf("the output %s has the name of a result file; give it another", path)
	}
	return nil
}

// writeTables prints the estimates, or else the effects, for reading.
func writeTables(w io.Writer, study *analysis.Study, effects bool, o tabulate.Options) error {
	if !effects {
		return tabulate.WriteStudy(w, study, o)
	}
	all, err := study.AllEffects()
	if err != nil {
		return err
	}
	return tabulate.WriteEffects(w, study, all, o.Format)
}
