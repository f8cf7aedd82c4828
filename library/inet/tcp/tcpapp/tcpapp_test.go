package tcpapp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/module"
)

// The link is so fast that only its round trip of 100 ms counts.
const network = `import inet.networklayer.configurator.ipv4.Ipv4NetworkConfigurator; import inet.node.inet.StandardHost;
network Net {
	submodules: configurator: Ipv4NetworkConfigurator; a: StandardHost { numApps = 1; } b: StandardHost { numApps = 1; }
	connections: a.pppg++ <--> { datarate = 1000Gbps; delay = 50ms; } <--> b.pppg++;
}`

const client, server, exact = "a.app[0]", "b.app[0]", 1e-5

// apps returns the settings for an application on each host. "a.x=1" sets the parameter x of the one on a.
func apps(onA, onB string, settings ...string) (all []string) {
	if !strings.Contains(strings.Join(settings, " "), "a.connectAddress") {
		settings = append(settings, `a.connectAddress="b"`)
	}
	for _, setting := range append(settings, `a.typename="`+onA+`"`, `b.typename="`+onB+`"`) {
		if setting[1] == '.' && setting[0] != '*' {
			setting = "*." + setting[:2] + "app[0]." + setting[2:]
		}
		all = append(all, setting)
	}
	return append(all, "sim-time-limit=100s")
}

func shutdown(at float64, host string, crash bool) trial.Change {
	return trial.Change{At: at, Do: func(net *module.Module) { inet.NodeOf(net.Find(host)).Shutdown(crash) }}
}

func startup(at float64, host string) trial.Change {
	return trial.Change{At: at, Do: func(net *module.Module) { inet.NodeOf(net.Find(host)).Startup() }}
}

func TestSessionRecordsItsFlowAndConnection(t *testing.T) {
	r := trial.Run(t, network, apps("TcpSessionApp", "TcpSinkApp", "a.sendBytes=3752B")...)
	// After the handshake, seven segments go in windows of 1, 2 and 4.
	assert.InDeltaSlice(t, []float64{1.15, 1.25, 1.25, 1.35, 1.35, 1.35, 1.35}, r.Times(server, "packetReceived"), exact)
	assert.InDeltaSlice(t, []float64{0.05, 0.15, 0.15, 0.25, 0.25, 0.25, 0.25}, r.Values(server, "endToEndDelay"), exact)
	assert.Equal(t, []float64{536, 1072, 1608, 2144}, r.Values("a.tcp.conn-1", "cwnd")[:4])
	assert.InDelta(t, 0.1, r.Values("a.tcp.conn-1", "rtt")[0], exact)
	assert.InDelta(t, 0.35, r.Scalar(client+".flow[0]", "completionTime"), exact)
	assert.InDelta(t, 0.05, r.Scalar(client+".flow[0]", "delay"), exact)
	assert.InEpsilon(t, 3752*8/0.25, r.Scalar(client+".flow[0]", "goodput"), exact)
	assert.Equal(t, 3752.0, r.Scalar(client, "bytesSent"))
	assert.Equal(t, 3752.0, r.Scalar(server, "bytesRcvd"))
	assert.Empty(t, r.Warnings)
}

func TestScriptIsEchoedAfterTheClientHasClosed(t *testing.T) {
	r := trial.Run(t, network, apps("TcpSessionApp", "TcpEchoApp",
		"a.sendBytes=0B", `a.sendScript="0 10; 3 100;"`, "b.echoFactor=2.5", "b.echoDelay=4s")...)
	assert.InDeltaSlice(t, []float64{5.2, 7.1}, r.Times(client, "packetReceived"), exact)
	assert.Equal(t, 275.0, r.Scalar(client, "bytesRcvd"))
}

func TestPassiveSessionSendsToItsClient(t *testing.T) {
	r := trial.Run(t, network, apps("TcpSessionApp", "TcpSessionApp",
		"a.sendBytes=0B", "a.tClose=-1s", "b.active=false", "b.localPort=1000", "b.sendBytes=5000B")...)
	assert.Equal(t, 5000.0, r.Scalar(client, "bytesRcvd"))
}

func requests(settings ...string) []string {
	return apps("TcpBasicClientApp", "TcpGenericServerApp", append(settings,
		"a.numRequestsPerSession=2", "a.replyLength=500B", "a.thinkTime=1s", "a.idleInterval=5s", "b.replyDelay=0.2s")...)
}

func TestClientThinksAndIdlesUntilItStops(t *testing.T) {
	r := trial.Run(t, network, requests("a.stopTime=9s")...)
	// The close takes a round trip and the server's delay, and the second session stops while it thinks.
	assert.InDeltaSlice(t, []float64{1.1, 2.4, 8.1}, r.Times(client, "packetSent"), exact)
	assert.InDelta(t, 0.3, r.Scalar(client, "responseTime:max"), exact)
	assert.Equal(t, 2.0, r.Scalar(client, "numSessions:last"))
	assert.Equal(t, 1.0, r.Scalar(client, "numActiveSessions:max"))
}

