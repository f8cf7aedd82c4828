package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nedsim/nedsim/cmd/campaign"
	"github.com/nedsim/nedsim/cmd/internal/run/progress"
	"github.com/nedsim/nedsim/cmd/internal/run/slurm"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// slurmFlags say how a campaign goes to a cluster.
type slurmFlags struct {
	slurm       bool
	partition   string
	timeLimit   string
	runsPerTask int
	sbatch      []string
	wait        bool
}

func (f *runFlags) addSlurmFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs to Slurm as a job array")
	flags.StringVar(&f.partition, "partition", "", "use Slurm's partition `NAME`")
	flags.StringVar(&f.timeLimit, "time", "", "give each Slurm task this time `LIMIT`, as sbatch writes it")
	flags.IntVar(&f.runsPerTask, "runs-per-task", 1, "put `N` runs into each Slurm task")
	flags.StringArrayVar(&f.sbatch, "sbatch", nil, "pass an `OPTION` to sbatch, as in --sbatch=--mem=2G (repeatable)")
	flags.BoolVar(&f.wait, "wait", false, "wait for the Slurm job and print the results")
	// A task takes the time and process of the command that submitted it, or ${datetime} would give each other file names.
	flags.TimeVar(&f.started, "submitted-at", time.Time{}, []string{time.RFC3339}, "")
	flags.IntVar(&f.processID, "submitted-by", 0, "")
	flags.Lookup("submitted-at").Hidden, flags.Lookup("submitted-by").Hidden = true, true
}

// isTask reports whether this process was started by a job of --slurm.
func (s *study) isTask() bool { return s.cmd.Flags().Changed("submitted-by") }

func (f *runFlags) sbatchOptions() (slurm.Options, error) {
	var args []string
	if f.partition != "" {
		args = append(args, "--partition="+f.partition)
	}
	if f.timeLimit != "" {
		args = append(args, "--time="+f.timeLimit)
	}
	options, err := slurm.ParseOptions(append(args, f.sbatch...))
	options.AtOnce = cmp.Or(f.options.Jobs, options.AtOnce)
	return options, err
}

// submit sends the runs to Slurm: all of them, or with --resume those that are not complete.
func (s *study) submit(args []string) (err error) {
	options, err := s.sbatchOptions()
	if err != nil {
		return withStatus(statusUsage, err)
	}
	folder := filepath.Join(s.campaign.Model().Runs()[0].Variable("resultdir"), "slurm")
	job := slurm.Job{Name: "nedsim-" + s.campaign.Model().Config(), Folder: folder, OnRestart: "--resume", Options: options}
	if job.Command, err = s.taskCommand(args); err != nil {
		return err
	}
	if s.options.Resume {
		if err := s.awaitEarlier(job); err != nil {
			return err
		}
	}
	parts, err := s.campaign.Plan(s.cmd.Context())
	if err != nil {
		return err
	}
	var submitted *slurm.Submission
	var tasks []campaign.Part
	if len(parts) == 0 {
		fmt.Fprintln(s.stderr, "Nothing to submit: no run is missing.")
	} else {
		submitted, tasks, err = s.submitParts(job, parts)
	}
	if err != nil || !s.wait {
		return err
	}
	return s.collect(submitted, tasks)
}

// collect prints what the tasks have done. If there were none, submitted is nil.
func (s *study) collect(submitted *slurm.Submission, tasks []campaign.Part) (err error) {
	ctx := s.cmd.Context()
	s.done, err = s.campaign.Collect(ctx)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if submitted != nil {
		explain(ctx, s.done.Outcomes, submitted, tasks)
	}
	var warnings []string
	for _, o := range s.done.Outcomes {
		if s.asJSON {
			s.printJSON(o)
		}
		for _, warning := range o.Warnings {
			warnings = append(warnings, fmt.Sprintf("run %d: %s", o.Run, warning))
		}
	}
	if s.options.LogLevel >= module.LogWarn {
		s.writeFew(warnings)
	}
	return s.conclude(err)
}

// awaitEarlier returns once no earlier job is at work on this campaign.
func (s *study) awaitEarlier(job slurm.Job) error {
	active, err := job.Active(s.cmd.Context())
	if err != nil {
		return err
	}
	for _, earlier := range active {
		if !s.wait {
			return fmt.Errorf("job %s is still at work on this campaign; add --wait, or end it with %q", earlier, earlier.Cancel())
		}
		fmt.Fprintf(s.stderr, "Waiting for job %s, which is still at work on this campaign.\n", earlier)
		if err := s.await(earlier, 0); err != nil {
			return err
		}
	}
	return nil
}

