package slurm

import (
	"context"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A task is a line of squeue.
type task struct{ job, index, state, reason string }

// queue returns the user's tasks. Without further arguments, those are the ones that have not ended.
func queue(ctx context.Context, cluster string, args ...string) (tasks []task, err error) {
	answer, err := ask(ctx, cluster, "squeue", append(args, "--noheader", "--all", "--array", "--format=%F|%K|%T|%r", "--user="+strconv.Itoa(os.Getuid()))...)
	for line := range strings.Lines(answer) {
		fields := append(strings.SplitN(strings.TrimSpace(line), "|", 4), "", "", "")
		tasks = append(tasks, task{fields[0], fields[1], fields[2], fields[3]})
	}
	return tasks, err
}

func (s *Submission) own(tasks []task) []task {
	return slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return t.job != s.ID })
}

// Wait returns when the job has no task left. Meanwhile it tells left how many there are,
// and tells waiting each new reason for which a task cannot start.
// It asks ever more rarely, to spare the controller, and bears with one that is briefly away.
func (s *Submission) Wait(ctx context.Context, left func(tasks int), waiting func(reason string)) error {
	const longestPause, mostFailures = 30 * time.Second, 20
	failures, told := 0, map[string]bool{"": true, "None": true}
	for pause := 250 * time.Millisecond; ; pause = min(pause+pause/4, longestPause) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		tasks, err := queue(ctx, s.Cluster)
		if err != nil {
			failures++
			if failures == mostFailures {
				return err
			}
			continue
		}
		failures, tasks = 0, s.own(tasks)
		if len(tasks) == 0 {
			return nil
		}
		for _, t := range tasks {
			if t.state != "RUNNING" && t.state != "COMPLETING" && !told[t.reason] {
				told[t.reason] = true
				waiting(t.reason + s.remedy(t.reason))
			}
		}
		left(len(tasks))
	}
}

// lasting matches the reasons that do not pass when other jobs end.
var lasting = regexp.MustCompile(`^(Partition(TimeLimit|NodeLimit|Config)|BadConstraints|DependencyNeverSatisfied|Invalid\w+|\w+NotAllowed|MaxMemPerLimit|(Assoc|QOS)(Min\w+|Max\w+Per(Job|Node)\w*))$`)

func (s *Submission) remedy(reason string) string {
	switch {
	case lasting.MatchString(reason) && (strings.Contains(reason, "Time") || strings.Contains(reason, "Wall")):
		return `. It will not start by itself: end it with "` + s.Cancel() + `", and submit it with a shorter --time or another --partition`
	case lasting.MatchString(reason):
		return `. It will not start by itself: end it with "` + s.Cancel() + `", and submit it with other options`
	case reason == "JobHeldUser":
		return `. "` + strings.Join(slices.Concat([]string{"scontrol"}, onCluster(s.Cluster), []string{"release", s.ID}), " ") + `" lets it start`
	}
	return ""
}