func TestClientFindsOutThatTheServerCrashed(t *testing.T) {
	r := trial.RunWith(t, network, []trial.Change{shutdown(2, "b", true), startup(3, "b")}, requests()...)
	// The request of 2.4 s is sent again at 3.4 s and reset, and the client comes back 30 s later.
	assert.InDeltaSlice(t, []float64{1.1, 2.4, 33.6}, r.Times(client, "packetSent")[:3], exact)
	assert.Contains(t, r.Warnings, "connection reset")
}

func TestClientHearsOfAShutdownAtOnce(t *testing.T) {
	r := trial.RunWith(t, network, []trial.Change{shutdown(2, "b", false), startup(3, "b")}, requests()...)
	assert.InDeltaSlice(t, []float64{1.1, 32.15}, r.Times(client, "packetSent")[:2], exact)
}

func TestClientStartsAgainWithItsNode(t *testing.T) {
	r := trial.RunWith(t, network, []trial.Change{shutdown(2, "a", true), startup(10, "a")}, requests()...)
	assert.InDeltaSlice(t, []float64{1.1, 10.1}, r.Times(client, "packetSent")[:2], exact)
	assert.Empty(t, r.Warnings)
}

func TestClientReusesAFixedPort(t *testing.T) {
	r := trial.Run(t, network, requests("a.localPort=5000")...)
	assert.Equal(t, 15.0, r.Scalar(client, "numSessions:last")) // one in 7 s
}

func TestFlowSizesFollowTheirTable(t *testing.T) {
	r := trial.Run(t, network, apps("TcpFlowApp", "TcpSinkApp",
		`a.flowSizeCdf="100 0.5; 300 1"`, "a.interArrivalTime=exponential(10ms)", "a.numFlows=1000", "*.b.tcp.recordStats=false")...)
	assert.Equal(t, 1000.0, r.Scalar(client, "flowSize:count"))
	assert.InDelta(t, 150, r.Scalar(client, "flowSize:mean"), 6) // half are 100, and the rest 200 on average
	assert.Equal(t, r.Scalar(client, "bytesSent"), r.Scalar(server, "bytesRcvd"))
	assert.InDelta(t, 0.15, r.Scalar(client+".flow[999]", "completionTime"), exact)
}

func TestHostTalksToItself(t *testing.T) {
	r := trial.Run(t, strings.Replace(network, "numApps = 1", "numApps = 2", 1),
		apps("TcpSessionApp", "TcpSinkApp", `a.connectAddress="127.0.0.1"`, `*.a.app[1].typename="TcpEchoApp"`)...)
	assert.Equal(t, float64(1<<20), r.Scalar(client, "bytesRcvd"))
}

func TestDoubtfulSettingsGiveWarnings(t *testing.T) {
	for setting, want := range map[string]string{
		"a.connectPort=80":                 "connection refused; no application listens there, so check connectPort",
		"**.tcp.advertisedWindow=100000":   "set windowScalingSupport = true",
		`**.tcp.tcpAlgorithmClass="DcTcp"`: "set ecnWillingness = true",
	} {
		assert.Equal(t, 1, strings.Count(trial.Run(t, network, apps("TcpSessionApp", "TcpSinkApp", setting)...).Warnings, want), want)
	}
}

func TestWrongSettingsAreRefused(t *testing.T) {
	for setting, want := range map[string]string{
		`**.tcp.tcpAlgorithmClass="TcpCubik"`: `did you mean "TcpCubic"`,
		`**.tcp.tcpAlgorithmClass="TcpVegas"`: "outside nedsim's subset",
		"**.tcp.useDataNotification=true":     "useDataNotification",
		"**.tcp.mss=0":                        "mss",
		"**.tcp.advertisedWindow=0":           "advertisedWindow",
		"**.tcp.windowScalingFactor=15":       "windowScalingFactor",
		"**.tcp.maxRto=1ms":                   "less than minRto",
		"**.tcp.dctcpGamma=2":                 "dctcpGamma",
		"*.a.hasTcp=false":                    "has no TCP",
		"a.connectPort=70000":                 "connectPort",
		`a.connectAddress="c"`:                `there is no node "c"`,
		`a.localAddress="b"`:                  "not an address of this node",
		`a.sendScript="1 100"`:                "set sendBytes = 0B",
		`a.sendScript="1; 100"`:               `"1" is not two numbers`,
		`b.serverThreadModuleType="Mine"`:     "serverThreadModuleType",
	} {
		trial.Refused(t, want, network, apps("TcpSessionApp", "TcpSinkApp", setting)...)
	}
	trial.Refused(t, "must end at 1", network, apps("TcpFlowApp", "TcpSinkApp", `a.flowSizeCdf="1 0; 9 100"`, "a.interArrivalTime=1s")...)
	trial.Refused(t, "never advance", network, requests(`a.connectAddress="a"`, "a.reconnectInterval=0s")...)
	trial.Refused(t, "before the startTime", network, requests("a.stopTime=0.5s")...)
}
