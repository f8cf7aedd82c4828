package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/campaign"
	"github.com/nedsim/nedsim/cmd/internal/run/observe"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A study is one call of the command run.
type study struct {
	*runFlags
	cmd            *cobra.Command
	stdout, stderr io.Writer

	campaign    *campaign.Campaign
	events      *observe.Trace
	costs       observe.Profile
	done        *campaign.Report
	outputError error
}

// plan loads the model and chooses the runs.
func (f *runFlags) plan(cmd *cobra.Command, args []string) (*study, error) {
	s := &study{runFlags: f, cmd: cmd, stdout: cmd.OutOrStdout(), stderr: cmd.ErrOrStderr()}
	if _, err := os.Stat(filepath.Dir(f.report)); err != nil {
		return nil, fmt.Errorf("cannot write the report: %w; make its folder first", err)
	}
	if !s.isTask() {
		f.started, f.processID = time.Now(), os.Getpid()
	}
	model, err := f.open(args)
	if err != nil {
		return nil, err
	}
	o := f.options
	o.Log, o.Progress, o.Start = s.stderr, s.stderr, s.start
	if f.asJSON {
		o.Done = s.printJSON
	}
	if s.campaign, err = campaign.New(model, o); err != nil {
		return nil, err
	}
	if s.isTask() {
		return s, nil // the command that submitted it has given the warnings
	}
	warnings := s.campaign.Model().Warnings()
	if f.options.Resume && hasDatedFiles(model.Runs()[0]) {
		warnings = append(warnings, errors.New("--resume finds nothing, since the names of the result files hold the time of this command; "+
			"give the earlier folder as --result-dir, or take ${datetime} out of the names"))
	}
	return s, f.warn(cmd, warnings)
}

func hasDatedFiles(run ned.Run) bool {
	name, _ := run.Option("output-scalar-file")
	return strings.Contains(name, run.Variable("datetime")) || strings.Contains(name, run.Variable("datetimef"))
}

func (s *study) printJSON(o campaign.Outcome) {
	encoder := json.NewEncoder(s.stdout)
	encoder.SetEscapeHTML(false)
	s.outputError = cmp.Or(s.outputError, encoder.Encode(o))
}

// start applies the flags that concern a single simulation.
func (s *study) start(_ ned.Run, sim *module.Simulation) (stop func(), err error) {
	if s.events != nil {
		s.events.Follow(sim)
	}
	if s.profile {
		stop = s.costs.Follow(sim)
	}
	if s.realTime > 0 {
		err = sim.SetPace(s.realTime)
	}
	return stop, err
}

// execute does the runs on this machine.
func (s *study) execute() (err error) {
	if s.trace != "" {
		if err := s.createTrace(); err != nil {
			return err
		}
	}
	s.done, err = s.campaign.Execute(s.cmd.Context())
	if s.events != nil {
		err = cmp.Or(err, s.events.Close())
	}
	resumed := 0
	for _, o := range s.done.Outcomes {
		if o.FromFile {
			resumed++
		}
	}
	switch {
	case resumed > 0:
		fmt.Fprintf(s.stderr, "Resumed: %d of %d runs were complete already.\n", resumed, len(s.done.Outcomes))
	case err == nil && len(s.done.Outcomes) == 0:
		fmt.Fprintf(s.stderr, "Shard %d/%d has no runs.\n", s.options.Shard, s.options.Shards)
	}
	return s.conclude(err)
}

func (s *study) createTrace() error {
	parts, err := s.campaign.Plan(s.cmd.Context())
	switch {
	case err != nil || len(parts) == 0:
		return err
	case s.campaign.MaxRepetitions() > 0:
		return usageErrorf("--trace follows one run, and --precision would add repetitions; leave one out")
	case len(parts) > 1:
		return usageErrorf("--trace follows one run, and there are several; choose one, as with -r %v", parts[0])
	}
	s.events, err = observe.CreateTrace(s.trace)
	return err
}
