package queueing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/module"
)

type changes = []trial.Change

func TestQueueObeysNewServers(t *testing.T) {
	network := line("Source { interArrivalTime = 0s; limit = 10; }", "Queue { serviceTime = 100s; }")
	up := trial.RunWith(t, network, changes{trial.Set(50, "station.servers", 3)})
	assert.Equal(t, []float64{100, 150, 150, 200, 250, 250, 300, 350, 350, 400}, up.Values("sink", "lifeTime"))
	down := trial.RunWith(t, network, changes{trial.Set(50, "station.servers", 1)}, "*.station.servers=3")
	assert.Equal(t, []float64{100, 100, 100, 200, 300, 400, 500, 600, 700, 800}, down.Values("sink", "lifeTime"))
	closed := trial.RunWith(t, network, changes{trial.Set(50, "station.servers", 0), trial.Set(500, "station.servers", 9)})
	assert.Equal(t, 600.0, closed.Scalar("sink", "lifeTime:max"))
}

func TestLowerCapacityHoldsForALongerLine(t *testing.T) {
	r := trial.RunWith(t, line(everySecond, slowQueue), changes{trial.Set(50, "station.capacity", 3)}, "**.limit=500", "**.capacity=10")
	assert.Equal(t, 10.0, r.Scalar("station", "queueLength:max"))
	assert.ElementsMatch(t, []float64{2, 3}, r.Values("station", "queueLength")[200:202])
}

func TestChangeOfServiceTimeToDemand(t *testing.T) {
	r := trial.RunWith(t, line(everySecond, slowQueue), changes{trial.Set(0.5, "source.jobDemand", 0.5), trial.Set(0.5, "station.serviceTime", -1.0)})
	assert.Equal(t, []float64{3, 3.5, 4, 4.5}, r.Times("sink", "lifeTime"))
}

func TestSourceObeysNewLimits(t *testing.T) {
	for _, c := range []struct {
		changes changes
		want    []float64
	}{
		{changes{trial.Set(1.5, "source.limit", 1)}, []float64{0, 1}},
		{changes{trial.Set(1.5, "source.limit", 5)}, []float64{0, 1, 2, 3, 4}},
		{changes{trial.Set(10, "source.limit", 5)}, []float64{0, 1, 2, 3, 11}},
		{changes{trial.Set(1.5, "source.stopTime", 1.75)}, []float64{0, 1}},
		{changes{trial.Set(1.5, "source.stopTime", 1.75), trial.Set(1.6, "source.stopTime", 2.5)}, []float64{0, 1, 2}},
		{changes{trial.Set(1.5, "source.stopTime", 0.0), trial.Set(5, "source.stopTime", -1.0)}, []float64{0, 1, 6, 7}},
		{changes{trial.Set(1.5, "source.interArrivalTime", 5.0)}, []float64{0, 1, 2, 7}},
	} {
		assert.Equal(t, c.want, trial.RunWith(t, line(everySecond, slowQueue), c.changes).Times("source", "created"))
	}
}

func TestChangesThatAreRefused(t *testing.T) {
	for network, change := range map[string]trial.Change{
		line(everySecond, slowQueue):                              trial.Set(1, "station.discipline", "lifo"),
		line(everySecond, "Delay { delayTime = 1s; }"):            trial.Set(1, "station.initialJobs", 2),
		line(everySecond, "ListQueue { times = [1, 1, 1, 1]; }"):  trial.Set(1, "station.cycle", true),
		line("ListSource { times = [1, 1]; }", slowQueue):         trial.Set(1, "source.interArrivalTime", 2.0),
		line("TraceSource { trace = [1, 2]; }", slowQueue):        trial.Set(1, "source.timeUnit", 2.0),
		line("Source { interArrivalTime = 1s; }", slowQueue):      trial.Set(1, "source.startTime", 2.0),
		farm(everySecond, quickServer):                            trial.Set(1, "dispatcher.policy", "random"),
		farm(everySecond, "ListServer { times = [1, 1, 1, 1]; }"): trial.Set(1, "server[0].column", 1),
	} {
		assert.ErrorContains(t, trial.Try(t, network, changes{change}).Err, "cannot change once the module has started", network)
	}
}

func addServer(net *module.Module) {
	net.CreateModule(module.Spec{Type: "nedsim.queueing.Server", Name: "extra", Params: map[string]any{"serviceTime": 2.0}, Wire: func(m *module.Module) {
		net.ConnectPorts(net.Find(".dispatcher").FreePort("server"), m.Port("dispatcher"), module.ChannelSpec{})
	}})
}

func TestDispatcherUsesANewServer(t *testing.T) {
	network, settings := farm(everySecond, quickServer), []string{"*.servers=1", "**.limit=-1", "**.serviceTime=2s", "sim-time-limit=100s"}
	for _, policy := range []string{"order", "equity", "cyclic", "random"} {
		r := trial.RunWith(t, network, changes{{At: 50, Do: addServer}}, append(settings, "**.policy="+policy)...)
		assert.Equal(t, 1.0, r.Scalar("extra", "busy:timeavg"), policy)
		assert.Equal(t, 50.0+25, r.Scalar("sink", "lifeTime:count"), policy)
	}
	r := trial.Try(t, network, changes{{At: 50, Do: addServer}}, append(settings, "**.policy=priority", "**.serverPriorities=[1]")...)
	assert.ErrorContains(t, r.Err, "no number for the new server[1]")
}

func TestDispatcherForgetsADeletedServer(t *testing.T) {
	deleteServer := func(net *module.Module) { net.DeleteModule(net.Find(".server[0]")) }
	for at, want := range map[float64][]float64{
		0.75: {0.5, 1.5, 4, 3.5}, // while idle
		0.25: {1.5, 4, 3.5},      // with its job
	} {
		r := trial.RunWith(t, farm(everySecond, quickServer), changes{{At: at, Do: deleteServer}, {At: 1.75, Do: addServer}}, "*.servers=2")
		assert.ElementsMatch(t, want, r.Times("sink", "lifeTime"))
	}
}

func TestSwitchesUseANewOutput(t *testing.T) {
	addQueue := trial.Change{At: 0, Do: func(net *module.Module) {
		net.CreateModule(module.Spec{Type: "nedsim.queueing.Queue", Name: "extra", Params: map[string]any{"serviceTime": 100.0}, Wire: func(m *module.Module) {
			net.Connect(net.Find(".switch").FreeGate("out"), m.FreeGate("in"), module.ChannelSpec{})
			net.Connect(m.Gate("out"), net.Find(".sink").FreeGate("in"), module.ChannelSpec{})
		}})
	}}
	for _, chooser := range []string{"RandomSwitch", "RoundRobinSwitch", "ShortestQueueSwitch"} {
		r := trial.RunWith(t, fan(everySecond, chooser), changes{addQueue}, "**.limit=2000")
		assert.InDelta(t, 500, r.Scalar("extra", "waitingTime:count"), 60, chooser)
	}
	weighted := fan(everySecond, "RandomSwitch { probabilities = default([1, 1, 1]); }")
	assert.ErrorContains(t, trial.Try(t, weighted, changes{addQueue}).Err, "3 probabilities for 4 output gates")
	r := trial.RunWith(t, weighted, changes{addQueue, trial.Set(0, "switch.probabilities", []any{0.0, 0.0, 0.0, 1.0})})
	assert.Equal(t, 3.0, r.Scalar("extra", "waitingTime:count"))
}
