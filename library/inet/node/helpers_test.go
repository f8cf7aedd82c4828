package node_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

const preamble = `
import inet.applications.contract.IApp;
import inet.common.scenario.ScenarioManager;
import inet.networks.base.WiredNetworkBase;
import inet.node.ethernet.*;
import inet.node.inet.*;
channel Wire extends ned.DatarateChannel { datarate = default(10Mbps); delay = default(1ms); }
network Base extends WiredNetworkBase { submodules: scenario: ScenarioManager; a: StandardHost; b: StandardHost; }
`

// The networks of the tests.
const (
	// line is a - r - b, of which the second link is the bottleneck.
	line = `network Net extends Base {
		submodules: r: Router;
		connections: a.pppg++ <--> Wire { datarate = 100Mbps; } <--> r.pppg++; r.pppg++ <--> Wire <--> b.pppg++;
	}`
	// lan has a and c on a switch, and b behind a router.
	lan = `network Net extends Base {
		submodules: c: StandardHost; s: EthernetSwitch; r: Router;
		connections: a.ethg++ <--> Eth100M <--> s.ethg++; c.ethg++ <--> Eth100M <--> s.ethg++; r.ethg++ <--> Eth100M <--> s.ethg++;
			r.pppg++ <--> Wire <--> b.pppg++;
	}`
	// diamond has two paths of equal length, by up and by down.
	diamond = `network Net extends Base {
		submodules: left: Router; up: Router; down: Router; right: Router;
		connections: a.pppg++ <--> Wire <--> left.pppg++; b.pppg++ <--> Wire <--> right.pppg++;
			left.pppg++ <--> Wire <--> up.pppg++; left.pppg++ <--> Wire { datarate = 20Mbps; } <--> down.pppg++;
			up.pppg++ <--> Wire <--> right.pppg++; down.pppg++ <--> Wire <--> right.pppg++;
	}`
)

// ping has a ping b at 0.5s, 1.5s and so on.
const ping = `
*.a.numApps = 1
*.a.app[0].typename = "PingApp"
*.a.app[0].destAddr = "b"
*.a.app[0].startTime = 0.5s
`

// datagrams has a send 100 datagrams to b in a second.
const datagrams = `
*.a.numApps = 1
*.b.numApps = 1
*.a.app[*].typename = "UdpBasicApp"
*.b.app[*].typename = "UdpSink"
*.b.app[*].localPort = 5001
**.destAddresses = "b"
**.destPort = 5001
**.messageLength = 1215B
**.sendInterval = 10ms
*.a.app[*].startTime = 1s
*.a.app[*].stopTime = 2s
`

// transfer has a send to b by TCP without end.
const transfer = `
*.a.numApps = 1
*.b.numApps = 1
*.a.app[0].typename = "TcpSessionApp"
*.b.app[0].typename = "TcpSinkApp"
**.connectAddress = "b"
**.sendBytes = 1000MB
**.tClose = -1s
**.tcp.mss = 1460
**.tcp.advertisedWindow = 65535
**.tcp.tcpAlgorithmClass = "TcpNewReno"
`

func script(commands string) string {
	return fmt.Sprintf("*.scenario.script = xml(%q)", "<scenario>"+commands+"</scenario>")
}

func config(elements string) string {
	return fmt.Sprintf("*.configurator.config = xml(%q)", "<config>"+elements+"</config>")
}

const anyAddress = "<interface hosts='**' address='10.x.x.x' netmask='255.x.x.x'/>"

// modelFiles puts the first setting on line 3 of the ini file. Earlier settings win.
func modelFiles(network string, settings ...string) fstest.MapFS {
	ini := "[General]\nnetwork = Net\n" + strings.Join(settings, "\n") + "\n"
	if !strings.Contains(ini, "sim-time-limit") {
		ini += "sim-time-limit = 10s\n"
	}
	// A key may stand only once.
	seen, kept := map[string]bool{}, ""
	for entry := range strings.Lines(ini) {
		key, _, _ := strings.Cut(entry, " = ")
		if !seen[key] {
			seen[key], kept = true, kept+entry
		}
	}
	return fstest.MapFS{"net.ned": {Data: []byte(preamble + network)}, "omnetpp.ini": {Data: []byte(kept)}}
}

// A trial is a network that has been built.
type trial struct {
	t       *testing.T
	model   *ned.Model
	sim     *module.Simulation
	results record.Results
	log     string
}

func buildFiles(t *testing.T, files fstest.MapFS) (*trial, error) {
	r := &trial{t: t}
	var err error
	if r.model, err = ned.Load("omnetpp.ini", ned.Options{FS: files}); err != nil {
		return nil, err
	}
	log := func(entry module.LogEntry) { r.log += entry.String() + "\n" }
	r.sim, err = r.model.Build(r.model.Runs()[0], ned.BuildOptions{Sink: &r.results, Log: log, LogLevel: module.LogWarn})
	return r, err
}

func build(t *testing.T, network string, settings ...string) *trial {
	t.Helper()
	r, err := buildFiles(t, modelFiles(network, settings...))
	require.NoError(t, err)
	return r
}

func run(t *testing.T, network string, settings ...string) *trial {
	t.Helper()
	r := build(t, network, settings...)
	require.NoError(t, r.sim.Run(t.Context()))
	return r
}

// sum takes a pattern of modules below the network, or "" for the network itself.
func (r *trial) sum(modules, result string) float64 {
	r.t.Helper()
	return total(r.t, &r.results, strings.TrimSuffix("Net."+modules, "."), result)
}
