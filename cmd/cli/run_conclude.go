package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/campaign"
	"github.com/nedsim/nedsim/cmd/internal/present/report"
	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// tableRows is about how many rows the table of results has, unless results are selected.
const tableRows = 40

// conclude prints the results and then the troubles, and returns what sets the exit status.
func (s *study) conclude(problem error) error {
	interrupted := s.cmd.Context().Err() != nil
	if errors.Is(problem, context.Canceled) {
		problem = nil
	}
	if len(s.outcomes) == 0 {
		return problem
	}
	if hidden := s.campaign.HiddenWarnings(); hidden > 0 {
		fmt.Fprintf(s.stderr, "%s not shown; --log info shows all.\n", phrase.Plural(hidden, "more warning"))
	}
	problem = cmp.Or(problem, s.outputError, s.writeResults(context.WithoutCancel(s.cmd.Context()), interrupted))
	if s.profile && s.asJSON {
		s.options.Profile.WriteTable(s.stderr)
	} else if s.profile {
		s.options.Profile.WriteTable(s.stdout)
	}
	if s.goal != nil && !interrupted {
		s.goal.WriteVerdicts(s.stderr, s.verdicts, s.budgetRemedy())
	}
	mismatches := campaign.WriteMismatches(s.stderr, s.outcomes)
	failures := campaign.WriteFailures(s.stderr, s.outcomes)
	if problem != nil {
		fmt.Fprintln(s.stderr, problem)
	}
	complete := len(campaign.With(campaign.Complete, s.outcomes))
	switch {
	case interrupted && (complete+failures < len(s.outcomes) || s.replicating):
		return withStatus(statusInterrupted, s.interruption(complete))
	case problem != nil || failures > 0:
		return errReported
	case mismatches > 0:
		return withStatus(statusMismatch, errReported)
	}
	return nil
}

func (s *study) interruption(complete int) error {
	if o := s.outcomes[0]; len(s.outcomes) == 1 && o.File != "" {
		return fmt.Errorf("interrupted: the results so far are in %s, marked as incomplete", o.File)
	}
	return fmt.Errorf("interrupted: %d of %d runs are complete; the same command with --resume goes on", complete, len(s.outcomes))
}

// writeResults prints the table and writes the report. Both come from the files
// of this campaign's runs alone, whatever else their folder holds.
func (s *study) writeResults(ctx context.Context, interrupted bool) error {
	shown := campaign.With(campaign.Complete, s.outcomes)
	filter := analysis.Filter{Select: s.patternsShown()}
	if len(s.outcomes) == 1 && s.outcomes[0].Status == campaign.Interrupted {
		shown, filter.Incomplete = s.outcomes, true
	}
	if len(shown) == 0 || s.asJSON && len(shown) == 1 && s.report == "" {
		return nil
	}
	results, err := analysis.Load(ctx, campaign.Files(shown), filter, float64(s.confidence))
	if err != nil {
		return err
	}
	if len(s.selection) > 0 && s.goal == nil && len(results.Series) == 0 {
		err = results.NothingSelected("scalars or statistics", results.Names)
	}
	// The report goes first, since printing ends the program if the output is a pipe that has been closed.
	reported := s.report != "" && !interrupted && err == nil
	if reported {
		err = s.writeReport(ctx, shown, filter)
	}
	if !s.asJSON {
		err = cmp.Or(err, s.writeTable(results, shown))
	}
	if !filter.Incomplete {
		results.WriteNotes(s.stderr)
	}
	if reported && err == nil {
		fmt.Fprintf(s.stderr, "The report is in %s.\n", s.report)
	}
	return err
}

func (s *study) writeReport(ctx context.Context, shown []campaign.Outcome, filter analysis.Filter) error {
	source, err := analysis.Open(ctx, campaign.Files(shown), filter)
	if err != nil {
		return err
	}
	return report.WriteFile(ctx, s.report, source, report.Options{Confidence: float64(s.confidence), Model: s.model})
}

// patternsShown adds to a selection the batch means that a lengthened run was judged by.
func (s *study) patternsShown() []string {
	patterns := slices.Clone(s.selection)
	for _, pattern := range s.selection {
		if statistic, _, hasMode := strings.Cut(pattern, ":"); hasMode && s.options.Lengthening != nil {
			patterns = append(patterns, statistic+":batchmeans", statistic+":mser5")
		}
	}
	return patterns
}

func (s *study) writeTable(results *analysis.Study, shown []campaign.Outcome) error {
	rows := tableRows
	if len(s.selection) > 0 {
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
	_, err := fmt.Fprintf(s.stdout, " The result files are in %s.\n", commonFolder(campaign.Files(shown)))
	if s.shard.Count > 0 {
		return err // the other shards may be about to replace what is there
	}
	if stale := s.campaign.Stale(s.outcomes); len(stale) > 0 {
		fmt.Fprintf(s.stderr, "warning: an earlier campaign left %s of %s, such as %s. They are not in this table, but \"nedsim summary\" reads them too; another --result-dir keeps campaigns apart\n",
			phrase.Plural(len(stale), "run"), s.model.Config(), phrase.Printable(stale[0]))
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
