package node_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/module"
)

func TestEveryPacketIsDeliveredDroppedOrUnderWay(t *testing.T) {
	hardships := []string{
		"**.channel.per = 0.02", "**.queue.packetCapacity = 20", "**.sendInterval = exponential(0.8ms)",
		script(`<set-channel-param t='1.2' src-module='r' src-gate='pppg[0]' par='disabled' value='true'/>
			<set-channel-param t='1.3' src-module='r' src-gate='pppg[0]' par='disabled' value='false'/>
			<crash t='1.4' module='s'/><startup t='1.5' module='s'/><shutdown t='1.6' module='b'/><startup t='1.7' module='b'/>`),
	}
	for _, queue := range []string{"DropTailQueue", "DropHeadQueue", "RedDropperQueue", "CoDelQueue", "FqCoDelQueue"} {
		choice := fmt.Sprintf("**.queue.typename = %q", queue)
		for _, end := range []string{"1.15s", "1.25s", "1.55s", "1.9s"} {
			r := build(t, lan, append(hardships, choice, `**.arp.typename = "GlobalArp"`, "sim-time-limit = "+end, datagrams)...)
			require.NoError(t, r.sim.Advance(t.Context(), module.Forever, 0))
			onLinks := 0.0
			for _, msg := range r.sim.Pending() {
				if _, ok := msg.Payload().(*inet.Packet); ok {
					onLinks++
				}
			}
			require.NoError(t, r.sim.Finish())
			assert.Equal(t, onLinks+r.sum("**.queue", "queueLength:last"), r.sum("", "packetsUnderWay"), queue, end)
		}
		r := run(t, lan, append(hardships, choice, "**.messageLength = intuniform(0B, 6000B)", "sim-time-limit = 100s", datagrams)...)
		assert.Zero(t, r.sum("", "packetsUnderWay"), queue)
		for _, reason := range []string{"IncorrectlyReceived", "NoCarrier", "InterfaceDown", "LifetimeExpired"} {
			assert.Positive(t, r.sum("", "packetsDropped"+reason), queue, reason)
		}
		arrived := r.sum("b.app[0]", "packetReceived:count") / r.sum("a.app[0]", "packetSent:count")
		assert.InDelta(t, 1-arrived, r.sum("a.app[0].flow[0]", "loss"), 1e-12, queue)
	}
}

func TestForwardingAllocatesNothing(t *testing.T) {
	for name, traffic := range map[string]string{"UDP": "*.a.app[*].stopTime = -1s\n**.messageLength = 3000B\n" + datagrams, "TCP": transfer} {
		r := build(t, lan, "sim-time-limit = 1e6s", "**.vector-recording = false", "**.cacheTimeout = 1e6s", traffic)
		advance := func(events uint64) {
			require.NoError(t, r.sim.Advance(t.Context(), module.Forever, r.sim.Events()+events))
		}
		advance(250_000) // until messages are reused
		// Pausing may allocate a little, but nothing may grow with the events.
		assert.Less(t, testing.AllocsPerRun(1, func() { advance(50_000) }), 30.0, name)
	}
}

func TestFlowResultsFollowFromTheLinks(t *testing.T) {
	r := run(t, line, datagrams)
	// A frame has 1215 + 8 + 20 + 7 = 1250 bytes, which take 0.1 ms and 1 ms on the two links.
	const delay = 0.0001 + 0.001 + 2*0.001
	assert.InDelta(t, delay, r.sum("a.app[0].flow[0]", "delay"), 1e-12)
	assert.InDelta(t, 100*1215*8/(0.99+delay), r.sum("a.app[0].flow[0]", "goodput"), 1e-3)
	assert.InDelta(t, 100*0.001/10, r.sum("r.ppp[1].ppp", "transmissionState:timeavg"), 1e-12)

	r = run(t, line, "*.a.numApps = 2", "*.a.app[1].messageLength = 405B", datagrams)
	assert.InDelta(t, 4*4/(2*(9+1.0)), r.sum("", "flowFairness"), 1e-3)
}

func TestCountersAgreeWithTheSignals(t *testing.T) {
	// A filter keeps a result from the module's own counters.
	r := run(t, line, "warmup-period = 1.5s", "**.result-recording-modes = +count(identity),+sum(identity)", "**.sendInterval = 0.5ms", datagrams)
	for _, statistic := range [][2]string{
		{"r.ppp[1].ppp", "txPk"}, {"b.ppp[0].ppp", "passedUpPk"}, {"r.ppp[1].queue", "incomingPackets"}, {"b.udp", "packetReceived"},
		{"a.app[0]", "packetSent"}, {"b.app[0]", "packetReceived"},
	} {
		assert.Equal(t, r.sum(statistic[0], statistic[1]+":count(identity)"), r.sum(statistic[0], statistic[1]+":count"), statistic)
	}
	assert.Equal(t, 1000.0, r.sum("a.udp", "packetSent:count"))
	assert.InEpsilon(t, r.sum("r.ppp[1].queue", "queueingTime:sum(identity)"), r.sum("r.ppp[1].queue", "queueingTime:histogram/sum"), 1e-9)
}

