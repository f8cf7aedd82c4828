// Package slurm submits commands to a Slurm cluster as a job array, waits for
// them and says why they failed, through the programs sbatch, squeue, scontrol and sacct.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Job is an array whose tasks run one program with different last arguments.
type Job struct {
	Name      string   // also the start of its files' names
	Folder    string   // for its script and logs
	Command   []string // the program and its arguments, for the present working folder
	OnRestart string   // a further argument for a task that Slurm has requeued
	Tasks     []string // the last argument of each task
	Options   Options
}

// A Submission is a job that Slurm has accepted.
type Submission struct {
	ID      string
	Cluster string // empty for the local one
	job     Job
}

var (
	parsableID  = regexp.MustCompile(`(?m)^(\d+)(?:;([\w.-]*))?\s*$`)
	submitLimit = regexp.MustCompile(`(?i)SubmitJob|submit limit|temporarily un|queue full|job array specification`)
)

// Submit queues the job. What sbatch has to say goes to messages as it comes, since it may retry for minutes.
func (j Job) Submit(ctx context.Context, messages io.Writer) (*Submission, error) {
	folder, err := filepath.Abs(j.Folder)
	if err != nil {
		return nil, err
	}
	workingFolder, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder for Slurm's logs: %w; choose a --result-dir that is writable", err)
	}
	program, err := lastingProgram(j.Command[0], folder)
	if err != nil {
		return nil, err
	}
	j.Command = append([]string{program}, j.Command[1:]...)
	script := j.script(workingFolder, folder)

	if own := indicesOf(len(j.Tasks)); j.Options.indices != "" && j.Options.indices != own {
		fmt.Fprintf(messages, "warning: the tasks are %s, not %s: of --array only the limit after %% counts; choose runs with -r\n", own, j.Options.indices)
	}

	// Of two options the later wins, so the user can replace the first three.
	args := slices.Concat([]string{"--job-name=" + j.Name, "--output=" + j.logPattern(folder), "--open-mode=append"},
		j.Options.passedOn, []string{"--parsable", j.Options.array(len(j.Tasks))})
	// An interrupted sbatch might leave a job that nobody knows of.
	sbatch := command(context.WithoutCancel(ctx), "sbatch", args...)
	var said strings.Builder
	sbatch.Stdin, sbatch.Stderr = strings.NewReader(script), io.MultiWriter(&said, messages)
	answer, err := sbatch.Output()
	switch {
	case err != nil && submitLimit.MatchString(said.String()):
		return nil, fmt.Errorf("nothing was submitted: the cluster does not take %d more jobs, and each task counts as one; "+
			"make fewer tasks with a larger --runs-per-task, or wait for other jobs to end", len(j.Tasks))
	case err != nil:
		return nil, failure("sbatch", err, "")
	}
	match := parsableID.FindStringSubmatch(string(answer))
	if match == nil {
		return nil, fmt.Errorf("sbatch gave no job ID, but said %q", bytes.TrimSpace(answer))
	}
	s := &Submission{ID: match[1], Cluster: match[2], job: j}
	if err := os.WriteFile(s.scriptFile(), []byte(script), 0o666); err != nil {
		return nil, fmt.Errorf("job %s is submitted, but its script could not be kept: %w", s, err)
	}
	return s, nil
}

func (s *Submission) String() string {
	if s.Cluster == "" {
		return s.ID
	}
	return s.ID + " on cluster " + s.Cluster
}

// Cancel returns the command that ends the job.
func (s *Submission) Cancel() string {
	return strings.Join(slices.Concat([]string{"scancel"}, onCluster(s.Cluster), []string{s.ID}), " ")
}

// scriptFile has the job's ID and cluster in its name, so that a later command can find the job again.
func (s *Submission) scriptFile() string {
	return filepath.Join(s.job.Folder, strings.TrimSuffix(s.job.Name+"-"+s.ID+"@"+s.Cluster, "@")+".sh")
}

// Active returns the earlier submissions of the job that still have tasks waiting or running.
func (j Job) Active(ctx context.Context) (active []*Submission, err error) {
	scriptName := regexp.MustCompile(`^` + regexp.QuoteMeta(j.Name) + `-(\d+)(?:@(.+))?\.sh$`)
	entries, _ := os.ReadDir(j.Folder)
	queues := map[string][]task{}
	for _, entry := range entries {
		match := scriptName.FindStringSubmatch(entry.Name())
		if match == nil {
			continue
		}
		s := &Submission{ID: match[1], Cluster: match[2], job: j}
		if _, asked := queues[s.Cluster]; !asked {
			if queues[s.Cluster], err = queue(ctx, s.Cluster); err != nil {
				return nil, err
			}
		}
		if len(s.own(queues[s.Cluster])) > 0 {
			active = append(active, s)
		}
	}
	return active, nil
}

func onCluster(name string) []string {
	if name == "" {
		return nil
	}
	return []string{"--clusters=" + name}
}

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	c := exec.CommandContext(ctx, program, args...)
	// A user's SQUEUE_PARTITION would hide tasks, and a job that submits another must not pass on its own restarts.
	c.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SLURM_RESTART_COUNT=")
	})
	return c
}

// ask returns what one of Slurm's programs prints about a cluster.
func ask(ctx context.Context, cluster, program string, args ...string) (string, error) {
	var complaint strings.Builder
	c := command(ctx, program, append(onCluster(cluster), args...)...)
	c.Stderr = &complaint
	answer, err := c.Output()
	if err != nil {
		return "", cmp.Or(ctx.Err(), failure(program, err, complaint.String()))
	}
	return string(answer), nil
}

func failure(program string, err error, complaint string) error {
	if errors.Is(err, exec.ErrNotFound) {
		return fmt.Errorf("--slurm needs Slurm's %s, which is not on the PATH; use a login node of the cluster, or --shard I/N with another scheduler", program)
	}
	return fmt.Errorf("%s failed: %s", program, cmp.Or(strings.TrimSpace(complaint), err.Error()))
}
