package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[listSource]("nedsim.queueing.ListSource")
	module.Register[listQueue]("nedsim.queueing.ListQueue")
	module.Register[listServer]("nedsim.queueing.ListServer")
}

type listSource struct {
	Source
	list *timeList
}

func (s *listSource) Initialize() {
	s.list = newTimeList(&s.Module)
	s.checkAdvance()
	s.Source.Initialize()
}

func (s *listSource) checkAdvance() {
	endless := s.timer.Endless() && (s.list.cycle || s.list.choice != nil)
	if endless && !s.list.advances() {
		s.Fail("the gaps are always 0s, so time would never advance; add a longer one to times, or set limit")
	}
}

func (s *listSource) NextGap() module.Time {
	if s.list.usedUp() {
		return module.Forever
	}
	return s.list.next(&s.Module)
}

func (s *listSource) ParamChanged(name string) {
	refuseListChange(&s.Module, name, "interArrivalTime")
	s.checkAdvance()
	s.Source.ParamChanged(name)
}

type listQueue struct{ Queue }

func (q *listQueue) Initialize() {
	q.service.list = newTimeList(&q.Module)
	q.Queue.Initialize()
}

type listServer struct{ server }

func (s *listServer) Initialize() {
	s.service.list = newTimeList(&s.Module)
	s.server.Initialize()
}

// refuseListChange refuses a change to the parameters of a list, or to the one that the list replaces.
func refuseListChange(m *module.Module, changed, replaced string) {
	check.Fixed(m, changed, "times", "column", "timeUnit", "cycle", "probabilities", replaced)
}

// A timeList gives out times in order or, if it has a choice, at random.
type timeList struct {
	times  []module.Time
	choice weights
	cycle  bool
	used   int
}

func newTimeList(m *module.Module) *timeList {
	check.NotNegative(m, "column")
	l, column := &timeList{cycle: m.Param("cycle").Bool()}, m.Param("column").Int()
	check.Positive(m, "timeUnit")
	t := readTable(m, "times", column)
	for _, r := range t.Rows {
		// In a single column, a decimal comma shows only as a row that is longer than others.
		if t.Heading == nil && len(r.Cells) != len(t.Rows[0].Cells) {
			t.fail(r, "the row differs in length from the first; if the numbers have decimal commas, save them with points, as in 2.5")
		}
		l.times = append(l.times, t.time(r, column))
	}
	if len(l.times) == 0 {
		m.Fail(`times is empty; give a list such as [2s, 4s, 1s], or readCSV("times.csv")`)
	}
	if len(items(m, "probabilities")) > 0 {
		l.choice = newWeights(m, len(l.times), "times")
	}
	return l
}

func (l *timeList) usedUp() bool { return l.used == len(l.times) && !l.cycle }

func (l *timeList) next(m *module.Module) module.Time {
	if l.choice != nil {
		return l.times[l.choice.draw(m)]
	}
	if l.usedUp() {
		m.Fail("all %d times are used up and there is another job; add more, or set cycle = true", len(l.times))
	}
	l.used++
	return l.times[(l.used-1)%len(l.times)]
}

// advances reports whether a time above 0 can come up.
func (l *timeList) advances() bool {
	if l.choice == nil {
		return slices.Max(l.times) > 0
	}
	before := 0.0
	for i, sum := range l.choice {
		if sum > before && l.times[i] > 0 {
			return true
		}
		before = sum
	}
	return false
}
