package channel_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/channel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

type end struct {
	module.Module
	out      *module.Gate `ned:"out"`
	arrivals []float64
	damaged  int
}

func init() { module.Register[end]("End") }

func (e *end) HandleMessage(msg *module.Message) {
	e.arrivals = append(e.arrivals, e.ToSeconds(e.Now()))
	if msg.Damaged() {
		e.damaged++
	}
}

// across lets a send through two channels in a row, and returns the receiver.
func across(t *testing.T, first, second string, send func(a *end)) (*end, error) {
	model, err := ned.Parse(fmt.Sprintf(`
		simple End { gates: input in @loose; output out @loose; }
		module Box { gates: input in; submodules: b: End; connections: in --> {%s} --> b.in; }
		network Net { submodules: a: End; box: Box; connections: a.out --> {%s} --> box.in; }`, second, first),
		"simtime-resolution = 'ms'", ned.Options{})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	if err := sim.Initialize(); err != nil {
		return nil, err
	}
	_ = sim.Call(func() { send(module.As[*end](sim.Root().Find("a"))) })
	return module.As[*end](sim.Root().Find("box.b")), sim.Run(context.Background())
}

func TestDelaysAreRoundedOneByOne(t *testing.T) {
	b, err := across(t, "delay = 1.4ms;", "delay = 1.4ms;", func(a *end) {
		a.Send(a.NewMessage(""), a.out)
		a.SendAfter(a.NewMessage(""), a.out, 5)
	})
	require.NoError(t, err)
	require.Equal(t, []float64{0.002, 0.007}, b.arrivals)
}

func TestDisabledChannelDiscards(t *testing.T) {
	for _, second := range []string{"disabled = true;", "disabled = true; datarate = 1bps;"} {
		b, err := across(t, "delay = 1s;", second, func(a *end) { a.Send(a.NewPacket("", 1), a.out) })
		require.NoError(t, err)
		require.Empty(t, b.arrivals)
	}
}

func TestPacketsTakeTimeAndMessagesDoNot(t *testing.T) {
	b, err := across(t, "datarate = 800bps; delay = 1s;", "delay = 10s;", func(a *end) {
		a.Send(a.NewPacket("", 200), a.out)
		a.Send(a.NewMessage(""), a.out)
		require.Equal(t, 2.0, a.ToSeconds(a.out.FreeAt()))
		a.SendAfter(a.NewPacket("", 300), a.out, a.out.FreeAt())
		require.IsType(t, new(channel.Datarate), a.out.Transmission())
	})
	require.NoError(t, err)
	require.Equal(t, []float64{11, 13, 16}, b.arrivals)
}

func TestBusyChannelIsAnError(t *testing.T) {
	_, err := across(t, "datarate = 800bps;", "", func(a *end) {
		a.Send(a.NewPacket("", 200), a.out)
		a.SendAfter(a.NewPacket("next", 1), a.out, 1999)
	})
	require.ErrorContains(t, err, `Net.a.out.channel, event 0 at t=0s: cannot send packet "next": the channel is busy until t=2s`)
}

func TestErrorRatesCombine(t *testing.T) {
	const packets = 20000
	b, err := across(t, "ber = 1e-3; per = 0.1;", "", func(a *end) {
		for range packets {
			a.Send(a.NewPacket("", 25), a.out)
		}
	})
	require.NoError(t, err)
	require.InDelta(t, 1-0.9*math.Pow(0.999, 200), float64(b.damaged)/packets, 0.01)
}

func TestBadParameters(t *testing.T) {
	for body, want := range map[string]string{
		"delay = -1s;": "not be negative", "per = 2;": "per is 2", "ber = nan;": "ber is NaN", "datarate = -1bps;": "datarate is -1",
	} {
		_, err := across(t, body, "", nil)
		require.ErrorContains(t, err, want)
	}
}