func TestBroadcastsAndLoopback(t *testing.T) {
	sinks := "*.*.numApps = 1\n*.c.app[0].typename = \"UdpSink\"\n*.c.app[0].localPort = 5001\n**.receiveBroadcast = true"
	for destination, want := range map[string][2]float64{"255.255.255.255": {100, 0}, "10.0.0.7": {100, 0}, "b": {0, 100}} {
		r := run(t, lan, "*.r.numApps = 0", "*.s.numApps = 0", sinks, "**.limitedBroadcast = true", fmt.Sprintf("**.destAddresses = %q", destination), datagrams)
		assert.Equal(t, want, [2]float64{r.sum("c.app[0]", "packetReceived:count"), r.sum("b.app[0]", "packetReceived:count")}, destination)
	}
	assert.Contains(t, run(t, lan, `**.destAddresses = "255.255.255.255"`, datagrams).log, "set limitedBroadcast = true")
	for _, self := range []string{"a", "127.0.0.1"} {
		r := run(t, line, fmt.Sprintf("**.destAddr = %q", self), ping)
		assert.Equal(t, 10.0, r.sum("a.app[0]", "pingRxSeq:count"))
		assert.Zero(t, r.sum("**", "txPk:count"))
	}
}

func TestSwitchFloodsUntilItLearnsAndAfterItForgets(t *testing.T) {
	for aging, flooded := range map[string]float64{"120s": 1, "0.5s": 10} {
		r := run(t, lan, `**.arp.typename = "GlobalArp"`, "**.agingTime = "+aging, ping)
		assert.Equal(t, flooded, r.sum("c.eth[0].mac", "packetDropNotAddressedToUs:count"), aging)
	}
}

func TestARPGivesUpAndExpires(t *testing.T) {
	r := run(t, lan, `**.destAddr = "10.0.0.6"`, "**.count = 1", ping)
	assert.Equal(t, 3.0, r.sum("a.ipv4.arp", "arpRequestSent:count"))
	assert.Equal(t, 1.0, r.sum("a.ipv4.ip", "packetDropAddressResolutionFailed:count"))
	assert.Equal(t, 4.0, run(t, lan, "*.a.**.cacheTimeout = 2.5s", ping).sum("a.ipv4.arp", "arpRequestSent:count"))
}

func TestBurstsHaveTheirLength(t *testing.T) {
	r := run(t, line, `*.a.app[*].typename = "UdpBasicBurst"`, `**.chooseDestAddrMode = "once"`, "**.burstDuration = 0.1s", "**.sleepDuration = 0.15s", datagrams)
	assert.Equal(t, 4*10.0, r.sum("b.app[0]", "packetReceived:count"))
}

// An asker sends one question to each of several ports, and waits for answers and errors.
type asker struct{ module.Process }

func init() { module.Register[asker]("Asker") }

func (a *asker) Run() {
	to := inet.ResolveParam(&a.Module, "peer")
	onError := func(e *inet.ICMPError) {
		a.RecordScalar(fmt.Sprintf("type %d code %d mtu", e.Type, e.Code), float64(e.MTU))
	}
	conn := udp.Open(&a.Process, 0, udp.Options{OnError: onError, DontFragment: true})
	conn.SendValueTo(to, 5001, 1215, 42)
	a.RecordScalar("answer", float64(conn.Receive().Value.(int)))
	a.RecordScalar("answered", a.ToSeconds(a.Now()))
	conn.SendTo(to, 5002, 10)
	conn.SendTo(to, 5001, 2000)
	udp.Bind(&a.Module, 0, nil, udp.Options{OnError: onError, TTL: 1}).SendTo(to, 5001, 10)
	if _, ok := conn.ReceiveWithin(a.FromSeconds(1)); !ok {
		a.RecordScalar("gave up", a.ToSeconds(a.Now()))
	}
}

func TestProcessGetsAnswersAndICMPErrors(t *testing.T) {
	r := run(t, line+`simple Asker like IApp { string peer = "b"; }`,
		`*.a.app[*].typename = "Asker"`, `*.b.app[*].typename = "UdpEchoApp"`, "*.r.ppp[1].ppp.mtu = 1400B", datagrams)
	for name, want := range map[string]float64{
		"answer": 42, "answered": 0.0062, "gave up": 1.0062, "type 3 code 3 mtu": 0, "type 3 code 4 mtu": 1400, "type 11 code 0 mtu": 0,
	} {
		assert.InDelta(t, want, r.sum("a.app[0]", name), 1e-12, name)
	}
}

func TestScriptChangesTheNetwork(t *testing.T) {
	r := run(t, line, datagrams, script(`<set-param t='1.495s' module='a.app[0]' par='sendInterval' value='uniform(5ms, 5ms)'/>`))
	assert.Equal(t, 50+100.0, r.sum("b.app[0]", "packetReceived:count"))

	r = run(t, line, ping, script(`<disconnect t='2' src-module='r' dest-module='b'/>
		<connect t='5' src-module='r' src-gate='pppg[1]' dest-module='b' dest-gate='pppg[0]' channel-type='Wire'><param name='delay' value='50ms'/></connect>`))
	assert.Equal(t, 7.0, r.sum("a.app[0]", "pingRxSeq:count"))
	assert.InDelta(t, 2*(0.051+91*8/100e6+91*8/10e6), r.sum("a.app[0]", "rtt:histogram/max"), 1e-12)

	r = run(t, line, ping, "**.hasStatus = true", `*.r.status.initialStatus = "DOWN"`, script(`<initiate t='4' module='r' operation='ModuleStartOperation'/>`))
	assert.Equal(t, 4.0, r.sum("a.app[0]", "numLost:last"))
}
