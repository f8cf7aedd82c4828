package statistic_test

import (
	"context"
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/stats"
	_ "github.com/nedsim/nedsim/library/basic"
	_ "github.com/nedsim/nedsim/library/net"
	_ "github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

const queueNetwork = `import nedsim.queueing.*;
network N {
	parameters: @statistic[inSystem](source=count(created)-count(lifeTime); record=min,timeavg);
	submodules: src: Source; q: Queue; sink: Sink;
	connections: src.out --> q.in++; q.out --> sink.in++;
}`

// runAll runs a network that is started from the file target, which is empty unless it is n.ned.
func runAll(t *testing.T, network, target string, settings ...string) (all []*record.Results) {
	files := fstest.MapFS{"n.ned": {Data: []byte(network)}, "omnetpp.ini": {}, "nedsim.toml": {}}
	loaded, err := ned.Load(target, ned.Options{FS: files, Set: append(settings, "network=N")})
	require.NoError(t, err)
	for _, run := range loaded.Runs() {
		results, err := loaded.Simulate(context.Background(), run)
		require.NoError(t, err)
		all = append(all, results)
	}
	return all
}

func scalar(t *testing.T, results *record.Results, module, name string) float64 {
	value, ok := results.Scalar(module, name)
	require.True(t, ok, name)
	return value
}

func TestAQueueAfterTheWarmupByKindOfInput(t *testing.T) {
	half := []string{"warmup-period=50s", "sim-time-limit=100s"}
	burst := []string{"*.src.interArrivalTime=0s", "*.src.limit=40", "*.q.serviceTime=2s"}
	for _, c := range []struct {
		settings              []string
		module, result        string
		byOMNeTPP, rightValue string
	}{
		{append(half, "*.src.interArrivalTime=1s", "*.q.serviceTime=2s"), "N.q", "busy:timeavg", "NaN", "1"},
		{append(half, "*.src.interArrivalTime=90s", "*.q.serviceTime=5s"), "N.q", "busy:timeavg", "0.5", "0.1"},
		{append(half, "*.src.interArrivalTime=90s", "*.q.serviceTime=5s"), "N.q", "queueLength:timeavg", "NaN", "0"},
		{append(half, burst...), "N.q", "busy:timeavg", "0", "0.6"},
		{append(burst, "warmup-period=50.25s", "sim-time-limit=100s"), "N", "inSystem:min", "-15", "0"},
		{[]string{"warmup-period=1s", "sim-time-limit=101s", "*.src.interArrivalTime=100s", "*.q.serviceTime=50s"}, "N.q", "busy:timeavg", "0.0196078", "0.5"},
		{
			[]string{"warmup-period=100s", "sim-time-limit=1000s", "*.src.interArrivalTime=1s", "*.src.limit=1", "*.src.startTime=900s", "*.q.serviceTime=50s"},
			"N.q", "busy:timeavg", "0.5", "0.0555556",
		},
	} {
		for target, want := range map[string]string{"omnetpp.ini": c.byOMNeTPP, "nedsim.toml": c.rightValue, "n.ned": c.rightValue} {
			results := runAll(t, queueNetwork, target, c.settings...)[0]
			assert.Equal(t, want, fmt.Sprintf("%.6g", scalar(t, results, c.module, c.result)), target, c.settings)
			if target != "omnetpp.ini" {
				assert.Empty(t, results.Warnings)
			} else if assert.Len(t, results.Warnings, 1) {
				assert.Regexp(t, c.result+" is (?i:"+want+") but should be "+c.rightValue+".*warmup-rule = carry", results.Warnings[0])
			}
		}
	}
}

// M/M/1 at load 0.2 has a mean queue length of 0.2²/0.8.
func TestShortRunsAfterAWarmupAreUnbiased(t *testing.T) {
	var length, busy stats.Summary
	for _, results := range runAll(t, queueNetwork, "omnetpp.ini", "warmup-rule=carry", "warmup-period=100s", "sim-time-limit=120s", "repeat=200",
		"*.src.interArrivalTime=exponential(5s)", "*.q.serviceTime=exponential(1s)") {
		length.Add(scalar(t, results, "N.q", "queueLength:timeavg"))
		busy.Add(scalar(t, results, "N.q", "busy:timeavg"))
	}
	assert.True(t, length.Interval(0.99).Contains(0.05), length.Mean())
	assert.True(t, busy.Interval(0.99).Contains(0.2), busy.Mean())
	assert.EqualValues(t, 200, length.Count())
}

func TestThroughputAndUtilizationOfALink(t *testing.T) {
	const network = `import nedsim.net.*;
	network N {
		submodules: a: PacketSource { interArrivalTime = 10ms; packetLength = 500B; } b: PacketSink;
		connections: a.out --> { datarate = 1Mbps; } --> b.in++;
	}`
	results := runAll(t, network, "omnetpp.ini", "sim-time-limit=1s", "**.channel.*.result-recording-modes=all")[0]
	for name, want := range map[string]float64{
		"throughput:last": 404000, "utilization:last": 0.4, "packets:count": 101, "packetBytes:sum": 50500, "packetsDiscarded:count": 0,
	} {
		assert.InDelta(t, want, scalar(t, results, "N.a.out.channel", name), 1e-9, name)
	}
}
