package tcp

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// windowOfTen sends ten segments at 150 ms, of which some are lost, and has more to send.
func windowOfTen(t *testing.T, s *settings, lost ...int64) *pipe {
	s.InitialSegments = 10
	p := connected(t, s)
	p.a.loseOnce(lost...)
	p.a.enter().write(100_000)
	return p
}

func TestSlowStartDoublesTheWindow(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.enter().write(1e6)
	for _, want := range []int{1, 2, 4, 8, 16, 32, 60, 60} {
		assert.Len(t, p.a.log, want)
		p.a.log = nil
		p.run(100 * ms)
	}
}

func TestInitialWindowOfRFC3390(t *testing.T) {
	s := settings{IncreasedIW: true}
	for mss, want := range map[int64]int64{536: 2144, 1095: 4380, 1460: 4380, 2190: 4380, 4000: 8000} {
		assert.Equal(t, want, s.initialWindow(mss))
	}
}

func TestFastRecoveryOfRFC5681(t *testing.T) {
	p := windowOfTen(t, testSettings("TcpReno"), 0)
	p.run(100 * ms)
	// Nine duplicates inflate a window of 5 to 14, which lets four new segments out.
	assert.Equal(t, []string{"0@250"}, p.a.resends())
	assert.Equal(t, 5000.0, p.a.congestion.Threshold)
	assert.EqualValues(t, 14_000, p.a.sndNxt)
	p.run(100 * ms)
	assert.Equal(t, normal, p.a.recovery.phase)
	assert.InDelta(t, 5758, p.a.congestion.Window, 1) // 5000 and four steps of 1000*1000/cwnd
}

func TestTahoeStartsAgainFromOneSegment(t *testing.T) {
	p := windowOfTen(t, testSettings("TcpTahoe"), 0)
	for _, want := range []int{10, 1, 2, 4} {
		assert.Len(t, p.a.log, want)
		p.a.log = nil
		p.run(100 * ms)
	}
}

func TestThreeLossesInAWindow(t *testing.T) {
	resends := func(algorithm string, sack bool) []string {
		s := testSettings(algorithm)
		s.SACK = sack
		p := windowOfTen(t, s, 0, 2000, 4000)
		p.run(20 * second)
		assert.EqualValues(t, 100_000, p.b.received)
		return p.a.resends()
	}
	assert.Equal(t, []string{"0@250", "2000@1350"}, resends("TcpTahoe", false)[:2], "a timeout")
	assert.Equal(t, []string{"0@250", "2000@1350"}, resends("TcpReno", false)[:2], "a timeout")
	assert.Equal(t, []string{"0@250", "2000@350", "4000@450"}, resends("TcpNewReno", false), "one in each round trip")
	assert.Equal(t, []string{"0@250", "2000@250", "4000@250"}, resends("TcpReno", true), "all at once")
}

func TestNoCongestionControlSendsTheWholeWindowAndWaitsForTheTimer(t *testing.T) {
	p := windowOfTen(t, testSettings("TcpNoCongestionControl"), 0)
	assert.Len(t, p.a.log, 60)
	p.run(second)
	assert.Len(t, p.a.resends(), 60)
	assert.Equal(t, "0@1150", p.a.resends()[0])
}

// The example is that of RFC 3042, 1.
func TestLimitedTransmitSavesATimeout(t *testing.T) {
	for limited, want := range map[bool]string{false: "0@1150", true: "0@350"} {
		for _, sack := range []bool{false, true} {
			s := testSettings("TcpNewReno")
			s.InitialSegments, s.LimitedTransmit, s.SACK = 3, limited, sack
			p := connected(t, s)
			p.a.loseOnce(0)
			p.a.enter().write(10_000)
			p.run(2 * second)
			assert.Equal(t, want, p.a.resends()[0])
		}
	}
}

// The cases are those of RFC 2018, 7: eight segments of 500 bytes from 5000 on.
func TestSACKBlocksOfRFC2018(t *testing.T) {
	acks := func(arrivals ...uint32) (lines []string) {
		s := testSettings("TcpReno")
		s.SACK = true
		p := newPipe(t, s, s)
		p.a.iss = 4999
		p.a.enter().open()
		p.run(second)
		p.b.log = nil
		for _, seq := range arrivals {
			p.b.arrive(packet{Header: Header{Seq: seq, Ack: 301, Flags: ACK}, length: 500})
		}
		return column(p.b.log, func(p packet) string { return fmt.Sprint(p.Ack, p.SACK[:p.SACKBlocks]) })
	}
	assert.Equal(t, []string{"5500 []", "6000 []", "6500 []", "7000 []"}, acks(5000, 5500, 6000, 6500))
	assert.Equal(t, []string{"5000 [{5500 6000}]", "5000 [{5500 6500}]", "5000 [{5500 7000}]"}, acks(5500, 6000, 6500))
	assert.Equal(t, []string{
		"5500 []",
		"5500 [{6000 6500}]",
		"5500 [{7000 7500} {6000 6500}]",
		"5500 [{8000 8500} {7000 7500} {6000 6500}]",
		"5500 [{6000 7500} {8000 8500}]",
		"7500 [{8000 8500}]",
	}, acks(5000, 6000, 7000, 8000, 6500, 5500))
}

