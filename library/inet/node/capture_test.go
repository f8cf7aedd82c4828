package node_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// capture records at a node while TCP with losses, fragments, pings and ICMP errors cross the router.
func capture(t *testing.T, node string, settings ...string) (*trial, string) {
	file := filepath.Join(t.TempDir(), "new", "capture")
	return run(t, lan, append(settings, "*."+node+".recordPcap = true", fmt.Sprintf("**.pcapFile = %q", file), "sim-time-limit = 3s", `
*.a.numApps = 3
*.a.app[1].typename = "PingApp"
*.a.app[2].typename = "UdpBasicApp"
**.destAddr = "b"
**.destAddresses = "b"
**.destPort = 5001
**.messageLength = intuniform(1B, 4000B)
**.sendInterval = 0.1s
**.sendBytes = 300kB
**.tClose = 2s
**.tcp.sackSupport = true
**.tcp.timestampSupport = true
*.r.ppp[0].queue.packetCapacity = 8`, transfer)...), file
}

func TestGopacketReadsCaptures(t *testing.T) {
	r, file := capture(t, "r")
	opened, err := os.Open(file)
	require.NoError(t, err)
	defer func() { _ = opened.Close() }()
	reader, err := pcapgo.NewNgReader(opened, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	require.NoError(t, err)
	frames, kinds := 0.0, map[gopacket.LayerType]bool{}
	for ; ; frames++ {
		data, info, err := reader.ReadPacketData()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		packet := gopacket.NewPacket(data, info.AncillaryData[0].(layers.LinkType), gopacket.Default)
		require.Nil(t, packet.ErrorLayer(), packet)
		if transport, ok := packet.TransportLayer().(interface {
			SetNetworkLayerForChecksum(gopacket.NetworkLayer) error
		}); ok {
			require.NoError(t, transport.SetNetworkLayerForChecksum(packet.NetworkLayer()))
		}
		err, wrong := packet.VerifyChecksums()
		require.NoError(t, err)
		require.Empty(t, wrong, packet)
		for _, layer := range packet.Layers() {
			kinds[layer.LayerType()] = true
		}
	}
	assert.Equal(t, r.sum("r.**", "txPk:count")+r.sum("r.**", "rxPkOk:count"), frames)
	for _, kind := range []gopacket.LayerType{
		layers.LayerTypePPP, layers.LayerTypeARP, layers.LayerTypeICMPv4, layers.LayerTypeUDP, layers.LayerTypeTCP, gopacket.LayerTypeFragment,
	} {
		assert.True(t, kinds[kind], kind)
	}
}

func TestWiresharkReadsCaptures(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not installed")
	}
	for node, format := range map[string]string{"a": "pcap", "b": "pcapng"} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			r, file := capture(t, node, fmt.Sprintf("**.fileFormat = %q", format))
			// A status of 1 is a good checksum, and 0 a bad one.
			fields := []string{"_ws.malformed", "ip.checksum.status", "tcp.checksum.status", "udp.checksum.status", "icmp.checksum.status",
				"tcp.analysis.retransmission", "tcp.analysis.out_of_order"}
			args := []string{"-n", "-r", file, "-o", "ip.check_checksum:TRUE", "-o", "tcp.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE", "-T", "fields"}
			for _, field := range fields {
				args = append(args, "-e", field)
			}
			output, err := exec.CommandContext(t.Context(), "tshark", args...).Output()
			require.NoError(t, err)
			goodSegments, again := 0, 0.0
			for row := range strings.Lines(string(output)) {
				values := strings.Split(strings.TrimRight(row, "\r\n"), "\t")
				require.Empty(t, values[0], "malformed")
				require.NotContains(t, strings.Join(values[1:5], " "), "0", "bad checksum")
				goodSegments += len(values[2])
				if values[5]+values[6] != "" { // Wireshark takes a very quick retransmission for reordering
					again++
				}
			}
			assert.Greater(t, goodSegments, 400)
			if node == "a" {
				assert.Positive(t, again)
				assert.Equal(t, r.sum("a.app[0].flow[0]", "retransmissions"), again)
			}
		})
	}
}
