package tcp_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

const network = `import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator; import inet.node.inet.StandardHost;
simple Scripted like inet.applications.contract.IApp {}
network Net {
	submodules: configurator: Ipv4NetworkConfigurator; a: StandardHost { numApps = 1; } b: StandardHost { numApps = 1; }
	connections: a.pppg++ <--> { datarate = 10Mbps; delay = 5ms; } <--> b.pppg++;
}`

// A scripted application runs the function that the test has for its node.
type scripted struct{ module.Process }

type scripts map[string]func(*module.Process)

func init() { module.Register[scripted]("Scripted") }

func (s *scripted) Run() { (*module.Shared[scripts](s.Simulation()))[s.Parent().Name()](&s.Process) }

// converse runs two processes, both of which must return.
func converse(t *testing.T, a, b func(*module.Process), settings ...string) {
	model := trial.Model(t, network, append(settings, `**.app[0].typename="Scripted"`, "sim-time-limit=1000s")...)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	var returned int
	*module.Shared[scripts](sim) = scripts{
		"a": func(p *module.Process) { a(p); returned++ },
		"b": func(p *module.Process) { b(p); returned++ },
	}
	require.NoError(t, sim.Run(t.Context()))
	require.Equal(t, 2, returned)
}

func connect(p *module.Process) (*tcp.Conn, error) {
	addr, _ := inet.NodeOf(&p.Module).Resolve("b")
	return tcp.Connect(p, addr, 80, tcp.Options{})
}

func TestValuesReachASlowReaderWithTheirLastBytes(t *testing.T) {
	const values, length = 50, 777
	converse(t, func(p *module.Process) {
		conn, err := connect(p)
		assert.NoError(t, err)
		for i := range values {
			conn.SendValue(length, i)
		}
		conn.Close()
		_, err = conn.Receive()
		assert.Equal(t, io.EOF, err)
	}, func(p *module.Process) {
		conn, err := tcp.NewServer(p, 80, tcp.Options{}).Accept()
		var bytes int64
		for next := 0; err == nil; {
			var data tcp.Data
			p.Wait(p.FromSeconds(0.3))
			data, err = conn.Receive()
			bytes += data.Bytes
			if data.Value != nil {
				assert.Equal(t, next, data.Value)
				next++
				assert.EqualValues(t, next*length, bytes)
			}
		}
		assert.Equal(t, io.EOF, err)
		assert.EqualValues(t, values*length, bytes)
		conn.Close()
	}, "**.channel.per=0.1", "**.tcp.advertisedWindow=2000")
}

func TestProcessesHearOfFailures(t *testing.T) {
	converse(t, func(p *module.Process) {
		_, err := connect(p)
		assert.Equal(t, tcp.ErrRefused, err)
		p.Wait(p.FromSeconds(2))
		conn, err := connect(p)
		assert.NoError(t, err)
		_, err = conn.Receive()
		assert.Equal(t, tcp.ErrReset, err)
	}, func(p *module.Process) {
		p.Wait(p.FromSeconds(1))
		server := tcp.NewServer(p, 80, tcp.Options{})
		conn, err := server.Accept()
		assert.NoError(t, err)
		inet.NodeOf(&p.Module).Shutdown(false)
		_, err = conn.Receive()
		assert.Equal(t, tcp.ErrNodeDown, err)
		_, err = server.Accept()
		assert.Equal(t, tcp.ErrNodeDown, err)
		_, err = connect(p)
		assert.Equal(t, tcp.ErrNodeDown, err)
	})
}

func TestSegmentsAllocateNothing(t *testing.T) {
	for _, algorithm := range []string{"TcpNewReno", "TcpCubic", "TcpBbr"} {
		model := trial.Model(t, network, `**.tcp.typename="LinuxTcp"`, `**.tcpAlgorithmClass="`+algorithm+`"`, "**.channel.per=0.001",
			`*.a.app[0].typename="TcpSessionApp"`, `*.b.app[0].typename="TcpSinkApp"`, `**.connectAddress="b"`, "**.sendBytes=1000GB",
			"**.result-recording-modes=default", "**.vector-recording=false")
		sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
		require.NoError(t, err)
		advance := func() { err = sim.Advance(t.Context(), module.Forever, sim.Events()+100_000) }
		assert.Less(t, testing.AllocsPerRun(2, advance), 50.0, algorithm)
		assert.NoError(t, err)
	}
}
