package slurm

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Logs returns a pattern for the files that the tasks print to.
func (s *Submission) Logs() string { return cmp.Or(s.job.Options.output, s.logFile("*")) }

func (s *Submission) logFile(task string) string {
	return filepath.Join(s.job.Folder, s.job.Name+"-"+s.ID+"_"+task+".log")
}

// Log returns the lines that a task has printed since it was last started.
func (s *Submission) Log(task int) (lines []string, err error) {
	file, err := os.Open(s.logFile(strconv.Itoa(task)))
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	scanner := bufio.NewScanner(file)
	scanner.Buffer(nil, 1<<20)
	for scanner.Scan() {
		lines = append(lines, scanner.Text())
		if scanner.Text() == restartMark {
			lines = nil
		}
	}
	return lines, scanner.Err()
}

// States returns how each task has ended, by its index, as far as Slurm remembers.
// The controller forgets a job after minutes, and not every cluster keeps accounts.
func (s *Submission) States(ctx context.Context) map[int]string {
	states := map[int]string{}
	accounts, _ := ask(ctx, s.Cluster, "sacct", "--jobs="+s.ID, "--allocations", "--noheader", "--parsable2", "--format=JobID,State")
	for _, match := range regexp.MustCompile(`(?m)^`+s.ID+`_(\d+)\|(\w+)`).FindAllStringSubmatch(accounts, -1) {
		index, _ := strconv.Atoi(match[1])
		states[index] = match[2]
	}
	tasks, _ := queue(ctx, s.Cluster, "--states=all")
	for _, t := range s.own(tasks) {
		if index, err := strconv.Atoi(t.index); err == nil {
			states[index] = t.state
		}
	}
	return states
}

// endings are the ways in which Slurm ends a task, each with what it then writes into the log.
var endings = []struct {
	state   string
	inLog   *regexp.Regexp
	meaning string
}{
	{"TIMEOUT", regexp.MustCompile(`DUE TO TIME LIMIT`), "reached its time limit; allow more with --time, or lower --runs-per-task"},
	{"OUT_OF_MEMORY", regexp.MustCompile(`oom.kill|Exceeded job memory limit`), "ran out of memory; allow more with --sbatch=--mem=SIZE"},
	{"NODE_FAIL", regexp.MustCompile(`DUE TO NODE FAILURE`), "was on a node that failed"},
	{"PREEMPTED", regexp.MustCompile(`DUE TO PREEMPTION`), "was preempted; with --sbatch=--requeue it would start again"},
	{"BOOT_FAIL", nil, "was given a node that did not boot"},
	{"DEADLINE", nil, "could not end before its deadline"},
	{"CANCELLED", regexp.MustCompile(`\*\*\* JOB .* CANCELLED AT`), "was cancelled"},
}

// Cause says why a task that has ended in a state, which may be unknown, did not do all its work.
func (s *Submission) Cause(task int, state string) string {
	lines, unread := s.Log(task)
	log, subject := strings.Join(lines, "\n"), fmt.Sprintf("its task %s_%d ", s.ID, task)
	for _, ending := range endings {
		if state == ending.state || ending.inLog != nil && ending.inLog.MatchString(log) {
			return subject + ending.meaning
		}
	}
	subject += "ended"
	if state != "" {
		subject += " as " + state
	}
	switch {
	case s.job.Options.output != "":
		return subject + "; see " + s.Logs()
	case unread != nil:
		return subject + " and left no log; either it was cancelled before it started, or its node cannot write to " + s.job.Folder
	case len(lines) == 0:
		return subject + ", and its log is empty"
	}
	return fmt.Sprintf("%s; %s says:\n  %s", subject, s.logFile(strconv.Itoa(task)), strings.Join(telling(lines), "\n  "))
}

// telling returns the few lines of a log that best say what went wrong: the start of a Go crash, or else the last ones.
func telling(lines []string) []string {
	const most = 3
	for i, line := range lines {
		if strings.HasPrefix(line, "fatal error:") || strings.HasPrefix(line, "panic:") {
			return lines[i:min(i+most, len(lines))]
		}
	}
	return lines[max(0, len(lines)-most):]
}