func TestTimeoutOfRFC6298(t *testing.T) {
	c := &renoPipe(t).a.connection
	c.measureRTT(800 * ms)
	assert.Equal(t, 2400*ms, c.rtt.rto) // 800 + 4 * 400
	c.measureRTT(1600 * ms)
	assert.Equal(t, 2900*ms, c.rtt.rto) // 900 + 4 * 500
	for range 100 {
		c.measureRTT(ms)
	}
	assert.Equal(t, second, c.rtt.rto)
}

func TestTimerBacksOffAndGivesUp(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.meddle = (*packet).lose
	p.a.enter().write(1000)
	p.run(2000 * second)
	var gaps []module.Time
	for i, sent := range p.a.log[1:] {
		gaps = append(gaps, (sent.sentAt-p.a.log[i].sentAt)/second)
	}
	assert.Equal(t, []module.Time{1, 2, 4, 8, 16, 32, 64, 128, 240, 240, 240, 240}, gaps)
	assert.Equal(t, ErrTimedOut, p.a.err)
}

func TestOnlyTimestampsTimeARetransmission(t *testing.T) {
	for timestamps, want := range map[bool]module.Time{false: 2 * second, true: second} {
		s := testSettings("TcpReno")
		s.Timestamps = timestamps
		p := connected(t, s)
		p.a.loseOnce(0)
		p.a.enter().write(500)
		p.run(5 * second)
		assert.Equal(t, want, p.a.rtt.rto)
		assert.InDelta(t, 0.1, p.a.congestion.SRTT, 0.001)
	}
}

// The example is the second of RFC 7323, 4.3, and then an old segment that PAWS refuses.
func TestTimestampEcho(t *testing.T) {
	s := testSettings("TcpReno")
	s.Timestamps = true
	p := connected(t, s)
	arrive := func(index, stamp uint32) {
		p.b.arrive(packet{Header: Header{Seq: 101 + 10*index, Ack: 301, Flags: ACK, HasTimestamps: true, TSVal: 1000 + stamp}, length: 10})
	}
	for _, index := range []uint32{0, 2, 1, 4, 3} {
		arrive(index, index+1)
	}
	assert.Equal(t, []uint32{1, 1, 2, 2, 4}, column(p.b.log, func(p packet) uint32 { return p.TSEcr - 1000 }))
	arrive(5, 3)
	assert.EqualValues(t, 50, p.b.received)
}

func TestIdleSenderStartsSlowlyAgain(t *testing.T) {
	p := connected(t, testSettings("TcpReno"))
	p.a.enter().write(30_000)
	p.run(3 * second)
	p.a.log = nil
	p.a.enter().write(30_000)
	assert.Len(t, p.a.log, 1)
}

func TestMarksHalveTheWindowOnceWithoutALoss(t *testing.T) {
	s := testSettings("TcpNewReno")
	s.ECN, s.InitialSegments = true, 10
	p := connected(t, s)
	p.a.meddle = func(p *packet) {
		assert.Equal(t, inet.ECT0, p.ecn)
		if p.start == 0 || p.start == 3000 {
			p.ecn = inet.CE
		}
	}
	p.a.enter().write(100_000)
	p.run(160 * ms)
	assert.Equal(t, 5000.0, p.a.congestion.Window)
	assert.True(t, p.a.log[10].Flags.has(CWR))
	for i, ack := range p.b.log {
		assert.Equal(t, i < 10, ack.Flags.has(ECE), "the echo lasts until CWR")
	}
	assert.Empty(t, p.a.resends())
}

func TestDCTCPEchoesEachChangeAtOnce(t *testing.T) {
	s := testSettings("DcTcp")
	s.ECN, s.DelayedAcks, s.InitialSegments = true, true, 10
	p := connected(t, s)
	p.a.meddle = func(p *packet) {
		if p.start >= 1000 && p.start < 4000 {
			p.ecn = inet.CE
		}
	}
	p.a.enter().write(5000)
	p.run(50 * ms)
	assert.Equal(t, []string{"ACK seq=301 ack=1101", "ACK+ECE seq=301 ack=2101", "ACK+ECE seq=301 ack=4101", "ACK seq=301 ack=5101"}, p.b.lines())
}
