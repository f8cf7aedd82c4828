package tcp

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/module"
)

func renoPipe(t *testing.T) *pipe {
	return newPipe(t, testSettings("TcpReno"), testSettings("TcpReno"))
}

// The figures are those of RFC 9293.

func TestFigure6ThreeWayHandshake(t *testing.T) {
	p := renoPipe(t)
	p.a.enter().open()
	p.a.enter().write(10)
	p.run(160 * ms)
	assert.Equal(t, []string{"SYN seq=100", "ACK seq=101 ack=301", "PSH+ACK seq=101 ack=301 len=10"}, p.a.lines())
	assert.Equal(t, []string{"SYN+ACK seq=300 ack=101", "ACK seq=301 ack=111"}, p.b.lines())
	assert.Equal(t, []state{established, established}, []state{p.a.state, p.b.state})
}

func TestFigure7SimultaneousOpen(t *testing.T) {
	p := renoPipe(t)
	p.b.listening = false
	p.a.enter().open()
	p.b.enter().open()
	p.run(60 * ms)
	assert.Equal(t, []string{"SYN seq=100", "SYN+ACK seq=100 ack=301"}, p.a.lines())
	assert.Equal(t, []string{"SYN seq=300", "SYN+ACK seq=300 ack=101"}, p.b.lines())
	assert.Equal(t, synReceived, p.a.state)
	p.run(50 * ms)
	assert.Equal(t, []state{established, established}, []state{p.a.state, p.b.state})
}

func TestFigure8OldDuplicateSyn(t *testing.T) {
	p := renoPipe(t)
	p.a.meddle = func(p *packet) {
		if p.Flags == SYN {
			p.Seq = 90
		}
	}
	p.a.enter().open()
	p.run(second)
	assert.Equal(t, []string{"SYN+ACK seq=300 ack=91"}, p.b.lines())
	assert.Equal(t, "RST seq=91", p.a.lines()[1])
	assert.Equal(t, []state{synSent, closed}, []state{p.a.state, p.b.state})
}

func TestFigure9HalfOpenConnectionIsDiscovered(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.connection = connection{} // it reboots
	p.a.init(p.b.settings, p.a, silentTrace(), 400)
	p.a.enter().open()
	p.run(second)
	assert.Equal(t, []string{"SYN seq=400", "RST seq=101"}, p.a.lines())
	assert.Equal(t, []string{"ACK seq=301 ack=101"}, p.b.lines())
	assert.Equal(t, ErrReset, p.b.err)
}

func TestFigure12NormalClose(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	step := func(after module.Time, a, b state) {
		t.Helper()
		p.run(after)
		assert.Equal(t, []state{a, b}, []state{p.a.state, p.b.state})
	}
	p.a.enter().close()
	step(50*ms, finWait1, closeWait)
	step(50*ms, finWait2, closeWait)
	p.b.enter().close()
	step(50*ms, timeWait, lastAck)
	step(240*second-1, timeWait, closed)
	step(1, closed, closed)
	assert.Equal(t, []string{"FIN+ACK seq=101 ack=301", "ACK seq=102 ack=302"}, p.a.lines())
	assert.Equal(t, []string{"ACK seq=301 ack=102", "FIN+ACK seq=301 ack=102"}, p.b.lines())
}

func TestFigure13SimultaneousClose(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.enter().close()
	p.b.enter().close()
	for _, want := range []state{closing, timeWait} {
		p.run(50 * ms)
		assert.Equal(t, []state{want, want}, []state{p.a.state, p.b.state})
	}
}

func TestClosedPortRefuses(t *testing.T) {
	p := renoPipe(t)
	p.b.listening = false
	p.a.enter().open()
	p.run(second)
	assert.Equal(t, []string{"RST+ACK seq=0 ack=101"}, p.b.lines())
	assert.Equal(t, ErrRefused, p.a.err)
}

func TestAbortResetsThePeerEvenAfterALoss(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.loseOnce(0)
	p.a.enter().write(1000)
	p.a.enter().abort(nil)
	p.run(second)
	assert.Equal(t, ErrReset, p.b.err)
}

func TestUnansweredSynIsRepeatedForThreeMinutes(t *testing.T) {
	p := renoPipe(t)
	p.a.meddle = (*packet).lose
	p.a.enter().open()
	p.run(180 * second)
	assert.Equal(t, []module.Time{0, 3000, 9000, 21000, 45000, 93000}, times(p.a.log))
	assert.Equal(t, ErrTimedOut, p.a.err)
}

func TestOptionsNeedBothEnds(t *testing.T) {
	all := func() *settings {
		s := testSettings("TcpReno")
		s.MSS, s.Buffer, s.SACK, s.Scaling, s.Timestamps, s.ECN = 1460, 400_000, true, true, true, true
		return s
	}
	assert.Equal(t, options{1448, true, true, true, true, 3, 3}, connected(t, all()).a.agreed)
	for _, p := range []*pipe{newPipe(t, all(), testSettings("TcpReno")), newPipe(t, testSettings("TcpReno"), all())} {
		p.a.enter().open()
		p.run(second)
		assert.Equal(t, []options{{mss: 1000}, {mss: 1000}}, []options{p.a.agreed, p.b.agreed})
	}
}
