package node_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned"
)

func TestMistakesAreReportedWithTheirPlace(t *testing.T) {
	const ring = `network Net extends Base {
		submodules: s[3]: EthernetSwitch;
		connections: for i = 0..2 { s[i].ethg++ <--> Eth1G <--> s[(i+1) % 3].ethg++; }
	}`
	for _, c := range []struct{ network, setting, want string }{
		{line, `**.destAddresses = "bb"`, `parameter destAddresses, set at omnetpp.ini:3.*no node "bb"`},
		{line, `**.destAddresses = "r%eth0"`, `no interface "eth0"; it has lo0, ppp0`},
		{line, `**.destAddresses = "a>b"`, `a has no link to b`},
		{line, `**.destAddresses = "10.0.0.256"`, `no IPv4 address`},
		{line, `**.destAddresses = "224.0.0.1"`, `multicast is outside`},
		{line, `**.destPort = 70000`, `destPort, set at omnetpp.ini:3.*from 1 to 65535`},
		{line, `**.messageLength = 70000B`, `from 0 to 65507`},
		{line, `**.sendInterval = 0s`, `time would never advance`},
		{line, script(`<set-param t='1.5' module='a.app[0]' par='sendInterval' value='0s'/>`), `time would never advance`},
		{line, script(`<set-param t='1' module='a.app[0]' par='sendInterval' value='0s'/>`) + ping, `time would never advance`},
		{line, `*.b.numApps = 2`, `port 5001 is taken by Net.b.app\[0\]`},
		{line, `*.b.hasUdp = false`, `set its hasUdp`},
		{line, `*.r.hasOspf = true`, `hasOspf, set at omnetpp.ini:3.*true is outside nedsim's subset`},
		{line, `**.routingFile = "r.irt"`, `routingFile.*"r.irt" is outside`},
		{lan, `**.duplexMode = false`, `duplexMode.*outside`},
		{line, `*.configurator.typename = ""`, `b has no IP address`},
		{line, `*.a.app[0].typename = "UDPBasicApp"`, `(?s)INET 3.*UdpBasicApp`},
		{line, `*.a.app[0].typename = "DhcpClient"`, `outside nedsim's subset`},
		{line, config(`<interface address='10.0.x'/>`), `omnetpp.ini:3.*<interface>.*four parts`},
		{line, config(`<interface host='a'/>`), `did you mean hosts`},
		{line, config(`<interface address='10.0.0.1'/>`), `would both have the address 10.0.0.1`},
		{line, config(`<interface address='10.0.0.x' netmask='255.255.255.0'/>`), `needs a subnet of its own`},
		{lan, config(`<interface address='10.x.x.x' netmask='255.255.255.252'/>`), `no room for the 3 interfaces`},
		{line, config(anyAddress + `<route hosts='a' destination='b' gateway='b'/>`), `<route>: the gateway b is not on a link of a`},
		{line, config(anyAddress + `<autoroute metric='hops'/>`), `no metric "hops"`},
		{line, config(`<multicast-group/>`), `outside nedsim's subset`},
		{line, script(`<crash t='500' module='q'/>`), `initialization.*omnetpp.ini:3.*<crash>: there is no module "q"`},
		{line, script(`<crash module='r'/>`), `attribute t is missing`},
		{line, script(`<crash t='soon' module='r'/>`), `no time`},
		{line, script(`<set-param t='1' module='r' par='forwarding' value='false'/>`), `not @mutable`},
		{line, script(`<set-channel-param t='500' src-module='r' src-gate='pppg[1]' par='delay' value='3m'/>`), `initialization.*<set-channel-param>`},
		{line, script(`<disconnect t='1' src-module='r' src-gate='pppg[2]'/>`), `no output gate pppg\[2\]`},
		{line, script(`<connect t='1' src-module='r' src-gate='pppg[0]' dest-module='b' dest-gate='pppg[0]'/>`), `<connect>.*already connected`},
		{ring, `**.destAddresses = ""`, `loop \(s\[0\] - s\[1\] - s\[2\] - s\[0\]\)`},
		{`network Net extends Base { connections: a.pppg++ <--> Wire <--> b.ethg++; }`, "", `connect pppg to pppg`},
		{`network Net extends Base { connections: a.ethg++ <--> b.ethg++; }`, "", `no datarate`},
		{`network Net extends Base { submodules: s: EtherSwitch; }`, "", `inet.node.ethernet.EthernetSwitch`},
		{`network Net extends inet.networks.base.WirelessNetworkBase {}`, "", `(?s)WirelessNetworkBase.*outside nedsim's subset`},
	} {
		r, err := buildFiles(t, modelFiles(c.network, c.setting, datagrams))
		if err == nil {
			err = r.sim.Run(t.Context())
		}
		assert.Regexp(t, c.want, fmt.Sprint(err), c.setting)
	}
}