// submitParts shares the parts out among as many tasks as the cluster takes, and returns the runs of each.
func (s *study) submitParts(job slurm.Job, parts []campaign.Part) (_ *slurm.Submission, tasks []campaign.Part, _ error) {
	limit, err := job.Options.MaxTasks(s.cmd.Context())
	if err != nil {
		return nil, nil, err
	}
	perTask, least := (s.runsPerTask-1)/len(parts[0])+1, (len(parts)-1)/limit+1
	if least > perTask {
		perTask = least
		fmt.Fprintf(s.stderr, "warning: the cluster has room for arrays of %s at most, so a task gets up to %d runs; allow for that in --time\n",
			phrase.Plural(limit, "task"), perTask*len(parts[0]))
	}
	for chunk := range slices.Chunk(parts, perTask) {
		task := slices.Concat(chunk...)
		tasks, job.Tasks = append(tasks, task), append(job.Tasks, "--runs="+task.String())
	}
	submitted, err := job.Submit(s.cmd.Context(), s.stderr)
	if err != nil {
		return nil, nil, err
	}
	fmt.Fprintf(s.stderr, "Submitted job %s: %s in %s. The logs are %s.\n", submitted,
		phrase.Plural(len(slices.Concat(tasks...)), "run"), phrase.Plural(len(tasks), "task"), submitted.Logs())
	if s.wait {
		err = s.await(submitted, len(tasks))
	} else {
		_, err = fmt.Fprintln(s.stdout, submitted.ID)
	}
	return submitted, tasks, err
}

// explain marks as failed the runs that the tasks should have completed and did not.
// A run that could not be set up leaves no result file, but its task has logged the error as JSON.
func explain(ctx context.Context, outcomes []campaign.Outcome, submitted *slurm.Submission, tasks []campaign.Part) {
	taskOf := map[int]int{}
	for i, runs := range tasks {
		for _, run := range runs {
			taskOf[run.Number] = i
		}
	}
	states, task := sync.OnceValue(func() map[int]string { return submitted.States(ctx) }), 0
	for i := range outcomes {
		o := &outcomes[i]
		// An added repetition is in no list. It follows the runs of its point, and shares their task.
		if listed, ok := taskOf[o.Run]; ok {
			task = listed
		}
		if o.Status != campaign.Missing && o.Status != campaign.Interrupted {
			continue
		}
		o.Status, o.Error = campaign.Failed, submitted.Cause(task, states()[task])+"\nThe same command with --resume submits what is missing."
		lines, _ := submitted.Log(task)
		for _, line := range lines {
			var logged campaign.Outcome
			if json.Unmarshal([]byte(line), &logged) == nil && logged.Run == o.Run && logged.Status == campaign.Failed {
				o.Error = logged.Error
			}
		}
	}
}

// taskCommand returns this command line as a task needs it, but for the choice of runs.
func (s *study) taskCommand(args []string) ([]string, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	target := targetName(args)
	if strings.HasPrefix(target, "-") {
		target = "./" + target
	}
	command := []string{program, "run", target, "--json", "--submitted-at=" + s.started.Format(time.RFC3339), fmt.Sprint("--submitted-by=", s.processID)}
	passedOn := strings.Fields("config ned-path set result-dir resume log precision max-sim-time")
	if s.options.Precision != "" {
		passedOn = append(passedOn, "select", "derive")
	}
	s.cmd.Flags().Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			if slices.Contains(passedOn, flag.Name) {
				command = append(command, "--"+flag.Name+"="+value)
			}
		}
	})
	if most := s.campaign.MaxRepetitions(); most > 0 {
		command = append(command, fmt.Sprint("--max-repetitions=", most))
	}
	// In full, since the flag prints a rounded level, and results made at another would not count.
	command = append(command, fmt.Sprint("--confidence=", s.options.Confidence))
	return command, nil
}

// await waits for a job of so many tasks, or of an unknown number if that is 0.
func (s *study) await(job *slurm.Submission, tasks int) error {
	bar := progress.New(s.stderr)
	defer bar.Clear()
	err := job.Wait(s.cmd.Context(), func(left int) {
		tasks = max(tasks, left)
		bar.Show(1-float64(left)/float64(tasks), fmt.Sprintf("job %s: %s left", job, phrase.Plural(left, "task")))
	}, func(reason string) {
		bar.Clear()
		fmt.Fprintf(s.stderr, "Job %s waits, and Slurm's reason is %s.\n", job, reason)
	})
	if err == nil {
		return nil
	}
	return withStatus(statusOf(err), fmt.Errorf("stopped waiting (%s), but job %s goes on; wait again with --resume --wait, or end it with %q", wording(err), job, job.Cancel()))
}
