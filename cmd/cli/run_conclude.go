package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/campaign"
	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/present/report"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// tableRows is about how many rows the table of results has, unless results are selected.
const tableRows = 40

// conclude prints the results and then the troubles, and returns what sets the exit status.
func (s *study) conclude(problem error) error {
	ctx, outcomes := s.cmd.Context(), s.done.Outcomes
	if len(outcomes) == 0 {
		return problem
	}
	interrupted := errors.Is(problem, context.Canceled)
	if interrupted {
		problem = nil
	}
	problem = cmp.Or(problem, s.outputError, s.writeResults(context.WithoutCancel(ctx), interrupted))
	if s.profile && s.asJSON {
		s.costs.WriteTable(s.stderr)
	} else if s.profile {
		s.costs.WriteTable(s.stdout)
	}
	failure := s.done.Err()
	if !interrupted {
		s.writeVerdicts()
	}
	if !interrupted && len(s.done.With(campaign.Failed)) == 0 && !s.isTask() {
		problem = errors.Join(problem, s.warn(s.cmd, s.campaign.Model().LateWarnings(ctx)))
	}
	switch trouble := errors.Join(failure, problem); {
	case interrupted:
		return withStatus(statusInterrupted, errors.Join(trouble, s.interruption()))
	case problem == nil && errors.Is(failure, ned.ErrFingerprint):
		return withStatus(statusMismatch, failure)
	default:
		return trouble
	}
}

func (s *study) interruption() error {
	outcomes := s.done.Outcomes
	if len(outcomes) == 1 && outcomes[0].File != "" {
		return fmt.Errorf("interrupted: the results so far are in %s, marked as incomplete", outcomes[0].File)
	}
	return fmt.Errorf("interrupted: %d of %d runs are complete; the same command with --resume goes on", len(s.done.With(campaign.Complete)), len(outcomes))
}

// writeVerdicts says where the precision was reached and where not.
func (s *study) writeVerdicts() {
	var reached, missed []string
	for _, verdict := range s.done.Verdicts {
		if verdict.Reached {
			reached = append(reached, "  "+verdict.String())
		} else {
			missed = append(missed, "  "+verdict.String())
		}
	}
	goal := "±" + strings.ReplaceAll(s.options.Precision, " ", "")
	if len(reached) > 0 {
		fmt.Fprintf(s.stderr, "Precision %s reached. The widest interval:\n", goal)
		s.writeFew(reached)
	}
	if len(missed) == 0 {
		return
	}
	fmt.Fprintf(s.stderr, "warning: precision %s not reached:\n", goal)
	s.writeFew(missed)
	switch most := s.campaign.MaxRepetitions(); {
	case slices.ContainsFunc(s.done.Verdicts, func(v campaign.Verdict) bool { return v.HalfWidth != nil && *v.HalfWidth == 0 }):
		fmt.Fprintln(s.stderr, "If a result cannot vary, --select others. If it counts a rare event, simulate for longer.")
	case most > 0:
		fmt.Fprintf(s.stderr, "Ask for less, or add --resume and a --max-repetitions above %d.\n", most)
	default:
		fmt.Fprintln(s.stderr, "Ask for less, or allow more with --max-sim-time.")
	}
}

// writeFew prints the first lines, and counts the rest.
func (s *study) writeFew(lines []string) {
	const most = 10
	for _, line := range lines[:min(len(lines), most)] {
		fmt.Fprintln(s.stderr, line)
	}
	if len(lines) > most {
		fmt.Fprintf(s.stderr, "  and %d more\n", len(lines)-most)
	}
}

// writeResults prints the table and writes the report. Both come from the files
// of this campaign's runs alone, whatever else their folder holds.
func (s *study) writeResults(ctx context.Context, interrupted bool) error {
	shown, files := s.done.With(campaign.Complete), s.done.Files()
	filter := analysis.Filter{Select: s.done.Select, Derive: s.options.Derive}
	if all := s.done.Outcomes; len(all) == 1 && all[0].Status == campaign.Interrupted {
		shown, files, filter.Incomplete = all, []string{all[0].File}, true
		if all[0].VectorFile != "" {
			files = append(files, all[0].VectorFile)
		}
	}
	if len(shown) == 0 || s.asJSON && len(shown) == 1 && s.report == "" {
		return nil
	}
	results, err := analysis.Load(ctx, files, filter, s.options.Confidence)
	if err != nil {
		return err
	}
	if len(s.options.Select) > 0 && s.options.Precision == "" && len(results.Series) == 0 {
		err = results.NothingSelected("scalars or statistics", results.Names)
	}
	if len(s.options.Select) > 0 && s.report == "" { // which may show vectors too
		results.WarnOfIdlePatterns()
	}
	// The report goes first, since printing ends the program if the output is a pipe that has been closed.
	reported := s.report != "" && !interrupted && err == nil
	if reported {
		err = s.writeReport(ctx, files, filter)
	}
	if !s.asJSON {
		err = cmp.Or(err, s.writeTable(results, shown, files))
	}
	if !filter.Incomplete {
		results.WriteNotes(s.stderr)
	}
	if reported && err == nil {
		fmt.Fprintf(s.stderr, "The report is in %s.\n", s.report)
	}
	return err
}

func (s *study) writeReport(ctx context.Context, files []string, filter analysis.Filter) error {
	source, err := analysis.Open(ctx, files, filter)
	if err != nil {
		return err
	}
	return report.WriteFile(ctx, s.report, source, report.Options{Confidence: s.options.Confidence, Model: s.campaign.Model()})
}

func (s *study) writeTable(results *analysis.Study, shown []campaign.Outcome, files []string) error {
	rows := tableRows
	if len(s.options.Select) > 0 {
		rows = 0
	}
	if err := tabulate.WriteStudy(s.stdout, results, tabulate.Options{Rows: rows}); err != nil {
		return err
	}
	if len(results.Series) > 0 {
		fmt.Fprintln(s.stdout)
	}
	if o := shown[0]; len(shown) == 1 {
		fmt.Fprintf(s.stdout, "%s, t=%ss: %s.", phrase.Plural(int(o.Events), "event"), o.SimTime, o.Ending)
	} else {
		var events uint64
		for _, o := range shown {
			events += o.Events
		}
		fmt.Fprintf(s.stdout, "%d runs, %d events.", len(shown), events)
	}
	_, err := fmt.Fprintf(s.stdout, " The result files are in %s.\n", commonFolder(files))
	for _, warning := range s.campaign.CheckFolder(s.done) {
		fmt.Fprintln(s.stderr, "warning:", warning)
	}
	return err
}

func commonFolder(files []string) string {
	folder := filepath.Dir(files[0])
	for _, file := range files {
		for !strings.HasPrefix(file, folder+string(filepath.Separator)) && folder != filepath.Dir(folder) {
			folder = filepath.Dir(folder)
		}
	}
	return phrase.Printable(strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator))
}
