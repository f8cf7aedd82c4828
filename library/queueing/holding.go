package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/module"
)

// A holding is units of a resource that a job has acquired. The parts of a
// forked job share its holdings, so that no unit is given back twice.
type holding struct {
	resource *resource
	amount   int
	holder   uint32 // the ID of the job or part that acquired them
}

// holdingsTag's slice is never changed in place, since a Duplicate shares it.
var holdingsTag = module.NewTag[[]*holding]("holdings")

func addHolding(job *module.Message, r *resource, amount int) {
	held, _ := holdingsTag.Get(job)
	holdingsTag.Set(job, append(slices.Clip(held), &holding{r, amount, job.ID()}))
}

// eachHolding visits the holdings of a job and of all that are in a batch with it.
func eachHolding(job *module.Message, visit func(job *module.Message, h *holding)) {
	held, _ := holdingsTag.Get(job)
	for _, h := range held {
		visit(job, h)
	}
	for b := batchOf(job); b != nil; b = b.inner {
		for _, member := range b.others {
			eachHolding(member, visit)
		}
	}
}

// removeHoldings takes units of a resource from a job, which has at least that many.
func removeHoldings(job *module.Message, r *resource, amount int) {
	eachHolding(job, func(holder *module.Message, h *holding) {
		if h.resource != r {
			return
		}
		taken := min(amount, h.amount)
		amount -= taken
		h.amount -= taken
		if h.amount == 0 {
			held := holdingsTag.Find(holder)
			*held = slices.DeleteFunc(slices.Clone(*held), func(other *holding) bool { return other == h })
		}
	})
}

// passHoldings gives a joined job the units that one of its parts has acquired.
func passHoldings(part, whole *module.Message) {
	held, _ := holdingsTag.Get(part)
	for _, h := range held {
		if h.holder == part.ID() && h.amount > 0 {
			addHolding(whole, h.resource, h.amount)
			h.amount = 0
		}
	}
}

// discard ends a job that m owns, with all that are in a batch with it, and gives back the units that they have acquired.
func discard(m *module.Module, job *module.Message) {
	if held := holdingsTag.Find(job); held != nil {
		for _, h := range *held {
			if amount := h.amount; h.holder == job.ID() && amount > 0 {
				h.amount = 0
				h.resource.takeBack(amount)
			}
		}
	}
	for b := batchOf(job); b != nil; b = b.inner {
		for _, member := range b.others {
			m.Take(member)
			discard(m, member)
		}
	}
	m.Delete(job)
}
