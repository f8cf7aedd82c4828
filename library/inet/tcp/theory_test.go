package tcp

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// bulk returns a pipe with an endless stream that only congestion control holds back.
func bulk(t *testing.T, algorithm string, change func(*settings)) *pipe {
	s := testSettings(algorithm)
	s.Buffer, s.Scaling, s.SACK, s.LimitedTransmit = 1<<28, true, true, true
	change(s)
	p := newPipe(t, s, s)
	p.a.logging, p.b.logging = false, false
	p.at(0, func() { p.a.enter().open() })
	p.a.enter().write(1 << 50)
	return p
}

// goodput runs a pipe, and returns the bytes a second that arrive meanwhile.
func (p *pipe) goodput(duration module.Time) float64 {
	before := p.b.received
	p.run(duration)
	return float64(p.b.received-before) / p.a.seconds(duration)
}

// The mean windows are those of table 1 in RFC 9438, for a round trip of 100 ms.
func TestMeanWindowUnderPeriodicLoss(t *testing.T) {
	for _, c := range []struct {
		algorithm string
		period    int64
		window    float64
	}{
		{"TcpNewReno", 1e3, 38}, {"TcpNewReno", 1e4, 120}, {"TcpNewReno", 1e5, 379},
		{"TcpCubic", 1e3, 38}, {"TcpCubic", 1e4, 187}, {"TcpCubic", 1e5, 1054},
	} {
		t.Run(fmt.Sprint(c.algorithm, "/", c.period), func(t *testing.T) {
			// Slow start ends near the peak of the sawtooth, which CUBIC would take long to find.
			peak := map[string]float64{"TcpNewReno": 1 / 0.75, "TcpCubic": 1 / 0.925}[c.algorithm] * c.window
			p := bulk(t, c.algorithm, func(s *settings) { s.InitialSsthresh = int64(peak * 1000) })
			var losses []module.Time
			p.a.meddle = func(sent *packet) {
				if !sent.resent && sent.length > 0 && sent.start/1000%c.period == min(c.period-1, 3*int64(c.window)) {
					sent.lose()
					losses = append(losses, sent.sentAt)
				}
			}
			const warmup, cycles = 2, 3
			for len(losses) <= warmup+cycles {
				p.run(second)
			}
			roundTrips := float64(losses[warmup+cycles]-losses[warmup]) / float64(100*ms)
			assert.InEpsilon(t, c.window, float64(cycles*c.period)/roundTrips, 0.08)
			t.Log(float64(cycles*c.period) / roundTrips)
		})
	}
}

// watchQueue returns the mean of the segments that new ones found waiting for the link since its last call.
func watchQueue(e *end, meddle func(p *packet, queue float64)) (mean func() float64) {
	var sum, count float64
	e.meddle = func(p *packet) {
		queue := e.seconds(p.waited) * e.rate / float64(e.MSS)
		sum, count = sum+queue, count+1
		meddle(p, queue)
	}
	return func() float64 {
		defer func() { sum, count = 0, 0 }()
		return sum / count
	}
}

func TestDCTCPFillsTheLinkWithAQueueNearK(t *testing.T) {
	const k, rate = 20, 1e9 / 8
	share := func(algorithm string) (used, queue float64) {
		p := bulk(t, algorithm, func(s *settings) { s.ECN, s.MSS = true, 1500 })
		p.a.delay, p.b.delay, p.a.rate = ms/2, ms/2, rate // 83 segments fill the pipe
		meanQueue := watchQueue(p.a, func(p *packet, queue float64) {
			if queue > k && p.ecn == inet.ECT0 {
				p.ecn = inet.CE
			}
		})
		p.run(200 * ms)
		meanQueue()
		return p.goodput(300*ms) / rate, meanQueue()
	}
	used, queue := share("DcTcp")
	assert.InDelta(t, 1, used, 0.005)
	assert.InDelta(t, k+1-7.2/2, queue, 2) // a sawtooth below K+1 with the height sqrt(2*(83+K))/2 (Alizadeh et al. 2010)
	used, _ = share("TcpNewReno")
	assert.Less(t, used, 0.93)
}

func TestBBRFillsTheLinkWithoutAQueueAndDespiteLoss(t *testing.T) {
	const rate = 1e6 // 100 segments fill the pipe
	for _, sack := range []bool{true, false} {
		p := bulk(t, "TcpBbr", func(s *settings) { s.SACK = sack })
		p.a.rate = rate
		loss, r := 0.0, rand.New(rand.NewPCG(1, 0))
		meanQueue := watchQueue(p.a, func(p *packet, _ float64) {
			if r.Float64() < loss {
				p.lose()
			}
		})
		p.run(5 * second)
		meanQueue()
		assert.InDelta(t, 0.98, p.goodput(30*second)/rate, 0.02, "it stops for 200 ms in 10 s")
		assert.Less(t, meanQueue(), 10.0, "a quarter of the pipe, in about two phases of eight")

		p.a.rate = rate / 2
		p.run(15 * second)
		meanQueue()
		assert.InDelta(t, 0.49, p.goodput(10*second)/rate, 0.02)
		assert.Less(t, meanQueue(), 10.0)

		p.a.rate = rate
		p.run(5 * second)
		if sack {
			loss = 0.01 // Reno would have a window of 12
		}
		assert.Greater(t, p.goodput(30*second)/rate, 0.8)
	}
}

func TestHyStartEndsSlowStartBeforeALoss(t *testing.T) {
	p := bulk(t, "TcpCubic", func(*settings) {})
	p.a.rate = 1e6
	p.run(5 * second)
	// The queue shows at a window of 100 to 200, and five cautious rounds then triple that.
	assert.InDelta(t, 500_000, p.a.congestion.Threshold, 300_000)
}
