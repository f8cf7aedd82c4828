package module_test

import "github.com/nedsim/nedsim/module"

var stopsLeft = module.NewTag[int]("stopsLeft")

// Stop passes a parcel on, until that has no stops left.
type Stop struct {
	module.Module
	Out *module.Gate `ned:"out"`
}

func init() { module.Register[Stop]("Stop") }

func (s *Stop) Initialize() {
	parcel := s.NewMessage("parcel")
	parcel.SetPayload("books")
	stopsLeft.Set(parcel, 2)
	s.Send(parcel, s.Out)
}

func (s *Stop) HandleMessage(parcel *module.Message) {
	left, _ := stopsLeft.Get(parcel)
	s.Infof("%v, stops left: %d", parcel.Payload(), left)
	if left > 0 {
		stopsLeft.Set(parcel, left-1)
		s.Send(parcel, s.Out)
	}
}

func ExampleTag() {
	simulate(`
		simple Stop { gates: input in; output out; }
		network Round { submodules: stop: Stop; connections: stop.out --> { delay = 1s; } --> stop.in; }`, "")
	// Output:
	// #1 t=1s Round.stop: books, stops left: 2
	// #2 t=2s Round.stop: books, stops left: 1
	// #3 t=3s Round.stop: books, stops left: 0
}
