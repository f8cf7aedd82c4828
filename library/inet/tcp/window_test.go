package tcp

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/module"
)

func TestNagleJoinsSmallWrites(t *testing.T) {
	for nagle, want := range map[bool][]int64{true: {10, 30}, false: {10, 10, 10, 10}} {
		s := testSettings("TcpReno")
		s.Nagle = nagle
		p := connected(t, s)
		for range 4 {
			p.a.enter().write(10)
		}
		p.run(second)
		assert.Equal(t, want, lengths(p.a.log))
	}
}

func TestAckWaitsForASecondSegmentOrTheTimer(t *testing.T) {
	s := testSettings("TcpReno")
	s.DelayedAcks, s.InitialSegments = true, 10
	p := connected(t, s)
	p.a.enter().write(5000)
	p.run(second)
	assert.Equal(t, []module.Time{200, 200, 400}, times(p.b.log))
}

// shutWindow returns a pipe whose receiver has a full buffer of 2000 bytes from 300 ms on.
func shutWindow(t *testing.T) *pipe {
	s := testSettings("TcpReno")
	s.Buffer = 2000
	p := connected(t, s)
	p.b.paused = true
	p.a.enter().write(5000)
	p.run(200 * ms)
	p.a.log, p.b.log = nil, nil
	return p
}

func TestShutWindowIsProbedForAsLongAsThePeerAnswers(t *testing.T) {
	p := shutWindow(t)
	p.run(10_000 * second)
	assert.Equal(t, []module.Time{1350, 3350, 7350, 15350}, times(p.a.log)[:4])
	assert.Equal(t, []int64{1, 1, 1, 1}, lengths(p.a.log)[:4])
	assert.Equal(t, established, p.a.state)
	assert.EqualValues(t, 2000, p.b.unread)

	p.b.meddle = (*packet).lose
	p.run(10_000 * second)
	assert.Equal(t, ErrTimedOut, p.a.err)
}

func TestProbeFindsAWindowWhoseUpdateWasLost(t *testing.T) {
	p := shutWindow(t)
	p.b.meddle, p.b.paused = (*packet).lose, false
	p.b.take(2000)
	p.b.meddle = nil
	p.run(5 * second)
	assert.Equal(t, []int64{1, 1000, 1000, 999}, lengths(p.a.log))
	assert.EqualValues(t, 5000, p.b.received)
}

func TestSlowReaderInvitesNoTinySegments(t *testing.T) {
	p := shutWindow(t)
	for range 500 {
		p.b.take(10)
		p.run(5 * ms)
	}
	assert.Equal(t, []int64{1000, 1000, 1000}, lengths(p.a.log))
}

func TestPacingSpreadsAWindow(t *testing.T) {
	s := testSettings("TcpReno")
	s.Pacing, s.InitialSegments = true, 5
	p := connected(t, s)
	p.a.enter().write(5000)
	p.run(second)
	assert.Equal(t, []module.Time{150, 160, 170, 180, 190}, times(p.a.log)) // twice 5 segments in 100 ms
}

func TestOffsetsSurviveManyWraps(t *testing.T) {
	n := numbering(0xffff_fff0)
	assert.EqualValues(t, 5, n.number(20))
	for _, offset := range []int64{synOffset, 20, 1 << 32, 5<<32 - 1} {
		assert.Equal(t, offset, n.offset(n.number(offset), offset+1<<30))
		assert.Equal(t, offset, n.offset(n.number(offset), offset-1<<30))
	}
}
