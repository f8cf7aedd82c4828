package queueing

import (
	"slices"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// An assembler has a line for each input, where a WaitingLine has one for the module.
type assembler struct {
	module.Module
	in          []*module.Gate `ned:"in"`
	out         *module.Gate   `ned:"out"`
	capacity    int            `ned:"capacity"`
	queueLength *module.Signal `ned:"queueLength"`
	waitingTime *module.Signal `ned:"waitingTime"`
	dropped     *module.Signal `ned:"dropped"`

	inputs []assemblyInput
	length int
}

type assemblyInput struct {
	quantity int
	line     module.Queue[waiter]
}

func init() { module.Register[assembler]("nedsim.queueing.Assemble") }

func (a *assembler) Initialize() {
	check.Gates(&a.Module, "in", len(a.in))
	a.readQuantities()
	a.queueLength.Emit(0)
}

func (a *assembler) readQuantities() {
	given := numbers(&a.Module, "quantities")
	if len(given) == 0 {
		given = slices.Repeat([]float64{1}, len(a.in))
	}
	if len(given) != len(a.in) {
		a.Fail("there are %d quantities for %d input gates; give one for each", len(given), len(a.in))
	}
	a.inputs = append(a.inputs, make([]assemblyInput, len(a.in)-len(a.inputs))...)
	for i, quantity := range given {
		switch {
		case quantity < 1 || quantity != float64(int(quantity)):
			a.Fail("quantities holds %g; use whole numbers from 1 up", quantity)
		case a.capacity >= 0 && float64(a.capacity) < quantity:
			a.Fail("%g jobs from in[%d] can never gather in %d waiting places; raise capacity", quantity, i, a.capacity)
		}
		a.inputs[i].quantity = int(quantity)
	}
}

func (a *assembler) ParamChanged(name string) {
	check.Fixed(&a.Module, name, "quantities")
	a.readQuantities()
}

func (a *assembler) HandleMessage(job *module.Message) {
	if len(a.inputs) != len(a.in) {
		a.readQuantities()
	}
	line := &a.inputs[job.ArrivalGate().Index()].line
	if a.capacity >= 0 && line.Len() >= a.capacity {
		a.dropped.Emit(1)
		discard(&a.Module, job)
		return
	}
	line.Push(waiter{job, a.Now()})
	a.length++
	if !slices.ContainsFunc(a.inputs, func(in assemblyInput) bool { return in.line.Len() < in.quantity }) {
		a.assemble()
	}
	a.queueLength.EmitInt(a.length)
}

func (a *assembler) assemble() {
	for i := range a.inputs {
		for n := range a.inputs[i].quantity {
			w := a.inputs[i].line.Pop()
			a.length--
			a.waitingTime.EmitTime(a.Now() - w.since)
			if i == 0 && n == 0 {
				a.Send(w.job, a.out)
			} else {
				discard(&a.Module, w.job)
			}
		}
	}
}
