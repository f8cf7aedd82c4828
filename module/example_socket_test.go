package module_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"time"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// Gateway turns UDP datagrams into packets, and sends what comes back to their sender.
type Gateway struct {
	module.Module
	Out    *module.Gate `ned:"out"`
	socket net.PacketConn
}

type datagram struct {
	peer net.Addr
	data []byte
}

func init() { module.Register[Gateway]("Gateway") }

func (g *Gateway) Initialize() {
	socket, err := net.ListenPacket("udp", "127.0.0.1:0")
	if err != nil {
		g.Fail("%w", err)
	}
	g.socket = socket
	g.AtFinish(func() { _ = socket.Close() })
	g.Simulation().KeepOpen()
	go g.listen()
}

// listen has a goroutine of its own, so it reaches the model only through Post.
func (g *Gateway) listen() {
	for {
		data := make([]byte, 1500)
		n, peer, err := g.socket.ReadFrom(data)
		if err != nil {
			return // the run is over
		}
		g.Simulation().Post(func() {
			packet := g.NewPacket("datagram", int64(n))
			packet.SetPayload(datagram{peer, data[:n]})
			g.Send(packet, g.Out)
		})
	}
}

func (g *Gateway) HandleMessage(packet *module.Message) {
	d := module.PayloadOf[datagram](packet)
	if _, err := g.socket.WriteTo(d.data, d.peer); err != nil {
		g.Warnf("cannot answer %v: %v", d.peer, err)
	}
}

// A real program's datagram takes a simulated detour of 50 ms, in real time.
func ExampleSimulation_Post() {
	model, err := ned.Parse(`
		simple Gateway { gates: input in; output out; }
		network Detour {
			submodules: gateway: Gateway;
			connections: gateway.out --> { delay = 50ms; } --> gateway.in;
		}`, "", ned.Options{})
	check(err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	check(err)
	check(sim.SetPace(1))
	check(sim.Initialize())

	gateway := module.As[*Gateway](sim.Root().Find("gateway"))
	go func() {
		ping(gateway.socket.LocalAddr())
		sim.Post(gateway.EndRun)
	}()
	check(sim.Run(context.Background()))
	// Output: hello is back, and took at least 50 ms: true
}

// ping knows nothing of the simulation.
func ping(address net.Addr) {
	conn, err := net.Dial("udp", address.String())
	check(err)
	start := time.Now()
	check(conn.SetDeadline(start.Add(time.Minute)))
	_, err = conn.Write([]byte("hello"))
	check(err)
	answer := make([]byte, 1500)
	n, err := conn.Read(answer)
	check(err)
	fmt.Printf("%s is back, and took at least 50 ms: %v\n", answer[:n], time.Since(start) >= 50*time.Millisecond)
	check(conn.Close())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
