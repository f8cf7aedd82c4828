package queueing

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/kernel/table"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A timetable is a value that changes at given times, and may repeat.
type timetable struct {
	starts []module.Time // ascending, from 0
	values []float64
	period module.Time // 0 if the last value holds for ever
}

// readTimetable reads a parameter whose rows are a time and a value, with the parameters period and timeUnit.
func readTimetable(m *module.Module, name string) *timetable {
	tt := new(timetable)
	if check.IsSet(m, "period") {
		check.Positive(m, "period")
		tt.period = m.Param("period").Time()
	}
	if check.IsSet(m, "timeUnit") {
		check.Positive(m, "timeUnit")
	}
	t := readTable(m, name, 0, 1)
	if len(t.Rows) == 0 {
		m.Fail("%s has no rows; give rows of a time and a number, as in [[0h, 2], [8h, 5]]", name)
	}
	for i, row := range t.Rows {
		if !row.Has(1) || row.Has(2) {
			t.fail(row, "a row must have a time and one number, as in [[0h, 2], [8h, 5]]; each number holds until the time of the next row")
		}
		start, value := t.startOf(row), t.number(row, 1)
		switch {
		case value < 0:
			t.fail(row, "%g is negative; use numbers from 0 up", value)
		case i == 0 && start != 0:
			t.fail(row, "the first row must have the time 0; put one before it that says what holds until then")
		case i > 0 && start <= tt.starts[i-1]:
			t.fail(row, "the time is not after that of the row before; sort the rows, and give each the time at which it begins")
		case tt.period > 0 && start >= tt.period:
			t.fail(row, "the time is not before the end of the period; leave the row out, or lengthen period")
		}
		tt.starts, tt.values = append(tt.starts, start), append(tt.values, value)
	}
	return tt
}

var clockTime = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d))?$`)

// startOf reads the time of a timetable's row, which may be a clock time such as 8:30.
func (t *paramTable) startOf(row table.Row) module.Time {
	if clock := clockTime.FindStringSubmatch(row.Cells[0]); clock != nil {
		seconds := 0.0
		for _, digits := range clock[1:] {
			n, _ := strconv.ParseFloat(digits, 64) // 0 if the seconds are left out
			seconds = 60*seconds + n
		}
		return t.owner.FromSeconds(seconds)
	}
	_, hasUnit := t.seconds(row, 0)
	if !hasUnit && t.timeUnit < 0 && t.number(row, 0) != 0 {
		t.fail(row, "the time %s has no unit; set timeUnit, as in timeUnit = 1h, or write a clock time such as 8:00", row.Cells[0])
	}
	return t.time(row, 0)
}

// at returns the row that holds at a time, and when it ends, which may be Forever.
func (tt *timetable) at(t module.Time) (row int, until module.Time) {
	within := t
	if tt.period > 0 {
		within %= tt.period
	}
	row, found := slices.BinarySearch(tt.starts, within)
	if !found {
		row--
	}
	end := tt.period
	if row+1 < len(tt.starts) {
		end = tt.starts[row+1]
	}
	if end == 0 {
		return row, module.Forever
	}
	return row, t + min(end-within, module.Forever-t)
}

// valuesFrom returns the values that hold at a time or later.
func (tt *timetable) valuesFrom(t module.Time) []float64 {
	if tt.period > 0 {
		return tt.values
	}
	row, _ := tt.at(t)
	return tt.values[row:]
}

// integral returns the sum of each value times its ticks, over one period.
func (tt *timetable) integral() (sum float64) {
	for row, start := range tt.starts {
		_, until := tt.at(start)
		sum += float64(tt.values[row] * float64(until-start))
	}
	return sum
}
