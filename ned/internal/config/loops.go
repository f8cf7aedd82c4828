package config

import (
	"cmp"
	"slices"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// valuesPerRun is how many variables a run may have on average when max-runs is reached.
const valuesPerRun = 16

// An unroller goes through every combination of the iteration variables.
type unroller struct {
	*Config
	limit     int
	visited   int      // combinations, counting those that an empty range cut short
	row       []string // the current value of each loop
	positions []int
	fixed     []series // of the loops whose items use no variable
}

// unroll fills the table of runs.
func (c *Config) unroll() error {
	limit, err := c.fixedOption("max-runs").Int(1, maxCount)
	if err != nil {
		return err
	}
	n := len(c.loops)
	u := &unroller{Config: c, limit: int(limit), row: make([]string, n), positions: make([]int, n), fixed: make([]series, n)}
	atLeast, mayBeEmpty := 1.0, false
	for i, it := range c.loops {
		if len(it.references()) > 0 {
			mayBeEmpty = true
			continue
		}
		if u.fixed[i], err = it.unfold(nil); err != nil {
			return err
		}
		c.warnings = append(c.warnings, it.suspectValues(u.fixed[i])...)
		if it.leader != "" {
			continue
		}
		atLeast *= float64(u.fixed[i].len())
		if atLeast > float64(limit) && !mayBeEmpty {
			return u.tooMany(it)
		}
	}
	if err := u.loop(0); err != nil {
		return err
	}
	return c.constrain()
}

func (u *unroller) tooMany(it *iteration) error {
	return source.Errorf(it.pos, "configuration %s has too many runs: max-runs is %d", u.name, u.limit).
		WithHint("take fewer values or a larger step, or raise max-runs")
}

func (u *unroller) value(name string) string { return u.row[u.slots[name]] }

func (u *unroller) loop(depth int) error {
	if depth == len(u.loops) {
		u.table = append(u.table, u.row...)
		return u.visit()
	}
	it, values := u.loops[depth], u.fixed[depth]
	if values == nil {
		var err error
		if values, err = it.unfold(u.value); err != nil {
			return err
		}
	}
	first, end := 0, values.len()
	switch {
	case it.leader != "":
		first = u.positions[u.slots[it.leader]]
		if first >= end {
			return source.Errorf(it.pos, "%s has %d values, but %s, which it advances with, has more", it, end, it.leader).
				WithHint("give it a value for each of those of %s", it.leader)
		}
		end = first + 1
	case end > u.limit:
		return u.tooMany(it)
	case end == 0:
		return u.visit()
	}
	for i := first; i < end; i++ {
		u.row[depth], u.positions[depth] = values.at(i), i
		if err := u.loop(depth + 1); err != nil {
			return err
		}
	}
	return nil
}

func (u *unroller) visit() error {
	u.visited++
	if u.visited > u.limit || len(u.table) > max(u.limit*valuesPerRun, 1<<20) {
		return u.tooMany(u.loops[0])
	}
	return nil
}

// constrain drops the combinations for which the constraint option is false.
func (c *Config) constrain() error {
	i, ok := c.options["constraint"]
	if !ok || c.entries[i].Text == "" {
		return nil
	}
	e := c.entries[i]
	text := e.Unquoted()
	if t := c.templates[i]; t != nil {
		text = t.expand(reference)
	}
	condition := newCondition(text, func(name string) bool { return c.loops[c.slots[name]].fromTOML })
	for _, name := range condition.template.variables() {
		if err := c.checkLoopVariable(name, e.Pos); err != nil {
			return err
		}
	}
	kept := c.table[:0]
	for row := range slices.Chunk(c.table, len(c.loops)) {
		holds, err := condition.holds(func(name string) string { return row[c.slots[name]] })
		if err != nil {
			problem := e.Errorf("%s", messageOf(err))
			problem.Hint = cmp.Or(problem.Hint, `each $name is replaced as text, so one whose values are bare words needs quotes: "$name"`)
			return problem
		}
		if holds {
			kept = append(kept, row...)
		}
	}
	c.table = kept
	return nil
}
