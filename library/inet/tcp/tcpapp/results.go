package tcpapp

import (
	"strings"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/library/inet/internal/meter"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// results are an application's default statistics, in plain counters as package meter explains.
type results struct {
	PacketSent     *module.Signal `ned:"packetSent"`
	PacketReceived *module.Signal `ned:"packetReceived"`

	bytesSent, bytesReceived int64 // with the warm-up
	sent, received           meter.Tally
	delays                   stats.Summary
	delayBins                stats.Histogram
	byteDelays               record.Samples
	byteDelayBins            stats.Histogram
	emitted                  piece
}

// A piece is the payload of the messages in an application's signals.
type piece struct{ sent module.Time }

// CreationTime is what the filter dataAge goes by.
func (p *piece) CreationTime() module.Time { return p.sent }

func (a *app) send(s *tcp.Socket, bytes int64, value any) {
	a.bytesSent += bytes
	a.count(&a.sent, a.PacketSent, bytes, a.Now())
	s.SendValue(bytes, value)
}

func (a *app) Received(_ *tcp.Socket, data tcp.Data) {
	a.bytesReceived += data.Bytes
	a.count(&a.received, a.PacketReceived, data.Bytes, data.Sent)
	if a.Counting() {
		delay := a.ToSeconds(a.Now() - data.Sent)
		a.delays.Add(delay)
		a.delayBins.Add(delay, 1)
		a.byteDelays.AddWeighted(delay, float64(data.Bytes))
		a.byteDelayBins.Add(delay, float64(data.Bytes))
	}
}

func (a *app) count(tally *meter.Tally, signal *module.Signal, bytes int64, sent module.Time) {
	if a.Counting() {
		tally.Packets++
		tally.Bytes += bytes
	}
	if signal.Heard() {
		msg := a.NewPacket("data", bytes)
		a.emitted.sent = sent
		msg.SetPayload(&a.emitted)
		signal.EmitMessage(msg)
		a.Delete(msg)
	}
}

// KeptScalar implements [record.Keeper].
func (a *app) KeptScalar(result string) (float64, bool) {
	switch name, mode, _ := strings.Cut(result, ":"); name {
	case "packetSent":
		return a.sent.Result(mode)
	case "packetReceived":
		return a.received.Result(mode)
	}
	return 0, false
}

// KeptStatistic implements [record.Keeper].
func (a *app) KeptStatistic(result string) (record.Statistic, bool) {
	if result != "endToEndDelay:histogram" {
		return record.Statistic{}, false
	}
	return record.Summarize(record.Info{}, &a.delays, &a.delayBins), true
}

func (a *app) Finish() {
	a.RecordDetails(meter.Detail{Name: "bytesSent", Value: float64(a.bytesSent)}, meter.Detail{Name: "bytesRcvd", Value: float64(a.bytesReceived)})
	if sink, ok := a.Simulation().Output().(record.Sink); ok {
		weighted := a.byteDelays.Statistic()
		weighted.Module, weighted.Name, weighted.Bins = a.Path(), "endToEndDelay:weightedHistogram", a.byteDelayBins.Bins()
		weighted.Attrs = []record.Attr{{Name: "unit", Value: "s"}, {Name: "importance", Value: "low"}}
		sink.AddStatistic(weighted)
	}
}
