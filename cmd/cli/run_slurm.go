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

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nedsim/nedsim/cmd/internal/campaign"
	"github.com/nedsim/nedsim/cmd/internal/run/slurm"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// slurmFlags say how a campaign goes to a cluster.
type slurmFlags struct {
	slurm       bool
	partition   string
	time        string
	runsPerTask int
	sbatch      []string
	wait        bool
}

func (f *slurmFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs to Slurm as a job array")
	flags.StringVar(&f.partition, "partition", "", "use Slurm's partition `NAME`")
	flags.StringVar(&f.time, "time", "", "give each Slurm task this time `LIMIT`, as sbatch writes it")
	flags.IntVar(&f.runsPerTask, "runs-per-task", 1, "put `N` runs into each Slurm task")
	flags.StringArrayVar(&f.sbatch, "sbatch", nil, "pass an `OPTION` to sbatch, as in --sbatch=--mem=2G (repeatable)")
	flags.BoolVar(&f.wait, "wait", false, "wait for the Slurm job and print the results")
}

func (f *runFlags) sbatchOptions() (slurm.Options, error) {
	var args []string
	if f.partition != "" {
		args = append(args, "--partition="+f.partition)
	}
	if f.time != "" {
		args = append(args, "--time="+f.time)
	}
	options, err := slurm.ParseOptions(append(args, f.sbatch...))
	options.AtOnce = cmp.Or(f.jobs, options.AtOnce)
	return options, err
}

// submit sends the runs to Slurm: all of them, or with --resume those that are not complete.
func (s *study) submit(args []string) (err error) {
	options, err := s.sbatchOptions()
	if err != nil {
		return withStatus(statusUsage, err)
	}
	if err := s.prepare(); err != nil {
		return err
	}
	folder := filepath.Join(s.model.Runs()[0].Variable("resultdir"), "slurm")
	job := slurm.Job{Name: "nedsim-" + s.model.Config(), Folder: folder, OnRestart: "--resume", Options: options}
	if job.Command, err = s.taskCommand(args); err != nil {
		return err
	}
	open := s.units
	if s.resume {
		if open, err = s.stillOpen(job); err != nil {
			return err
		}
	}
	var submitted *slurm.Submission
	var tasks [][]ned.Run
	if len(open) == 0 {
		fmt.Fprintln(s.stderr, "Nothing to submit: no run is missing.")
	} else if submitted, tasks, err = s.submitUnits(job, open); err != nil {
		return err
	}
	if !s.wait {
		return nil
	}
	_, err = s.gather(s.campaign.Collect)
	if s.cmd.Context().Err() != nil {
		return s.cmd.Context().Err()
	}
	if submitted != nil {
		explain(s.cmd.Context(), s.outcomes, submitted, tasks)
	}
	if s.asJSON {
		for _, o := range s.outcomes {
			s.printJSON(o)
		}
	}
	return s.conclude(err)
}

// stillOpen returns the units that are not complete, once no earlier job is at work on them.
func (s *study) stillOpen(job slurm.Job) ([]campaign.Point, error) {
	active, err := job.Active(s.cmd.Context())
	if err != nil {
		return nil, err
	}
	for _, earlier := range active {
		if !s.wait {
			return nil, fmt.Errorf("job %s is still at work on this campaign; add --wait, or end it with %q", earlier, earlier.Cancel())
		}
		fmt.Fprintf(s.stderr, "Waiting for job %s, which is still at work on this campaign.\n", earlier)
		if err := s.await(earlier, 0); err != nil {
			return nil, err
		}
	}
	open, err := s.gather(s.campaign.Collect)
	return open, cmp.Or(s.cmd.Context().Err(), err)
}

// submitUnits shares the units out among as many tasks as the cluster takes, and returns the runs of each.
func (s *study) submitUnits(job slurm.Job, units []campaign.Point) (_ *slurm.Submission, tasks [][]ned.Run, _ error) {
	limit, err := job.Options.MaxTasks(s.cmd.Context())
	if err != nil {
		return nil, nil, err
	}
	perTask, least := (s.runsPerTask-1)/len(units[0])+1, (len(units)-1)/limit+1
	if least > perTask {
		perTask = least
		fmt.Fprintf(s.stderr, "warning: the cluster has room for arrays of %s at most, so a task gets up to %d runs; allow for that in --time\n",
			phrase.Plural(limit, "task"), perTask*len(units[0]))
	}
	for chunk := range slices.Chunk(units, perTask) {
		runs := slices.Concat(chunk...)
		var numbers []int
		for _, run := range runs {
			numbers = append(numbers, run.Number)
		}
		tasks, job.Tasks = append(tasks, runs), append(job.Tasks, "--runs="+campaign.Ranges(numbers))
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
func explain(ctx context.Context, outcomes []campaign.Outcome, submitted *slurm.Submission, tasks [][]ned.Run) {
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
	command := []string{program, "run", target, "--json"}
	passedOn := strings.Fields("config ned-path set result-dir resume confidence log precision max-sim-time")
	if s.goal != nil {
		passedOn = append(passedOn, "select")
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
	if s.replicating {
		command = append(command, fmt.Sprintf("--max-repetitions=%d", s.maxRepetitions))
	}
	return command, nil
}

// await waits for a job of so many tasks, or of an unknown number if that is 0.
func (s *study) await(job *slurm.Submission, tasks int) error {
	bar := s.options.Progress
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
