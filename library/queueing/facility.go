package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A facility changes only its own records when something happens, and then calls
// settle, which does all that has become possible. So the features need not know of each other.
type facility struct {
	WaitingLine
	out             *module.Gate                 `ned:"out"`
	unserved        *module.Gate                 `ned:"unserved"`
	patience        module.Volatile[module.Time] `ned:"patience"`
	balkProbability module.Volatile[float64]     `ned:"balkProbability"`
	setupTime       module.Volatile[module.Time] `ned:"setupTime"`
	batchSize       int                          `ned:"batchSize"`
	minBatchSize    int                          `ned:"minBatchSize"`

	service    service
	preemption interruption
	setupWhen  setupRule
	staff      staff
	breakdowns breakdowns
	blocking   blocking
	sharing    sharing
	results    facilityResults
	evaluation *evaluation

	endlessPatience module.Time // -1s
	inService       int         // jobs at a server
	impatient       int         // waiting jobs whose patience will end
}

// A visit is what a facility knows of a job that it holds.
type visit struct {
	arrived   module.Time
	order     order
	duration  module.Time     // of its whole service; -1 until that is drawn
	remaining module.Time     // of duration
	patience  *module.Message // the timer, while it runs
	started   bool            // its service has begun at least once
}

// mostClasses keeps a mistyped number from making statistics without end.
const mostClasses = 1000

var visitTag = module.NewTag[visit]("visit")

// The kinds of a facility's timers.
const (
	workEnds = iota
	patienceEnds
	shiftEnds
	serverFails
	repairEnds
	sharedJobEnds
)

func init() { module.Register[facility]("nedsim.queueing.Facility") }

func (f *facility) Initialize() {
	f.discipline = disciplineOf(&f.Module, processorSharing)
	f.preemption = interruption(choice(&f.Module, "preemption", "none", "resume", "restart"))
	f.setupWhen = setupRule(choice(&f.Module, "setupWhen", "always", "afterIdle", "classChange"))
	f.evaluation = module.Shared[evaluation](f.Simulation())
	f.endlessPatience = f.FromSeconds(-1)
	f.service.prepare(&f.Module)
	f.checkParams()
	f.WaitingLine.Initialize()
	f.prepareBreakdowns()
	f.prepareShifts()
	f.prepareResults()
	f.settle()
	for range f.Param("initialJobs").Int() {
		f.HandleMessage(f.NewMessage("job"))
	}
}

func (f *facility) checkParams() {
	check.NotNegative(&f.Module, "servers", "initialJobs", "classes", "targetWait")
	check.Positive(&f.Module, "batchSize", "minBatchSize")
	switch classes := f.Param("classes").Int(); {
	case classes > mostClasses:
		f.Fail("classes is %d, but at most %d can have results of their own; set it to how many classes there are", classes, mostClasses)
	case f.minBatchSize > f.batchSize:
		f.Fail("minBatchSize is %d, but batchSize is %d; raise batchSize", f.minBatchSize, f.batchSize)
	case f.capacity >= 0 && f.capacity < f.minBatchSize-1:
		f.Fail("a batch of %d can never gather in %d waiting places; raise capacity, or lower minBatchSize", f.minBatchSize, f.capacity)
	case f.discipline == shortestFirst && f.batchSize > 1:
		f.Fail("the discipline sjf orders single jobs, and a batch has one service time; choose another, or set batchSize = 1")
	case f.discipline == processorSharing:
		f.checkSharing()
	case f.preemption != uninterrupted && (f.discipline == fifo || f.discipline == randomOrder):
		f.Fail(`preemption needs a discipline that prefers some jobs, and %s does not; set discipline = "priority", or lifo or sjf`,
			disciplineNames[f.discipline])
	}
}

func (f *facility) ParamChanged(name string) {
	check.Fixed(&f.Module, name, "discipline", "initialJobs", "preemption", "shifts", "period", "timeUnit",
		"timeToFailure", "failsWhenIdle", "repairers", "onFailure", "setupWhen", "classes")
	f.service.paramChanged(&f.Module, name)
	f.checkParams()
	if name == "servers" {
		f.serversChanged()
	}
	f.settle()
}

