package node_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/inet"
)

func addresses(t *testing.T, network string, settings ...string) string {
	r := build(t, network, settings...)
	require.NoError(t, r.sim.Initialize())
	var all []string
	for _, n := range inet.Nodes(r.sim) {
		for _, i := range n.Interfaces() {
			if i.Addr() != 0 {
				all = append(all, fmt.Sprintf("%v=%v/%d", i, i.Addr(), i.Subnet().Bits))
			}
		}
	}
	return strings.Join(all, " ")
}

func TestAddressesFollowTheRules(t *testing.T) {
	assert.Equal(t, "a%eth0=10.0.0.1/29 b%ppp0=10.0.0.9/30 c%eth0=10.0.0.2/29 r%ppp0=10.0.0.10/30 r%eth0=10.0.0.3/29", addresses(t, lan))
	assert.Equal(t, "a%eth0=192.168.0.2/24 b%ppp0=172.16.0.1/30 c%eth0=192.168.0.3/24 r%ppp0=172.16.0.2/30 r%eth0=192.168.0.1/24",
		addresses(t, lan, config(`<interface among='r b' address='172.16.x.x'/><interface hosts='r' names='eth*' address='192.168.0.1'/>
			<interface hosts='**' address='192.168.x.x' netmask='255.255.255.0'/>`)))

	overlapping := []string{config(`<interface hosts='**' address='10.0.0.x' netmask='255.255.255.0'/>`), "**.assignDisjunctSubnetAddresses = false", ping}
	assert.Equal(t, 10.0, run(t, diamond, overlapping...).sum("a.app[0]", "pingRxSeq:count"))
}

func TestCostsAndWrittenRoutesChooseThePath(t *testing.T) {
	for elements, want := range map[string]string{
		"":                               "up",
		"<autoroute metric='dataRate'/>": "down",
		"<autoroute><node hosts='up' cost='0.5'/></autoroute>":                  "down",
		"<autoroute><link interfaces='*.up.ppp1' cost='infinite'/></autoroute>": "down",
		"<route hosts='left' destination='b' netmask='/30' gateway='down'/>":    "down",
		"<route hosts='left' destination='*' netmask='*' gateway='down'/>":      "up", // the longer prefix wins
	} {
		assert.Equal(t, 100.0, run(t, diamond, config(anyAddress+elements), datagrams).sum(want+".ppp[1].ppp", "txPk:count"), elements)
	}
}

func TestECMPSpreadsWholeFlows(t *testing.T) {
	r := run(t, diamond, "**.ecmp = true", "*.a.numApps = 200", "**.sendInterval = 150ms", datagrams)
	const perFlow = 7
	up := r.sum("up.ppp[1].ppp", "txPk:count")
	assert.Zero(t, int(up)%perFlow)
	assert.InDelta(t, 100, up/perFlow, 25) // 3.5 standard deviations
	assert.Equal(t, 200.0*perFlow, r.sum("b.app[0]", "packetReceived:count"))
}

func TestRoutesAreRecomputedOnRequest(t *testing.T) {
	for _, failure := range []string{"<crash t='3' module='up'/>", "<disconnect t='3' src-module='up' src-gate='pppg[1]'/>"} {
		assert.Equal(t, 70.0, run(t, diamond, script(failure), ping).sum("a.app[0]", "ping loss rate (%)"))
		r := run(t, diamond, script(failure), "**.recomputeRoutes = true", "**.recomputeDelay = 2s", ping)
		assert.Equal(t, 2.0, r.sum("a.app[0]", "numLost:last"))
	}
}

func TestDumpedConfigurationGivesTheSameRun(t *testing.T) {
	file := filepath.Join(t.TempDir(), "dump.xml")
	first := run(t, diamond, fmt.Sprintf("**.dumpConfig = %q", file), "**.dumpRoutes = true", config(anyAddress+"<autoroute metric='dataRate'/>"), ping)
	assert.Contains(t, first.log, "--log info")
	dumped, err := os.ReadFile(file)
	require.NoError(t, err)
	second := run(t, diamond, fmt.Sprintf("**.config = xml(%q)", dumped), "**.addStaticRoutes = false", ping)
	assert.Equal(t, 10.0, second.sum("a.app[0]", "pingRxSeq:count"))
	assert.Equal(t, first.sim.Fingerprint(), second.sim.Fingerprint())
}
