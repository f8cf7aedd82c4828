package analysis

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// A Table is estimates laid out for reading, on a terminal or a page.
type Table struct {
	Title   string
	Columns []Column
	Cells   [][]string
}

// A Column is the head of a Table's column.
type Column struct {
	Name    string
	Numeric bool
}

// ModuleLabel returns the module's path, and says so if the series is an average over several.
func (s *Series) ModuleLabel() string {
	if s.Members > 0 {
		return s.Module + " (average)"
	}
	return s.Module
}

// ResultTable lists the rows of one group, result by result.
func (s *Study) ResultTable(rows []Row) Table {
	t := Table{Cells: make([][]string, len(rows))}
	t.add(rows, Column{Name: "module"}, func(r Row) string { return r.Series.ModuleLabel() })
	t.add(rows, Column{Name: "result"}, func(r Row) string { return r.Series.Name })
	s.addEstimates(&t, rows, true)
	return t
}

// SweepTable lists the rows of one series in the groups of a configuration.
func (s *Study) SweepTable(groups []*Group, rows []Row) Table {
	series := rows[0].Series
	t := Table{Title: series.ModuleLabel() + " " + series.Name, Cells: make([][]string, len(rows))}
	if series.Unit != "" {
		t.Title += " in " + series.Unit
	}
	shared := sharedVars(groups)
	for _, name := range VarNames(groups) {
		if _, ok := shared.Lookup(name); ok {
			continue // it is in the heading
		}
		t.add(rows, Column{Name: name}, func(r Row) string {
			value, _ := r.Group.Vars.Lookup(name)
			return value
		})
	}
	s.addEstimates(&t, rows, false)
	return t
}

func (s *Study) addEstimates(t *Table, rows []Row, withUnit bool) {
	repeated := slices.ContainsFunc(rows, func(r Row) bool { return len(r.Group.Runs) > 1 })
	name := "value"
	if s.Difference {
		name = "difference"
	} else if repeated {
		name = "mean"
	}
	t.add(rows, Column{name, true}, func(r Row) string { return formatWithin(r.Mean, r.HalfWidth()) })
	t.add(rows, Column{"±" + Percent(s.Confidence), true}, func(r Row) string {
		if math.IsNaN(r.HalfWidth()) {
			return ""
		}
		return formatWithin(r.HalfWidth(), r.HalfWidth())
	})
	if withUnit {
		t.add(rows, Column{Name: "unit"}, func(r Row) string { return r.Series.Unit })
	}
	if repeated {
		t.add(rows, Column{"n", true}, func(r Row) string { return strconv.Itoa(r.N) })
	}
	t.add(rows, Column{"expected", true}, func(r Row) string {
		if math.IsNaN(r.Expected) {
			return ""
		}
		return formatWithin(r.Expected, r.HalfWidth())
	})
	t.add(rows, Column{}, s.remark)
}

func (s *Study) remark(r Row) string {
	switch {
	case r.Misses():
		return "outside"
	case s.Difference && r.Low > 0:
		return "higher"
	case s.Difference && r.High < 0:
		return "lower"
	}
	return ""
}

// add appends a column, unless it would be empty.
func (t *Table) add(rows []Row, column Column, cell func(Row) string) {
	if !slices.ContainsFunc(rows, func(r Row) bool { return cell(r) != "" }) {
		return
	}
	t.Columns = append(t.Columns, column)
	for i, r := range rows {
		t.Cells[i] = append(t.Cells[i], cell(r))
	}
}

// Heading describes the groups of one configuration.
func (s *Study) Heading(groups []*Group) string {
	noun := "run"
	if s.Difference {
		noun = "pair"
	}
	heading := fmt.Sprintf("%s: %s", &Group{Config: groups[0].Config, Vars: sharedVars(groups)}, phrase.Plural(CountRuns(groups), noun))
	var runs []*Run
	for _, g := range groups {
		runs = append(runs, g.Runs...)
	}
	if network := runs[0].Network(); network != "" && !differIn("network", runs) {
		heading += " of " + network
	}
	if len(groups) > 1 {
		heading += fmt.Sprintf(" at %d points", len(groups))
	}
	return heading
}

// sharedVars returns the variables that have one value in all the groups.
func sharedVars(groups []*Group) Vars {
	shared := groups[0].Vars
	for _, v := range groups[0].Vars {
		if slices.ContainsFunc(groups, func(g *Group) bool { return !slices.Contains(g.Vars, v) }) {
			shared = shared.Without(v.Name)
		}
	}
	return shared
}

// How much a reader is likely to want a result, from most to least.
const (
	Predicted = iota // it has an expected value
	Central          // a mean, or a scalar that a module records itself
	Secondary
	Dull // the same everywhere
)

// Interest grades the rows of one series.
func Interest(rows []Row) int {
	series := rows[0].Series
	dull := !slices.ContainsFunc(rows, func(r Row) bool {
		return r.N > 0 && (r.HalfWidth() > 0 || r.Mean != rows[0].Mean || len(rows) == 1 && r.Mean != 0)
	})
	switch {
	case series.expected != nil:
		return Predicted
	case dull:
		return Dull
	case series.IsMean() || series.Base() == series.Name:
		return Central
	}
	return Secondary
}

// BySeries returns the rows of each series that the groups have, in the study's order.
func (s *Study) BySeries(groups []*Group) (lists [][]Row) {
	rows := s.Rows(groups)
	for _, series := range s.Series {
		if len(rows[series]) > 0 {
			lists = append(lists, rows[series])
		}
	}
	return lists
}

// Excerpt returns BySeries cut down to about limit rows, with the number of rows
// left out. It first averages over module vectors, and then keeps the most
// interesting series. A limit of 0 is none.
func (s *Study) Excerpt(groups []*Group, limit int) (lists [][]Row, omitted int) {
	if lists = s.BySeries(groups); limit <= 0 || countRows(lists) <= limit {
		return lists, 0
	}
	lists = s.Fold().BySeries(groups)
	total := countRows(lists)
	kept, room := map[*Series]int{}, limit
	for interest := range Dull + 1 {
		for _, rows := range lists {
			if Interest(rows) == interest && (len(rows) <= room || room == limit) {
				kept[rows[0].Series] = min(len(rows), room)
				room -= kept[rows[0].Series]
			}
		}
	}
	for i, rows := range lists {
		lists[i] = rows[:kept[rows[0].Series]]
	}
	lists = slices.DeleteFunc(lists, func(rows []Row) bool { return len(rows) == 0 })
	return lists, total - countRows(lists)
}

func countRows(lists [][]Row) (n int) {
	for _, rows := range lists {
		n += len(rows)
	}
	return n
}
