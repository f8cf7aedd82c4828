package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[fork]("nedsim.queueing.Fork")
	module.Register[join]("nedsim.queueing.Join")
}

// A family is what the parts of a forked job share.
type family struct {
	whole       *module.Message
	parts       []part
	joined      int
	firstJoined module.Time
	join        *join // where the first part arrived
	lost        bool  // a Join has counted it so
}

// A part has the message's number too, since a deleted message is reused.
type part struct {
	message *module.Message
	id      uint32
}

var familyTag = module.NewTag[*family]("family")

func (f *family) complete() bool { return f.joined == len(f.parts) }

// lacksPart reports whether a part has been deleted without being joined.
func (f *family) lacksPart() bool {
	found := f.joined
	for _, p := range f.parts {
		if p.message.ID() == p.id && p.message.Owner() != nil {
			found++
		}
	}
	return found < len(f.parts)
}

type fork struct{ outputs }

func (f *fork) Initialize() { check.Gates(&f.Module, "out", len(f.out)) }

func (f *fork) HandleMessage(job *module.Message) {
	shared := &family{whole: job, parts: make([]part, len(f.out))}
	for i, out := range f.out {
		message := f.Duplicate(job)
		familyTag.Set(message, shared)
		shared.parts[i] = part{message, message.ID()}
		f.Send(message, out)
	}
}

type join struct {
	module.Module
	out        *module.Gate   `ned:"out"`
	joinTime   *module.Signal `ned:"joinTime"`
	incomplete *module.Signal `ned:"incomplete,optional"`

	begun   []*family // those whose first part came here, until a sweep finds them complete or lost
	sweepAt int
	waiting int // of which some parts are here, the lost ones included
	lost    int
}

func (j *join) Initialize() { j.incomplete.Emit(0) }

func (j *join) HandleMessage(message *module.Message) {
	shared, ok := familyTag.Get(message)
	if !ok {
		j.Fail("%q is not a part of a job; only what has passed a Fork can be joined", message.Name())
	}
	passHoldings(message, shared.whole)
	j.Delete(message)
	shared.joined++
	if shared.joined == 1 {
		shared.firstJoined, shared.join = j.Now(), j
		j.begin(shared)
	}
	if !shared.complete() {
		return
	}
	shared.join.end(shared)
	j.joinTime.EmitTime(j.Now() - shared.firstJoined)
	j.Take(shared.whole)
	j.Send(shared.whole, j.out)
}

func (j *join) begin(f *family) {
	if len(j.begun) >= j.sweepAt {
		j.sweep()
		j.sweepAt = 2*len(j.begun) + 16
	}
	j.begun = append(j.begun, f)
	j.waiting++
	j.incomplete.EmitInt(j.waiting)
}

func (j *join) end(f *family) {
	if f.lost { // a part was only out of sight, inside another message
		j.lost--
	}
	j.waiting--
	j.incomplete.EmitInt(j.waiting)
}

func (j *join) sweep() {
	j.begun = slices.DeleteFunc(j.begun, func(f *family) bool {
		f.lost = !f.complete() && f.lacksPart()
		if f.lost {
			j.lost++
		}
		return f.lost || f.complete()
	})
}

// Finish does not count jobs whose other parts were still on their way when the run was stopped.
func (j *join) Finish() {
	j.sweep()
	if len(j.begun) > 0 && j.Simulation().Next() == nil {
		j.lost += len(j.begun)
	}
	if j.lost > 0 {
		j.Warnf("%s never left, because a part was dropped or went elsewhere, and the results behind the Join leave them out; "+
			"lead every output of the Fork to this Join, through queues with enough capacity", phrase.Plural(j.lost, "job"))
	}
}
