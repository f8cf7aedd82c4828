package queueing

import (
	"strconv"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// facilityResults is the signals that a facility has beside those of its line.
type facilityResults struct {
	targetWait   module.Time    `ned:"targetWait"`
	balked       *module.Signal `ned:"balked"`
	reneged      *module.Signal `ned:"reneged"`
	lost         *module.Signal `ned:"lost"`
	serviceLevel *module.Signal `ned:"serviceLevel"`
	stayTime     *module.Signal `ned:"stayTime"`
	interrupted  *module.Signal `ned:"interrupted"`

	waiting, present, busy, onDuty, broken, blocked level
	byClass                                         []classResults
}

type classResults struct{ waitingTime, lost *module.Signal }

// A level is a signal that is emitted when its value changes.
type level struct {
	signal *module.Signal
	value  int
}

func (l *level) set(value int) {
	if value != l.value {
		l.value = value
		l.signal.EmitInt(value)
	}
}

func (f *facility) prepareResults() {
	r := &f.results
	unset := func(name string) level { return level{f.Signal(name), -1} }
	r.waiting = level{f.queueLength, 0}
	r.present, r.busy, r.onDuty, r.broken, r.blocked = unset("present"), unset("busy"), unset("onDuty"), unset("broken"), unset("blocked")
	for class := range f.Param("classes").Int() {
		signal := func(template string) *module.Signal {
			name := template + strconv.Itoa(class)
			record.NewStatistic(&f.Component, name, template, name)
			return f.Signal(name)
		}
		r.byClass = append(r.byClass, classResults{signal("waitingTimeOfClass"), signal("lostOfClass")})
	}
}

func (f *facility) emitLevels() {
	r := &f.results
	r.waiting.set(f.length)
	r.present.set(f.length + f.inService)
	r.busy.set(f.staff.busy)
	r.onDuty.set(len(f.staff.all))
	r.broken.set(f.breakdowns.broken)
	r.blocked.set(f.blocking.blocked)
}

// resultsOf returns the signals of a job's class, or nil if there are no results by class.
func (f *facility) resultsOf(job *module.Message) *classResults {
	classes := f.results.byClass
	if len(classes) == 0 {
		return nil
	}
	if job.Kind() < 0 || job.Kind() >= len(classes) {
		f.Fail("%q has the class %d, but classes is %d; number the classes from 0, and set classes to how many there are", job.Name(), job.Kind(), len(classes))
	}
	return &classes[job.Kind()]
}

func (f *facility) emitStart(job *module.Message) {
	v := visitTag.Find(job)
	v.started = true
	wait := f.Now() - v.arrived
	f.waitingTime.EmitTime(wait)
	f.results.serviceLevel.EmitBool(wait <= f.results.targetWait)
	if class := f.resultsOf(job); class != nil {
		class.waitingTime.EmitTime(wait)
	}
}

func (f *facility) emitDeparture(job *module.Message) {
	f.results.stayTime.EmitTime(f.Now() - visitTag.Find(job).arrived)
	f.emitLost(job, false)
}

func (f *facility) emitLoss(job *module.Message) {
	if !visitTag.Find(job).started {
		f.results.serviceLevel.Emit(0)
	}
	f.emitLost(job, true)
}

func (f *facility) emitLost(job *module.Message, lost bool) {
	f.results.lost.EmitBool(lost)
	if class := f.resultsOf(job); class != nil {
		class.lost.EmitBool(lost)
	}
}
