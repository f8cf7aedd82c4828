package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/campaign"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A study is one call of the command run.
type study struct {
	*runFlags
	cmd            *cobra.Command
	stdout, stderr io.Writer

	model *ned.Model
	// units are what shards and tasks share out: single runs, or whole points if repetitions are added.
	units       []campaign.Point
	goal        *campaign.Goal
	replicating bool
	options     campaign.Options
	campaign    *campaign.Campaign

	outcomes    []campaign.Outcome
	verdicts    []*campaign.Verdict
	outputError error
}

// plan loads the model and chooses the runs.
func (f *runFlags) plan(cmd *cobra.Command, args []string) (s *study, err error) {
	s = &study{runFlags: f, cmd: cmd, stdout: cmd.OutOrStdout(), stderr: cmd.ErrOrStderr()}
	s.options = campaign.Options{
		Jobs: f.jobs, Resume: f.resume, Confidence: float64(f.confidence), LogLevel: module.Level(f.logLevel),
		Log: s.stderr, Progress: campaign.NewProgress(s.stderr),
	}
	if f.asJSON {
		s.options.Done = s.printJSON
	}
	if f.profile {
		s.options.Profile = &campaign.Profile{}
	}
	if cmd.Flags().Changed("precision") {
		if s.goal, err = campaign.NewGoal(f.precision, f.selection); err != nil {
			return nil, withStatus(statusUsage, err)
		}
	}
	if _, err := os.Stat(filepath.Dir(f.report)); err != nil {
		return nil, fmt.Errorf("cannot write the report: %w; make its folder first", err)
	}
	if s.model, err = f.load(cmd, args); err != nil {
		return nil, err
	}
	runs, err := s.model.Select(f.runs)
	if err == nil && s.goal != nil {
		runs, err = s.planPrecision(args, runs)
	}
	if err != nil {
		return nil, err
	}
	if s.replicating {
		s.units = campaign.WholePoints(s.model, runs)
	} else {
		for i := range runs {
			s.units = append(s.units, runs[i:i+1])
		}
	}
	s.units = campaign.Take(f.shard, s.units)
	return s, nil
}

func (s *study) printJSON(o campaign.Outcome) {
	encoder := json.NewEncoder(s.stdout)
	encoder.SetEscapeHTML(false)
	s.outputError = cmp.Or(s.outputError, encoder.Encode(o))
}

// prepare makes the campaign, and room for its results.
func (s *study) prepare() (err error) {
	if s.campaign, err = campaign.New(s.model, s.options); err != nil {
		return err
	}
	folders, err := s.campaign.SetAside(slices.Concat(s.units...))
	for _, folder := range folders {
		fmt.Fprintf(s.stderr, "Another model's results were in the way, and are now in %s.\n", phrase.Printable(folder+string(filepath.Separator)))
	}
	return err
}

// execute does the runs on this machine.
func (s *study) execute() (err error) {
	if len(s.units) == 0 {
		fmt.Fprintf(s.stderr, "Shard %v has no runs.\n", &s.shard)
		return nil
	}
	if s.trace != "" {
		if len(s.units) > 1 || s.replicating {
			return usageErrorf("--trace follows one run, and there are several; choose one, as with -r %d", s.units[0][0].Number)
		}
		if s.options.Trace, err = campaign.CreateTrace(s.trace); err != nil {
			return err
		}
	}
	if err = s.prepare(); err == nil {
		_, err = s.gather(s.campaign.Run)
	}
	if s.options.Trace != nil {
		err = cmp.Or(err, s.options.Trace.Close())
	}
	if recalled := countRecalled(s.outcomes); recalled > 0 {
		fmt.Fprintf(s.stderr, "Resumed: %d of %d runs were complete already.\n", recalled, len(s.outcomes))
	}
	return s.conclude(err)
}

func countRecalled(outcomes []campaign.Outcome) (n int) {
	for _, o := range outcomes {
		if o.Recalled {
			n++
		}
	}
	return n
}

// gather sets the outcomes and verdicts from a campaign's Run or Collect, and returns the units that are not complete.
func (s *study) gather(outcomesOf func(context.Context, []ned.Run) []campaign.Outcome) (open []campaign.Point, err error) {
	ctx := s.cmd.Context()
	s.outcomes, s.verdicts = nil, nil
	if !s.replicating {
		s.outcomes = outcomesOf(ctx, slices.Concat(s.units...))
		s.verdicts = campaign.Verdicts(s.outcomes)
		for i, o := range s.outcomes {
			if o.Status != campaign.Complete {
				open = append(open, s.units[i])
			}
		}
		return open, nil
	}
	replication := campaign.Replication{Goal: s.goal, Confidence: float64(s.confidence), Budget: s.maxRepetitions, Points: s.units}
	results, err := replication.Run(ctx, outcomesOf)
	for i, result := range results {
		s.outcomes = append(s.outcomes, result.Outcomes...)
		if result.Verdict == nil {
			open = append(open, s.units[i])
		} else {
			s.verdicts = append(s.verdicts, result.Verdict)
		}
	}
	return open, err
}
