package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
)

func (r *Run) groupKey() string { return r.Config() + "\x02" + r.Vars.key() }

// repetitionKey is shared by runs that claim to be the same repetition.
func (r *Run) repetitionKey() string {
	return r.groupKey() + "\x02" + cmp.Or(r.Attrs["repetition"], r.ID)
}

func (s *Source) dropIncomplete(runs []*Run) []*Run {
	return slices.DeleteFunc(runs, func(run *Run) bool {
		switch {
		case run.Incomplete == "":
			return false
		case s.Incomplete:
			s.Warnf("%s is counted although its run is incomplete (%s)", run.File, run.Incomplete)
			return false
		}
		s.Warnf("%s is left out, as its run is incomplete (%s); --incomplete counts it", run.File, run.Incomplete)
		return true
	})
}

// dropSuperseded keeps the newest of runs with the same repetition and seeds,
// since counting both would make an interval too narrow.
func (s *Source) dropSuperseded(runs []*Run) []*Run {
	key := func(r *Run) string { return r.repetitionKey() + "\x02" + r.Attrs["seedset"] }
	newest := map[string]*Run{}
	for _, run := range runs {
		if other := newest[key(run)]; other == nil || run.Attrs["datetime"] > other.Attrs["datetime"] {
			newest[key(run)] = run
		}
	}
	return slices.DeleteFunc(runs, func(run *Run) bool {
		kept := newest[key(run)]
		if kept != run {
			s.Warnf("run %s in %s is left out, as %s holds the same repetition again", run.ID, run.File, kept.File)
		}
		return kept != run
	})
}

// group orders the runs as their configurations list them.
func group(runs []*Run) (groups []*Group) {
	slices.SortStableFunc(runs, func(a, b *Run) int {
		return cmp.Or(strings.Compare(a.Config(), b.Config()), cmp.Compare(a.Number(), b.Number()))
	})
	byKey := map[string]*Group{}
	for _, run := range runs {
		key := run.groupKey()
		if byKey[key] == nil {
			byKey[key] = &Group{Config: run.Config(), Vars: run.Vars}
			groups = append(groups, byKey[key])
		}
		run.Group = byKey[key]
		run.Group.Runs = append(run.Group.Runs, run)
	}
	return groups
}

// ByConfig splits groups, which are in order, where the configuration changes.
func ByConfig(groups []*Group) (parts [][]*Group) {
	for i, g := range groups {
		if i == 0 || g.Config != groups[i-1].Config {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], g)
	}
	return parts
}

// String names the group as in "Sweep (load = 0.5)".
func (g *Group) String() string {
	if len(g.Vars) == 0 {
		return g.Config
	}
	return fmt.Sprintf("%s (%s)", g.Config, g.Vars)
}

// describeGroups tells a user who chose nothing what there is to choose.
func describeGroups(groups []*Group) string {
	var lines []string
	for _, part := range ByConfig(groups) {
		line := fmt.Sprintf("  %s: %s", part[0].Config, phrase.Plural(CountRuns(part), "run"))
		for _, name := range VarNames(part) {
			line += fmt.Sprintf("; %s = %s", name, phrase.List(VarValues(part, name), 10))
		}
		lines = append(lines, phrase.Printable(line))
	}
	return strings.Join(lines, "\n")
}

// CountRuns returns the number of runs in the groups.
func CountRuns(groups []*Group) (n int) {
	for _, g := range groups {
		n += len(g.Runs)
	}
	return n
}

// CountDistinctRuns is CountRuns for groups that share runs, as windows do.
func CountDistinctRuns(groups []*Group) int {
	seen := map[*resultfile.Header]bool{}
	for _, g := range groups {
		for _, run := range g.Runs {
			seen[run.Header] = true
		}
	}
	return len(seen)
}
