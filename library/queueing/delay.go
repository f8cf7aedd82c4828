package queueing

import (
	"math"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type delay struct {
	module.Module
	out       *module.Gate                 `ned:"out"`
	delayTime module.Volatile[module.Time] `ned:"delayTime"`
	delayed   *module.Signal               `ned:"delayed"`

	held int
}

func init() { module.Register[delay]("nedsim.queueing.Delay") }

func (d *delay) Initialize() {
	check.NotNegative(&d.Module, "initialJobs")
	d.delayed.Emit(0)
	for range d.Param("initialJobs").Int() {
		d.HandleMessage(d.NewMessage("job"))
	}
}

func (d *delay) HandleMessage(job *module.Message) {
	if job.IsSelf() {
		d.held--
		d.Send(job, d.out)
	} else {
		d.held++
		d.ScheduleAfter(job, check.Duration(&d.Module, "delayTime", d.delayTime.Get()))
	}
	d.delayed.EmitInt(d.held)
}

func (d *delay) ParamChanged(name string) { check.Fixed(&d.Module, name, "initialJobs") }

func (d *delay) Jobs() (waiting, inService int) { return 0, d.held }

func (d *delay) Servers() (working, idle int) { return math.MaxInt, math.MaxInt - d.held }

func (d *delay) Full() bool { return false }