func TestStatisticsOfAChannel(t *testing.T) {
	simulate := func(options string) *record.Results {
		model, err := ned.Parse(`
			simple End { gates: input in; output out; }
			network Net { submodules: a: End; connections: a.out --> { datarate = 800bps; } --> a.in; }`, options, ned.Options{})
		require.NoError(t, err)
		results := new(record.Results)
		sim, err := model.Build(model.Runs()[0], ned.BuildOptions{Sink: results})
		require.NoError(t, err)
		require.NoError(t, sim.Initialize())
		a := module.As[*end](sim.Root().Find("a"))
		require.NoError(t, sim.Call(func() {
			a.SendAfter(a.NewPacket("from 1s to 3s", 200), a.out, a.FromSeconds(1))
			a.SendWith(a.NewPacket("from 4s to 7s", 100), a.out, module.SendOptions{Delay: a.FromSeconds(4), Duration: a.FromSeconds(3)})
		}))
		require.NoError(t, sim.Run(t.Context()))
		return results
	}
	const all = "\nparams.'**.channel.*.result-recording-modes' = 'all'"
	for options, want := range map[string]float64{
		"sim-time-limit = '10s'":                         0.5,
		"sim-time-limit = '6s'":                          4.0 / 6,
		"sim-time-limit = '10s'\nwarmup-period = '2s'":   0.5,
		"sim-time-limit = '10s'\nwarmup-period = '7.5s'": 0,
	} {
		utilization, _ := simulate(options+all).Scalar("Net.a.out.channel", "utilization:last")
		require.InDelta(t, want, utilization, 1e-12, options)
	}
	results := simulate("sim-time-limit = '10s'" + all)
	busy, _ := results.Vector("Net.a.out.channel", "busy:vector")
	require.Equal(t, "[{0 0 0} {0 1 1} {0 3 0} {0 4 1} {2 7 0} {2 10 0}]", fmt.Sprint(busy))
	require.Len(t, results.Scalars, 5)
	require.Empty(t, simulate("").Scalars, "they are off by default")
}

// counting emits a signal that has the name of a built-in statistic.
type counting struct {
	channel.Datarate
	busy *module.Signal `ned:"busy,optional"`
}

func init() { module.RegisterChannel[counting]("Counting") }

func (c *counting) Transmit(msg *module.Message, at module.Time) (module.Time, bool) {
	c.busy.Emit(7)
	return c.Datarate.Transmit(msg, at)
}

// sendOnePacket sends 100 bytes over a channel of the type Counting.
func sendOnePacket(t *testing.T, declaration string) *record.Results {
	model, err := ned.Parse(declaration+`
		simple End { gates: input in; output out; }
		network Net { submodules: a: End; connections: a.out --> Counting { datarate = 800bps; } --> a.in; }`, "", ned.Options{})
	require.NoError(t, err)
	results := new(record.Results)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{Sink: results})
	require.NoError(t, err)
	require.NoError(t, sim.Initialize())
	a := module.As[*end](sim.Root().Find("a"))
	require.NoError(t, sim.Call(func() { a.Send(a.NewPacket("data", 100), a.out) }))
	require.NoError(t, sim.Run(t.Context()))
	return results
}

func TestOwnStatisticsWithBuiltInNames(t *testing.T) {
	results := sendOnePacket(t, `channel Counting extends ned.DatarateChannel {
		@signal[busy];
		@statistic[busy](record=max);
		@statistic[throughput](source=packetBytes(messageSent); record=sum);
		@statistic[packetBytes](record=max);
	}`)
	got := map[string]string{}
	for _, s := range results.Scalars {
		got[s.Name] = fmt.Sprint(s.Value, s.Attr("unit"))
	}
	require.Equal(t, map[string]string{"busy:max": "7", "throughput:sum": "100", "packetBytes:max": "100B"}, got)
}

func TestDatarateUnderANEDTypeOfYourOwn(t *testing.T) {
	results := sendOnePacket(t, `channel Counting {
		bool disabled = false; double delay @unit(s) = 0s; double datarate @unit(bps); double ber = 0; double per = 0;
		@signal[messageSent]; @signal[messageDiscarded];
		@statistic[messageSent](record=count);
	}`)
	sent, _ := results.Scalar("Net.a.out.channel", "messageSent:count")
	require.Equal(t, 1.0, sent)
}
