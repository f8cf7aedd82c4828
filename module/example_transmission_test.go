package module_test

import "github.com/nedsim/nedsim/module"

// Speaker begins a long frame, and breaks off after four seconds.
type Speaker struct {
	module.Module
	Out     *module.Gate `ned:"out"`
	sending module.Transmission
}

// Listener hears of a frame with its first bit.
type Listener struct {
	module.Module
	In *module.Gate `ned:"in"`
}

func init() {
	module.Register[Speaker]("Speaker")
	module.Register[Listener]("Listener")
}

func (s *Speaker) Initialize() {
	s.sending = s.SendWith(s.NewPacket("frame", 10), s.Out, module.SendOptions{})
	s.ScheduleAfter(s.NewMessage("collision"), s.FromSeconds(4))
}

func (s *Speaker) HandleMessage(*module.Message) { s.sending.Update(s.NewPacket("fragment", 4), 0) }

func (l *Listener) Initialize() { l.In.SetDeliverAtStart(true) }

func (l *Listener) HandleMessage(frame *module.Message) {
	l.Infof("%v of %v, %v to go, update: %v", frame, frame.Duration(), frame.Remaining(), frame.IsUpdate())
}

// The listener is declared first, so that its gate is set before the speaker sends.
func ExampleTransmission_Update() {
	simulate(`
		simple Speaker { gates: output out; }
		simple Listener { gates: input in; }
		network Wire {
			submodules: listener: Listener; speaker: Speaker;
			connections: speaker.out --> { datarate = 8bps; delay = 1s; } --> listener.in;
		}`, "")
	// Output:
	// #1 t=1s Wire.listener: frame of 10s, 10s to go, update: false
	// #3 t=5s Wire.listener: fragment of 4s, 0s to go, update: true
}
