package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nedsim/nedsim/cmd/internal/campaign"
	"github.com/nedsim/nedsim/cmd/internal/slurm"
	"github.com/nedsim/nedsim/kernel/phrase"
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

func (f *slurmFlags) sbatchOptions() (options []string) {
	if f.partition != "" {
		options = append(options, "--partition="+f.partition)
	}
	if f.time != "" {
		options = append(options, "--time="+f.time)
	}
	return append(options, f.sbatch...)
}

// submit sends the runs to Slurm: all of them, or with --resume those that are not complete.
func (s *study) submit(args []string) (err error) {
	if err := s.prepare(); err != nil {
		return err
	}
	folder := filepath.Join(s.model.Runs()[0].Variable("resultdir"), "slurm")
	job := slurm.Job{Name: "nedsim-" + s.model.Config(), Folder: folder, Options: s.sbatchOptions()}
	open := s.units
	if s.resume {
		if open, err = s.stillOpen(job); err != nil {
			return err
		}
	}
	id := ""
	if len(open) == 0 {
		fmt.Fprintln(s.stderr, "Nothing to submit: no run is missing.")
	} else if id, err = s.submitUnits(job, open, args); err != nil {
		return err
	}
	if !s.wait {
		return nil
	}
	_, err = s.gather(s.campaign.Collect)
	if interrupted := s.cmd.Context().Err(); interrupted != nil {
		return interrupted
	}
	campaign.Explain(s.outcomes, job.LogFiles(id),
		fmt.Sprintf("its task was cancelled, or ran out of time or memory; see %s, and submit what is missing with --resume", job.Logs(id)))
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
	for _, id := range active {
		if !s.wait {
			return nil, fmt.Errorf("job %s is still at work on this campaign; add --wait, or end it with \"scancel %s\"", id, id)
		}
		fmt.Fprintf(s.stderr, "Waiting for job %s, which is still at work on this campaign.\n", id)
		if err := s.await(id, 0); err != nil {
			return nil, err
		}
	}
	open, err := s.gather(s.campaign.Collect)
	return open, cmp.Or(s.cmd.Context().Err(), err)
}

func (s *study) submitUnits(job slurm.Job, units []campaign.Point, args []string) (id string, err error) {
	limit, err := slurm.MaxTasks(s.cmd.Context())
	if err != nil {
		return "", err
	}
	runs := len(slices.Concat(units...))
	perTask := (s.runsPerTask-1)/len(units[0]) + 1
	if least := (len(units)-1)/limit + 1; least > perTask {
		perTask = least
		fmt.Fprintf(s.stderr, "warning: the cluster takes arrays of %s at most, so a task gets up to %d runs; allow for that in --time\n",
			phrase.Plural(limit, "task"), perTask*len(units[0]))
	}
	for task := range slices.Chunk(units, perTask) {
		var numbers []int
		for _, run := range slices.Concat(task...) {
			numbers = append(numbers, run.Number)
		}
		job.Tasks = append(job.Tasks, "--runs="+campaign.Ranges(numbers))
	}
	if job.Command, err = s.taskCommand(args); err != nil {
		return "", err
	}
	if id, err = job.Submit(s.cmd.Context()); err != nil {
		return "", err
	}
	fmt.Fprintf(s.stderr, "Submitted job %s: %s in %s. The logs are %s.\n", id, phrase.Plural(runs, "run"), phrase.Plural(len(job.Tasks), "task"), job.Logs(id))
	if !s.wait {
		_, err = fmt.Fprintln(s.stdout, id)
		return id, err
	}
	return id, s.await(id, len(job.Tasks))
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
func (s *study) await(id string, tasks int) error {
	defer s.options.Progress.Clear()
	err := slurm.Wait(s.cmd.Context(), id, func(left int) {
		tasks = max(tasks, left)
		s.options.Progress.Show(1-float64(left)/float64(tasks), fmt.Sprintf("job %s: %s left", id, phrase.Plural(left, "task")))
	})
	if err == nil {
		return nil
	}
	return withStatus(statusOf(err), fmt.Errorf("stopped waiting (%w), but job %s goes on; wait again with --resume --wait, or end it with \"scancel %s\"", err, id, id))
}
