package net_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/library/net"
	"github.com/nedsim/nedsim/module"
)

type changes = []trial.Change

func setDisabled(at float64, owner, gate string, disabled bool) trial.Change {
	return trial.Change{At: at, Do: func(root *module.Module) { root.Find(owner).Gate(gate).Channel().Param("disabled").Set(disabled) }}
}

func TestRoutersFollowTheNetwork(t *testing.T) {
	settings := []string{"**.limit=6", "**.interArrivalTime=1s"}
	r := trial.RunWith(t, ring, changes{setDisabled(1.5, "router[0]", "port$o[1]", true), setDisabled(3.5, "router[0]", "port$o[1]", false)}, settings...)
	assert.Equal(t, []float64{2, 2, 5, 5, 2, 2}, r.Values("host[1].sink", "hops"))

	r = trial.RunWith(t, ring, changes{{At: 1.5, Do: func(root *module.Module) { root.DeleteModule(root.Find("host[1]")) }}}, settings...)
	assert.Equal(t, 4.0, r.Scalar("router[0].forwarder", "unroutable:count"))
}

func TestPacketsLostOnADeadLinkAreCounted(t *testing.T) {
	network := path("Transmitter", "datarate = 8kbps;")
	cut := trial.Change{At: 0.5, Do: func(root *module.Module) { root.Disconnect(root.Find("middle").Gate("out")) }}
	for _, failure := range []trial.Change{setDisabled(0.5, "middle", "out", true), cut} {
		r := trial.RunWith(t, network, changes{failure})
		assert.Equal(t, 1.0, r.Scalar("sink", "delay:count"))
		assert.Equal(t, 3.0, r.Scalar("middle", "dropped:count"))
	}
}

func TestGeneratorObeysANewDestination(t *testing.T) {
	const destination = "host[2].generator.destination"
	r := trial.RunWith(t, ring, changes{trial.Set(10, destination, 3), trial.Set(11.5, destination, -1), trial.Set(20, destination, 3)},
		"**.limit=4", "**.interArrivalTime=1s")
	assert.Equal(t, []float64{10, 11, 21, 22}, r.Times("host[3].sink", "hops"))
}

func TestTokenBucketObeysANewRate(t *testing.T) {
	// At 0.5 s the bucket holds 500B, and it earns the other 500B in a quarter of a second.
	r := trial.RunWith(t, path(bucket, ""), changes{trial.Set(0.5, "middle.tokenRate", 16000.0)})
	assert.Equal(t, []float64{0, 0, 0.75, 1.25}, r.Times("sink", "delay"))
	r = trial.RunWith(t, path(bucket, ""), changes{trial.Set(0.5, "middle.bucketSize", 5000)})
	assert.Equal(t, []float64{0, 0, 1, 2}, r.Times("sink", "delay"))
}

func TestTokenBucketKeepsItsRateWithCoarseTicks(t *testing.T) {
	for length, seconds := range map[string]float64{"125B": 1000 / 0.7e3, "25B": 200 / 0.7e3} { // 1.4 and 0.3 ticks each
		r := trial.Run(t, path(bucket, ""), "simtime-resolution=ms", "**.tokenRate=0.7Mbps", "**.bucketSize=125B", "**.limit=1000", "**.packetLength="+length)
		assert.InDelta(t, seconds, r.Scalar("sink", "delay:max"), 0.003, length)
	}
}

func TestWindowObeysANewSize(t *testing.T) {
	r := trial.RunWith(t, window, changes{trial.Set(1.5, "sender.windowSize", 4)}, "**.windowSize=1")
	assert.Equal(t, []float64{2, 3.5, 4.5, 5.5}, r.Times("sink", "delay"))
}

func TestHeaderLeavesRoomForAPayload(t *testing.T) {
	send := trial.Change{Do: func(root *module.Module) {
		generator := root.Find("host[3].generator")
		own, released := generator.NewPacket("own", 1), generator.NewPacket("released", 1)
		net.SetHeader(own, net.Header{Source: 3, Destination: 4})
		own.SetPayload("mine")
		released.SetPayload(&net.Header{Source: 3, Destination: 4})
		generator.Send(own, generator.Gate("out"))
		generator.Send(released, generator.Gate("out"))
	}}
	assert.Equal(t, []float64{2, 2}, trial.RunWith(t, ring, changes{send}).Values("host[4].sink", "hops"))
}