func (f *facility) HandleMessage(msg *module.Message) {
	if !msg.IsSelf() {
		f.arrive(msg)
		f.settle()
		return
	}
	switch msg.Kind() {
	case workEnds:
		f.proceed(msg.Payload().(*worker))
	case patienceEnds:
		f.renege(msg.Payload().(*module.Message))
	case shiftEnds:
		f.changeShift()
	case serverFails:
		f.fail(msg.Payload().(*worker))
	case repairEnds:
		f.repair(msg.Payload().(*worker))
	case sharedJobEnds:
		f.finishShared()
	}
	f.settle()
}

// newTimer returns a timer. At one instant, shifts and failures come before arrivals and
// departures, and patience ends after them.
func (f *facility) newTimer(name string, kind int, payload any) *module.Message {
	timer := f.NewMessage(name)
	timer.SetKind(kind)
	timer.SetPayload(payload)
	switch kind {
	case shiftEnds, serverFails:
		timer.SetPriority(-1)
	case patienceEnds:
		timer.SetPriority(1)
	}
	return timer
}

func (f *facility) settle() {
	f.adjustStaff()
	if f.discipline == processorSharing {
		f.reshare()
	}
	for f.length >= f.minBatchSize && (len(f.staff.idle) > 0 || f.preempt()) {
		f.startWork()
	}
	f.unblockOthers()
	f.emitLevels()
	f.checkDeadlock()
}

func (f *facility) arrive(job *module.Message) {
	full := !f.claimReservation(job) && f.Full()
	visitTag.Set(job, visit{arrived: f.Now(), duration: -1})
	v, key := visitTag.Find(job), int64(job.Kind())
	if f.discipline == shortestFirst {
		v.duration = f.drawServiceTime(job)
		v.remaining, key = v.duration, int64(v.duration)
	}
	v.order = f.orderFor(0, key)

	var displaced *worker
	if full && f.length+1 >= f.minBatchSize {
		displaced = f.outrankedBy(v.order)
	}
	switch {
	case full && displaced == nil:
		f.turnAway(job, f.dropped)
	case f.balks(job):
		f.turnAway(job, f.results.balked)
	case f.discipline == processorSharing:
		f.share(job)
	default:
		f.join(job)
		if displaced != nil {
			f.evict(displaced)
			f.startWork()
		}
	}
}

func (f *facility) balks(job *module.Message) bool {
	p := evaluate(f, job, &f.balkProbability)
	if !(p >= 0 && p <= 1) {
		f.Fail("balkProbability gave %g; keep it from 0 to 1, as in min(1, jobsWaiting() / 10.0)", p)
	}
	return p == 1 || p > 0 && f.Random().Float64() < p
}

func (f *facility) join(job *module.Message) {
	v, patience := visitTag.Find(job), evaluate(f, job, &f.patience)
	if patience != f.endlessPatience {
		v.patience = f.newTimer("patience", patienceEnds, job)
		f.ScheduleAfter(v.patience, check.Duration(&f.Module, "patience", patience))
		f.impatient++
	}
	f.insert(waiter{job, v.arrived}, v.order)
}

func (f *facility) stopPatience(v *visit) {
	if v.patience != nil {
		f.Cancel(v.patience)
		f.Delete(v.patience)
		v.patience = nil
		f.impatient--
	}
}

func (f *facility) renege(job *module.Message) {
	f.stopPatience(visitTag.Find(job))
	f.remove(job)
	f.turnAway(job, f.results.reneged)
}

// turnAway lets a job go unserved, and counts it by the signal of the reason.
func (f *facility) turnAway(job *module.Message, reason *module.Signal) {
	reason.Emit(1)
	f.emitLoss(job)
	visitTag.Remove(job)
	if f.unserved.Connected() {
		f.Send(job, f.unserved)
	} else {
		discard(&f.Module, job)
	}
}

// depart sends a served job on.
func (f *facility) depart(job *module.Message) {
	f.inService--
	f.emitDeparture(job)
	visitTag.Remove(job)
	f.Send(job, f.out)
}

func (f *facility) Jobs() (waiting, inService int) { return f.length, f.inService }

func (f *facility) Servers() (working, idle int) {
	working = min(f.staff.wanted, len(f.staff.all)-f.breakdowns.broken)
	if f.discipline == processorSharing {
		return working, max(0, working-f.inService)
	}
	return working, len(f.staff.idle)
}

// Full counts the places that are reserved for jobs on their way here.
func (f *facility) Full() bool {
	if f.discipline == processorSharing {
		return f.capacity >= 0 && f.inService+f.blocking.reserved >= f.capacity+f.staff.wanted
	}
	return f.capacity >= 0 && f.length+f.blocking.reserved >= f.capacity+len(f.staff.idle)
}
