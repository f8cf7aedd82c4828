package module

import "iter"

// A Process is a module written as one function that waits and receives, in
// place of a message handler. Embed it, add a Run method, and [Register] it.
//
// Run is a coroutine: it starts with an event at the time of initialization and
// never runs at the same time as other model code. When the simulation ends it is
// unwound from where it waits, so its deferred calls run. It may also just return.
type Process struct {
	Module
	resume  func() (struct{}, bool)
	yield   func(struct{}) bool
	alarm   *Message
	inbox   Queue[*Message]
	waiting bool // in Wait, which only the alarm ends
	active  bool
	ended   bool
	stopped bool // Run is to be unwound
}

type processObject interface {
	Handler
	process() *Process
	Run()
}

// unwind is the panic that ends a waiting process.
type unwind struct{}

func (p *Process) process() *Process { return p }

func (p *Process) start(self processObject) {
	// Pull's own stop would spin for ever in a Run that recovers and waits again.
	p.resume, _ = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			p.ended = true
			// The stack of a panic is gone once it leaves the coroutine.
			if recovered := recover(); recovered != nil && recovered != (unwind{}) {
				panic(p.sim.errorOf(recovered))
			}
		}()
		p.yield = yield
		if !p.stopped {
			self.Run()
		}
	})
	p.AtFinish(p.stop) // for a run that fails
	p.alarm, p.waiting = p.NewMessage("start"), true
	p.ScheduleAfter(p.alarm, 0)
}

// HandleMessage passes a message on to Run. Do not override it.
func (p *Process) HandleMessage(msg *Message) {
	switch {
	case p.ended:
		p.Fail("message %q arrived after Run had returned; keep Run in a loop that calls Receive", msg.name)
	case msg != p.alarm:
		p.inbox.Push(msg)
		if p.waiting {
			return
		}
	}
	p.proceed()
	if p.Deleted() {
		p.stop()
	}
}

// proceed lets Run go on until it waits or ends.
func (p *Process) proceed() {
	p.active = true
	p.resume()
	p.active = false
}

func (p *Process) suspend(waiting bool) {
	if !p.active {
		p.Fail("Wait and Receive may be called only from the module's own Run")
	}
	p.waiting = waiting
	p.yield(struct{}{})
	if p.stopped {
		panic(unwind{})
	}
}

// stop unwinds a waiting Run. One that deletes its own module is stopped at its next wait.
func (p *Process) stop() {
	if p.resume == nil || p.active || p.stopped {
		return
	}
	p.stopped = true
	p.proceed()
	if !p.ended {
		p.proceed() // unwinds all but a loop that recovers
		p.Fail("Run waited again when it was to end; do not recover in it, or wait in a deferred call")
	}
}

// Wait lets simulated time pass. Messages that arrive meanwhile are kept for Receive. Wait(Forever) lasts until the run ends.
func (p *Process) Wait(delay Time) {
	p.setAlarm("wait", delay)
	p.suspend(true)
}

// Receive returns the oldest message that has arrived, waiting for one if need be.
func (p *Process) Receive() *Message {
	if p.inbox.Len() == 0 {
		p.suspend(false)
	}
	return p.inbox.Pop()
}

// ReceiveWithin is Receive with a timeout, after which it returns nil. With Forever there is none.
func (p *Process) ReceiveWithin(timeout Time) *Message {
	if p.inbox.Len() == 0 {
		p.setAlarm("timeout", timeout)
		p.suspend(false)
		p.Cancel(p.alarm)
	}
	if p.inbox.Len() == 0 {
		return nil
	}
	return p.inbox.Pop()
}

// Waiting returns how many messages have arrived and not yet been received.
func (p *Process) Waiting() int { return p.inbox.Len() }

func (p *Process) setAlarm(name string, delay Time) {
	if p.active && !p.stopped && delay != Forever {
		p.alarm.SetName(name)
		p.ScheduleAfter(p.alarm, delay)
	}
}
