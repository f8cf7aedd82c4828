package basic

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// A network may have a million of these, so what is read only once has no field.
type phold struct {
	module.Module
	ports    []*module.Gate               `ned:"port$o"`
	holdTime module.Volatile[module.Time] `ned:"holdTime"`

	received int
}

func init() { module.Register[phold]("nedsim.basic.Phold") }

func (p *phold) Initialize() {
	check.NotNegative(&p.Module, "messages")
	for range p.Param("messages").Int() {
		check.Gates(&p.Module, "port", len(p.ports))
		p.forward(p.NewMessage("token"))
	}
}

func (p *phold) HandleMessage(token *module.Message) {
	p.received++
	p.forward(token)
}

func (p *phold) forward(token *module.Message) {
	port := p.ports[p.Random().IntN(len(p.ports))]
	p.SendAfter(token, port, check.Duration(&p.Module, "holdTime", p.holdTime.Get()))
}

func (p *phold) Finish() {
	if p.Param("report").Bool() {
		p.RecordScalar("received", float64(p.received))
	}
}

func (p *phold) ParamChanged(name string) { check.Fixed(&p.Module, name, "messages") }
