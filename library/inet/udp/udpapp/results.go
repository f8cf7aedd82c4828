package udpapp

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/udp"
	"github.com/nedsim/nedsim/module/record"
)

// counters hold an app's default statistics, which is quicker than listening to its signals.
type counters struct {
	outgoing, incoming meter.Tally
	delays             meter.Samples
	ticksPerSecond     float64
}

func (a *app) count(t *meter.Tally, bytes int) (counted bool) {
	if a.Now() < a.Simulation().WarmupPeriod() {
		return false
	}
	t.Packets++
	t.Bytes += int64(bytes)
	return true
}

func (a *app) sendTo(to inet.Addr, port uint16, bytes int) {
	a.socket.SendTo(to, port, bytes)
	a.count(&a.outgoing, bytes)
}

func (a *app) noteArrival(d udp.Datagram) {
	if a.count(&a.incoming, d.Bytes) {
		a.delays.Add(int64(a.Now()-d.Created), a.ticksPerSecond)
	}
}

func (a *app) KeptScalar(result string) (float64, bool) {
	if mode, ok := strings.CutPrefix(result, "packetSent:"); ok {
		return a.outgoing.Result(mode)
	}
	if mode, ok := strings.CutPrefix(result, "packetReceived:"); ok {
		return a.incoming.Result(mode)
	}
	return 0, false
}

func (a *app) KeptStatistic(result string) (record.Statistic, bool) {
	if result != "endToEndDelay:histogram" {
		return record.Statistic{}, false
	}
	return a.delays.Histogram(a.ticksPerSecond), true
}