func TestLossesThatPointToAMistakeGiveOneWarning(t *testing.T) {
	for setting, want := range map[string]string{
		`**.destPort = 5002`:                     `b drops the datagrams.*localPort 5002.*destPort, set at omnetpp.ini:3`,
		`**.destAddresses = "10.9.9.9"`:          `Net.r.ipv4.ip.*10.9.9.9, as no interface has that address`,
		`*.configurator.addStaticRoutes = false`: `Net.a.ipv4.ip.*no route`,
		`*.a.app[0].timeToLive = 1`:              `Net.r.ipv4.ip.*time to live`,
		"**.mtu = 576B\n**.dontFragment = true":  `dontFragment`,
		`*.b.app[0].startTime = 1.5s`:            "",
		script(`<crash t='1.5' module='b'/>`):    "",
	} {
		log := run(t, line, setting, datagrams).log
		assert.Regexp(t, want, log)
		assert.Equal(t, min(len(want), 1), strings.Count(log, "\n"), setting)
	}
}

func TestEveryOptionalResultCanBeRecorded(t *testing.T) {
	for _, traffic := range []string{ping, datagrams, transfer} {
		r := run(t, lan, "**.result-recording-modes = all", `**.ppp[*].queue.typename = "RedDropperQueue"`, "sim-time-limit = 1.6s", traffic)
		assert.Positive(t, r.sum("r.ppp[0].ppp", "txPk:count"))
	}
}

func TestIntWithUnitRoundsDown(t *testing.T) {
	r := run(t, line, "**.messageLength = intWithUnit(uniform(100.1B, 100.9B))", datagrams)
	assert.Equal(t, 100*100.0, r.sum("b.app[0]", "packetReceived:sum(packetBytes)"))
}

func TestOrdinaryProjectRuns(t *testing.T) {
	files := modelFiles(`
		import inet.node.contract.INetworkNode;
		import inet.visualizer.contract.IIntegratedVisualizer;
		module Server extends StandardHost { parameters: @display("i=device/server"); }
		module Unused extends inet.node.inet.AdhocHost { parameters: numWlanInterfaces = 2; }
		network Net extends Base {
			parameters:
				@figure[count](type=indicatorText; pos=380,20);
				@statistic[shown](source=b.app[0].rcvdPk; record=figure(count); targetFigure=count);
				@statistic[received](source=packetLength(packetReceived); record=sum);
			submodules:
				second: <default(firstAvailableOrEmpty("IntegratedMultiVisualizer"))> like IIntegratedVisualizer if typename != "";
				third: <default("IntegratedMultiVisualizer")> like IIntegratedVisualizer if hasVisualizer();
				fourth: inet.visualizer.common.DataLinkVisualizer { displayLinks = true; }
				c: <default("Server")> like INetworkNode;
			connections:
				a.ethg++ <--> EthernetLink <--> b.ethg++;
				c.pppg++ <--> Wire <--> b.pppg++;
		}`, "ned-path = .;../inet4.5/src", "**.eth[*].bitrate = 1Gbps", "*.visualizer.*.displayLinks = true", "*.third.dataLinkVisualizer.lineWidth = 1", "**.numTcpApps = 1",
		`**.destAddresses = moduleListByPath("*.b") + " " + moduleListByNedType("Absent")`, datagrams)
	// A copy of INET, in which our types must not be looked up.
	files["inet/src/inet/node/inet/StandardHost.ned"] = &fstest.MapFile{Data: []byte("package inet.node.inet;\nmodule StandardHost extends Missing {")}
	r, err := buildFiles(t, files)
	require.NoError(t, err)
	require.NoError(t, r.sim.Run(t.Context()))
	assert.Equal(t, 100*8*(1215+1215+8.0), r.sum("", "received:sum"), "UDP and the application both emit it")
	assert.InDelta(t, (1215+8+20+18+8)*8/1e9+10/2e8, r.sum("b.app[0]", "endToEndDelay:histogram/min"), 1e-12)
	warnings := r.model.Warnings()
	assert.Len(t, warnings, 2)
	assert.Regexp(t, `(?s)numTcpApps.*it is numApps.*visualizers`, errors.Join(warnings...))
}

func TestOtherModelsDoNotLoadTheLibrary(t *testing.T) {
	model, err := ned.Parse("network Net { parameters: bool has = firstAvailableOrEmpty(\"StandardHost\") != \"\"; } // inet.node", "", ned.Options{})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	assert.False(t, sim.Root().Param("has").Bool())
}
