package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

func init() {
	module.Register[batcher]("nedsim.queueing.Batch")
	module.Register[unbatcher]("nedsim.queueing.Unbatch")
}

// A batch is the jobs that travel with a first one.
type batch struct {
	first  uint32 // its ID, which a Duplicate of it does not have
	others []*module.Message
	inner  *batch // of which that job was the first already
}

var batchTag = module.NewTag[*batch]("batch")

// batchOf returns the batch of which a job is the first, or nil.
func batchOf(job *module.Message) *batch {
	if b := batchTag.Find(job); b != nil && (*b).first == job.ID() {
		return *b
	}
	return nil
}

type batcher struct {
	WaitingLine
	out       *module.Gate   `ned:"out"`
	size      int            `ned:"size"`
	maxWait   module.Time    `ned:"maxWait"`
	batchSize *module.Signal `ned:"batchSize"`

	timer *module.Message
}

func (b *batcher) Initialize() {
	b.WaitingLine.Initialize()
	b.plain = true
	b.timer = b.NewMessage("maxWait")
	b.timer.SetPriority(1) // a job that comes at that instant is in time
	b.ParamChanged("")
}

func (b *batcher) ParamChanged(name string) {
	check.Fixed(&b.Module, name, "capacity")
	check.Positive(&b.Module, "size")
	if check.IsSet(&b.Module, "maxWait") {
		check.NotNegative(&b.Module, "maxWait")
	}
	b.Cancel(b.timer)
	b.sendFull()
}

func (b *batcher) HandleMessage(msg *module.Message) {
	if msg == b.timer {
		b.send(b.length)
	} else {
		b.Wait(msg)
		b.sendFull()
	}
}

// sendFull sends the batches that are full, and sets the timer for the rest.
func (b *batcher) sendFull() {
	for b.length >= b.size {
		b.send(b.size)
	}
	if b.length > 0 && b.maxWait >= 0 && !b.timer.IsScheduled() {
		b.ScheduleAfter(b.timer, max(0, b.maxWait-(b.Now()-b.inOrder.At(0).since)))
	}
}

func (b *batcher) send(size int) {
	b.Cancel(b.timer)
	first := b.Next()
	made := &batch{first: first.ID(), inner: batchOf(first)}
	for range size - 1 {
		made.others = append(made.others, b.Next())
	}
	batchTag.Set(first, made)
	b.batchSize.EmitInt(size)
	b.Send(first, b.out)
}

type unbatcher struct {
	module.Module
	out *module.Gate `ned:"out"`
}

func (u *unbatcher) HandleMessage(first *module.Message) {
	b := batchOf(first)
	if b == nil {
		u.Fail("%q is no batch; only what has passed a Batch can be unbatched, and after a Fork it must pass the Join first", first.Name())
	}
	if b.inner != nil {
		batchTag.Set(first, b.inner)
	} else {
		batchTag.Remove(first)
	}
	u.Send(first, u.out)
	for _, job := range b.others {
		u.Take(job)
		u.Send(job, u.out)
	}
}
