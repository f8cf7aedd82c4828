package channel_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nedsim/nedsim/channel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// Framed is a datarate channel that sends a preamble before each packet.
type Framed struct {
	channel.Datarate
	Preamble module.Time `ned:"preamble"`
}

func init() { module.RegisterChannel[Framed]("Framed") }

func (c *Framed) Duration(packet *module.Message) module.Time {
	return c.Preamble + c.Datarate.Duration(packet)
}

// Station sends 100 bytes, and tells what arrives.
type Station struct{ module.Module }

func init() { module.Register[Station]("Station") }

func (s *Station) Initialize() { s.Send(s.NewPacket("data", 100), s.Gate("out")) }

func (s *Station) HandleMessage(packet *module.Message) {
	fmt.Printf("%v arrives at %gs\n", packet, s.ToSeconds(s.Now()))
}

func ExampleDatarate_Duration() {
	model, err := ned.Parse(`
		channel Framed extends ned.DatarateChannel { double preamble @unit(s) = 500ms; datarate = 800bps; }
		simple Station { gates: input in; output out; }
		network Loop { submodules: s: Station; connections: s.out --> Framed --> s.in; }`, "", ned.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := model.Simulate(context.Background(), model.Runs()[0]); err != nil {
		log.Fatal(err)
	}
	// Output: data arrives at 1.5s
}
