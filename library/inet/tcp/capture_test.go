package tcp_test

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/internal/trial"
)

func TestTsharkAgreesWithTheSender(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("needs tshark")
	}
	for _, typename := range []string{"Tcp", "LinuxTcp"} {
		file := filepath.Join(t.TempDir(), "a.pcapng")
		r := trial.Run(t, network, "sim-time-limit=500s", "**.channel.per=0.03", `**.tcp.typename="`+typename+`"`, "**.ecnWillingness=true",
			`*.a.app[0].typename="TcpSessionApp"`, `*.b.app[0].typename="TcpSinkApp"`, `**.connectAddress="b"`,
			"*.a.recordPcap=true", "**.pcapFile="+strconv.Quote(file))

		// tshark takes a retransmission that comes very soon for a segment that was overtaken.
		fields := []string{"tcp.dstport", "tcp.len", "tcp.checksum.status", "_ws.malformed",
			"tcp.analysis.retransmission", "tcp.analysis.out_of_order", "tcp.options.sack_le"}
		tshark := exec.CommandContext(t.Context(), "tshark", "-n", "-r", file, "-o", "tcp.check_checksum:TRUE", "-T", "fields")
		for _, field := range fields {
			tshark.Args = append(tshark.Args, "-e", field)
		}
		output, err := tshark.Output()
		require.NoError(t, err)

		var resent, resentData, sacks float64
		for line := range bytes.Lines(output) {
			values := strings.Split(strings.TrimRight(string(line), "\r\n"), "\t")
			require.Equal(t, []string{"1", ""}, values[2:4], "a good checksum, and nothing malformed")
			if values[0] == "1000" && !slices.Equal(values[4:6], []string{"", ""}) {
				resent++
				if values[1] != "0" {
					resentData++
				}
			}
			if values[6] != "" {
				sacks++
			}
		}
		assert.Greater(t, resent, 10.0)
		assert.Equal(t, resent, r.Scalar("a.tcp.conn-1", "retransmitted:count"))
		assert.Equal(t, resentData, r.Scalar("a.app[0].flow[0]", "retransmissions"))
		assert.Equal(t, typename == "LinuxTcp", sacks > 0)
	}
}
