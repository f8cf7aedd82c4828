package queueing

import (
	"github.com/nedsim/nedsim/kernel/table"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type traceSource struct {
	module.Module
	out          *module.Gate   `ned:"out"`
	timeColumn   int            `ned:"timeColumn"`
	demandColumn int            `ned:"demandColumn"`
	classColumn  int            `ned:"classColumn"`
	created      *module.Signal `ned:"created"`

	arrivals []arrival // those still to come
}

type arrival struct {
	at     module.Time
	demand module.Time // -1 for none
	class  int
}

func init() { module.Register[traceSource]("nedsim.queueing.TraceSource") }

func (s *traceSource) Initialize() {
	check.NotNegative(&s.Module, "timeColumn")
	if s.timeColumn == s.demandColumn || s.timeColumn == s.classColumn || s.demandColumn == s.classColumn && s.classColumn >= 0 {
		s.Fail("timeColumn, demandColumn and classColumn are %d, %d and %d; make them differ, with -1 for a column that is not there",
			s.timeColumn, s.demandColumn, s.classColumn)
	}
	check.Positive(&s.Module, "timeUnit")
	t := readTable(&s.Module, "trace", s.timeColumn, s.demandColumn, s.classColumn)
	t.checkColumn("time", s.timeColumn)
	t.checkColumn("demand", s.demandColumn)
	t.checkColumn("class", s.classColumn)
	for i, r := range t.Rows {
		s.arrivals = append(s.arrivals, s.read(t, r))
		if i > 0 && s.arrivals[i].at < s.arrivals[i-1].at {
			t.fail(r, "the time is earlier than the one before; sort the rows by time, or use a ListSource for gaps")
		}
	}
	if len(s.arrivals) == 0 {
		s.Warnf("trace has no rows with numbers, so there will be no jobs")
	}
	s.wait(s.NewMessage("next"))
}

func (s *traceSource) read(t *paramTable, r table.Row) arrival {
	a := arrival{at: t.time(r, s.timeColumn), demand: -1}
	if r.Has(s.demandColumn) {
		a.demand = t.time(r, s.demandColumn)
	}
	if r.Has(s.classColumn) {
		class, err := t.Number(r, s.classColumn)
		a.class = int(int32(class))
		if err != nil || float64(a.class) != class {
			t.fail(r, "the class is %.40q; use a small whole number, or set classColumn = -1 if that column is no class", r.Cells[s.classColumn])
		}
	}
	return a
}

func (s *traceSource) HandleMessage(timer *module.Message) {
	job := s.NewMessage("job")
	job.SetKind(s.arrivals[0].class)
	if demand := s.arrivals[0].demand; demand >= 0 {
		setFirstDemand(job, demand)
	}
	s.Send(job, s.out)
	s.created.Emit(1)
	s.arrivals = s.arrivals[1:]
	s.wait(timer)
}

func (s *traceSource) wait(timer *module.Message) {
	if len(s.arrivals) > 0 {
		s.ScheduleAt(timer, max(s.arrivals[0].at, s.Now())) // with a time-step, the clock may be past it
	}
}

func (s *traceSource) ParamChanged(name string) {
	check.Fixed(&s.Module, name, "trace", "timeColumn", "demandColumn", "classColumn", "timeUnit")
}
