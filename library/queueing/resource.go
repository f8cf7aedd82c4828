package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[resource]("nedsim.queueing.Resource")
	module.Register[acquire]("nedsim.queueing.Acquire")
	module.Register[release]("nedsim.queueing.Release")
}

type resource struct {
	WaitingLine
	units     int            `ned:"units"`
	inUseNow  *module.Signal `ned:"inUse"`
	inUse     int
	mostUnits int // that there have been
}

// A request is what a job that waits at a resource wants.
type request struct {
	from   *acquire
	amount int
}

var requestTag = module.NewTag[request]("request")

// allResources is shared by the resources of a simulation.
type allResources []*resource

func (r *resource) Initialize() {
	check.NotNegative(&r.Module, "units")
	r.discipline = disciplineOf(&r.Module, byClass)
	r.mostUnits = r.units
	r.WaitingLine.Initialize()
	r.plain = true
	r.inUseNow.Emit(0)
	all := module.Shared[allResources](r.Simulation())
	*all = append(*all, r)
}

func (r *resource) HandleMessage(job *module.Message) {
	r.Fail("a Resource takes no messages; send %q to an Acquire", job.Name())
}

func (r *resource) ParamChanged(name string) {
	check.Fixed(&r.Module, name, "discipline")
	check.NotNegative(&r.Module, "units")
	r.mostUnits = max(r.mostUnits, r.units)
	r.grantWaiting()
}

func (r *resource) ask(job *module.Message, wanted request) {
	if wanted.amount > r.mostUnits && r.mostUnits > 0 {
		wanted.from.Fail("%q asks for %s, but %s has only %d; lower amount, or raise units", job.Name(), phrase.Plural(wanted.amount, "unit"), r.Path(), r.mostUnits)
	}
	r.Take(job)
	requestTag.Set(job, wanted)
	if r.length == 0 && r.fits(job) {
		r.NoWait()
		r.grant(job)
		return
	}
	r.wait(job, int64(job.Kind()))
	r.grantWaiting() // the job may have gone to the front
}

func (r *resource) fits(job *module.Message) bool {
	return r.inUse+requestTag.Find(job).amount <= r.units
}

func (r *resource) grantWaiting() {
	for r.length > 0 && r.fits(r.First()) {
		r.grant(r.Next())
	}
}

func (r *resource) grant(job *module.Message) {
	wanted := *requestTag.Find(job)
	requestTag.Remove(job)
	r.inUse += wanted.amount
	r.inUseNow.EmitInt(r.inUse)
	addHolding(job, r, wanted.amount)
	wanted.from.Take(job)
	wanted.from.Send(job, wanted.from.out)
}

func (r *resource) takeBack(amount int) {
	if !r.Deleted() {
		r.inUse -= amount
		r.inUseNow.EmitInt(r.inUse)
		r.grantWaiting()
	}
}

// Finish reports jobs that would wait for ever.
func (r *resource) Finish() {
	switch {
	case r.length == 0:
	case r.units > 0 && slices.Contains(deadlocked(*module.Shared[allResources](r.Simulation())), r):
		r.Warnf("deadlock: %s can never go on, because the units are held by jobs that wait for a Resource themselves; "+
			"let all jobs acquire their resources in the same order, and all units of one at once", phrase.Plural(r.length, "waiting job"))
	case r.Simulation().Next() == nil:
		r.Warnf("%s still wanted units when nothing was left to happen; lead every job that holds some to a Release or a Sink", phrase.Plural(r.length, "job"))
	}
}

// deadlocked returns the resources whose first waiting job could not go on even if all jobs that can gave back what they hold.
func deadlocked(resources []*resource) []*resource {
	stuck := slices.DeleteFunc(slices.Clone(resources), func(r *resource) bool { return r.length == 0 || r.Deleted() })
	for before := -1; len(stuck) != before; {
		before = len(stuck)
		tied := map[*resource]int{}
		for _, r := range stuck {
			for job := range r.All() {
				eachHolding(job, func(_ *module.Message, h *holding) { tied[h.resource] += h.amount })
			}
		}
		stuck = slices.DeleteFunc(stuck, func(r *resource) bool { return tied[r]+requestTag.Find(r.First()).amount <= r.units })
	}
	return stuck
}

// resourceUser is what Acquire and Release have in common.
type resourceUser struct {
	module.Module
	out    *module.Gate         `ned:"out"`
	amount module.Volatile[int] `ned:"amount"`

	pool *resource
}

func (u *resourceUser) Initialize() {
	path := u.Param("resource").Text()
	target := u.Find("^." + path)
	u.pool = nil
	if target != nil {
		u.pool, _ = target.Object().(*resource)
	}
	if u.pool == nil {
		u.Fail("%s has no Resource called %q; set resource to the name of one", u.Parent(), path)
	}
}

func (u *resourceUser) ParamChanged(string) { u.Initialize() }

type acquire struct{ resourceUser }

func (a *acquire) HandleMessage(job *module.Message) {
	switch amount := a.amount.Get(); {
	case amount < 0:
		a.Fail("amount gave %d; use values from 0 up", amount)
	case a.pool.Deleted():
		a.Fail("%s has been deleted; set resource to another", a.pool.Path())
	default:
		a.pool.ask(job, request{a, amount})
	}
}

type release struct{ resourceUser }

func (r *release) HandleMessage(job *module.Message) {
	amount, held, acquired := r.amount.Get(), 0, false
	eachHolding(job, func(_ *module.Message, h *holding) {
		if h.resource == r.pool {
			held, acquired = held+h.amount, true
		}
	})
	switch {
	case amount < -1:
		r.Fail("amount gave %d; use values from 0 up, or -1 for all", amount)
	case !acquired || amount > held:
		r.Fail("%q holds %s of %s, which is too few to release; lead it through an Acquire of that resource first",
			job.Name(), phrase.Plural(held, "unit"), r.pool.Path())
	case amount == -1:
		amount = held
	}
	removeHoldings(job, r.pool, amount)
	r.Send(job, r.out)
	r.pool.takeBack(amount)
}
