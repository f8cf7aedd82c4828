package tictoc

import "github.com/nedsim/nedsim/module"

type txc1 struct {
	module.Module
	Out *module.Gate `ned:"out"`
}

func init() { module.Register[txc1]("nedsim.examples.tictoc.Txc1") }

func (t *txc1) Initialize() {
	if t.Name() == "tic" {
		t.Send(t.NewMessage("tictocMsg"), t.Out)
	}
}

func (t *txc1) HandleMessage(msg *module.Message) { t.Send(msg, t.Out) }
