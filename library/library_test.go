package library_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func TestSteadyStateAllocatesNothing(t *testing.T) {
	model := trial.Model(t, `import nedsim.basic.*; import nedsim.net.*; import nedsim.queueing.*;
	network Net {
		submodules:
			source: Source; queue: Queue; dispatcher: Dispatcher; server[3]: Server; sink: Sink;
			packets: PacketSource { packetLength = 100B; } transmitter: Transmitter; packetSink: PacketSink;
			node[2]: Phold;
		connections:
			source.out --> queue.in++; queue.out --> dispatcher.in++; dispatcher.out --> sink.in++;
			for i = 0..2 { dispatcher.server++ <--> server[i].dispatcher; }
			packets.out --> transmitter.in++; transmitter.out --> { datarate = 1kbps; } --> packetSink.in++;
			node[0].port++ <--> node[1].port++;
	}`, "**.interArrivalTime=exponential(1s)", "*.queue.serviceTime=exponential(0.8s)", "**.serviceTime=exponential(2.5s)",
		"**.capacity=4", "**.result-recording-modes=default")
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	advance := func() { err = sim.Advance(t.Context(), module.Forever, sim.Events()+100_000) }
	// The first deleted messages are not reused.
	require.NoError(t, sim.Advance(t.Context(), module.Forever, 500_000))
	// Pausing may allocate a little, but nothing may grow with the 100,000 events.
	assert.Less(t, testing.AllocsPerRun(2, advance), 20.0)
	assert.NoError(t, err)
}

func TestUsersTypesKeepTheirNames(t *testing.T) {
	r := trial.Run(t, `import nedsim.net.*; import nedsim.queueing.*;
	simple Delay extends Source { interArrivalTime = 1s; limit = 2; }
	network Net {
		submodules: source: Delay; sink: Sink;
		connections: source.out --> sink.in++;
	}`)
	assert.Equal(t, 2.0, r.Scalar("source", "created:count"))
}
