package statistic_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// player emits one of its samples each second from time 0, on the signal x, and
// as the length of a packet on the signal sent.
type player struct {
	module.Module
	X       *module.Signal `ned:"x"`
	Sent    *module.Signal `ned:"sent"`
	samples []string
	sample  float64
	handle  func(*player)
}

func init() { module.Register[player]("Player") }

func (p *player) Initialize() {
	p.samples = strings.Fields(p.Param("samples").Text())
	if len(p.samples) > 0 {
		p.ScheduleAfter(p.NewMessage("next"), 0)
	}
}

func (p *player) HandleMessage(timer *module.Message) {
	x, err := strconv.ParseFloat(p.samples[0], 64)
	if err != nil {
		p.Fail("%w", err)
	}
	p.sample = x
	if p.handle != nil {
		p.handle(p)
	} else {
		p.X.Emit(x)
		if p.Sent.Heard() {
			p.Sent.EmitMessage(p.NewPacket("packet", int64(x)))
		}
	}
	p.samples = p.samples[1:]
	if len(p.samples) > 0 {
		p.ScheduleAfter(timer, p.FromSeconds(1))
	}
}

// A model is the network Net with one player, m.
type model struct {
	samples     string
	player, net string // further parameters and properties
	ini         string
	handle      func(*player) // if set, it is called each second in place of emitting
}

func (m model) load(t testing.TB) *ned.Model {
	loaded, err := ned.Load("omnetpp.ini", ned.Options{FS: fstest.MapFS{
		"omnetpp.ini": {Data: []byte("network = Net\n" + m.ini)},
		"net.ned": {Data: fmt.Appendf(nil, "simple Player { parameters: string samples = %q; @signal[x]; @signal[sent];\n%s }\n"+
			"network Net { parameters: %s submodules: m: Player; }", m.samples, m.player, m.net)},
	}})
	require.NoError(t, err)
	return loaded
}

func (m model) build(t testing.TB, sink record.Sink, warnings *[]string) (*module.Simulation, error) {
	loaded := m.load(t)
	return loaded.Build(loaded.Runs()[0], ned.BuildOptions{
		Sink: sink, LogLevel: module.LogWarn,
		Log: func(e module.LogEntry) { *warnings = append(*warnings, e.Text) },
	})
}

type outcome struct {
	record.Results
	warnings []string
}

func (m model) try(t *testing.T) (*outcome, error) {
	o := new(outcome)
	sim, err := m.build(t, &o.Results, &o.warnings)
	if err == nil {
		module.As[*player](sim.Root().Find("m")).handle = m.handle
		err = sim.Run(context.Background())
	}
	return o, err
}

func (m model) run(t *testing.T) *outcome {
	o, err := m.try(t)
	require.NoError(t, err)
	return o
}

// text lists the scalars as "name=value", and the vectors as "name=[time:value ...]".
func (o *outcome) text() string {
	var items []string
	for _, s := range o.Scalars {
		items = append(items, fmt.Sprintf("%s=%.6g", s.Name, s.Value))
	}
	for _, v := range o.Vectors {
		var points []string
		for _, p := range v.Points {
			points = append(points, fmt.Sprintf("%g:%.6g", p.Time, p.Value))
		}
		items = append(items, fmt.Sprintf("%s=%s", v.Name, points))
	}
	return strings.Join(items, " ")
}
