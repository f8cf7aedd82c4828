package tcp

import (
	"errors"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/tcp/congestion"
	"github.com/nedsim/nedsim/module"
)

// The reasons for which a connection fails.
var (
	ErrRefused  = errors.New("connection refused")
	ErrReset    = errors.New("connection reset")
	ErrTimedOut = errors.New("connection timed out")
	ErrNodeDown = errors.New("the node is down")
)

// The states of RFC 9293, 3.3.2. LISTEN is no state of a connection here, but a [Listener].
type state uint8

const (
	closed state = iota
	synSent
	synReceived
	established
	closeWait
	finWait1
	finWait2
	closing
	lastAck
	timeWait
)

func (s state) String() string {
	return [...]string{"CLOSED", "SYN-SENT", "SYN-RECEIVED", "ESTABLISHED", "CLOSE-WAIT",
		"FIN-WAIT-1", "FIN-WAIT-2", "CLOSING", "LAST-ACK", "TIME-WAIT"}[s]
}

// A segment is what TCP sends and receives. Its data is only a length.
type segment struct {
	*Header
	length int64
	ecn    inet.ECN
	resent bool // known only to the sender
}

// A carrier is all that a connection knows of the world: a [Socket], or in tests a pipe.
type carrier interface {
	// transmit sends a segment, whose header it must copy.
	transmit(seg segment)
	// wakeAt asks for one call of connection.wake, in place of any that was asked for before.
	wakeAt(at module.Time)
}

// A connection is the protocol at one end: RFC 9293's transmission control block and the rules that change it.
// Its owner sets now, and then calls one of open, accept, receive, wake, write, read, close and abort.
type connection struct {
	*settings
	carrier carrier
	trace   *trace
	now     module.Time
	state   state
	err     error // why it failed
	agreed  options
	timers  timers
	header  Header // of the segment that is being built

	// The sending half.
	iss            numbering
	sndUna, sndNxt int64 // the oldest byte without an ACK, and the next that was never sent
	sndWnd         int64 // the peer's window, from sndUna on
	sndWl1         int64 // the peer's offset in the segment that set sndWnd
	maxSndWnd      int64
	written        int64 // by the application
	finQueued      bool  // the application will write no more
	probed         int64 // the end of the last zero-window probe
	persistDelay   module.Time
	lastSent       module.Time
	nextPaced      module.Time
	board          scoreboard
	rtt            rttEstimator
	retries        int // timeouts since the last sign of life
	recovery       recovery
	delivery       delivery
	algorithm      congestion.Algorithm
	observer       congestion.Observer // the algorithm, if it is one
	congestion     congestion.State
	limitedUntil   int64 // the congestion window was full when this was sndNxt

	// The receiving half.
	irs         numbering
	rcvNxt      int64 // the next byte that is expected
	rcvEdge     int64 // the end of the window that was advertised
	lastAckSent int64
	early       spans                // what has arrived beyond a gap
	recent      [maxSACKBlocks]int64 // a byte of each of the spans that grew last
	peerFin     int64                // the offset of the peer's FIN, or -1
	unread      int64                // bytes in order that the application has not taken
	paused      bool                 // the application does not take them at once
	unacked     int                  // segments that wait for a delayed ACK
	ackDue      bool

	ecn      ecnState
	tsRecent uint32 // the peer's timestamp that is to be echoed
	tsHeard  module.Time
}

func (c *connection) init(s *settings, carrier carrier, trace *trace, iss uint32) {
	c.settings, c.carrier, c.trace = s, carrier, trace
	c.iss, c.sndUna, c.peerFin = numbering(iss), synOffset, -1
	c.timers.init()
	c.rtt.rto = s.InitialRTO
}

// synchronized reports whether the handshake is done and the connection has not ended.
func (c *connection) synchronized() bool { return c.state >= established }

// finReceived reports whether all that the peer will ever send has arrived.
func (c *connection) finReceived() bool { return c.peerFin >= 0 && c.rcvNxt > c.peerFin }

// write is the call SEND of RFC 9293, 3.10.2. The send buffer has no limit.
func (c *connection) write(bytes int64) {
	c.noteIdleSender()
	c.written += bytes
	c.output()
}

// read is the call RECEIVE (3.10.3): the application has taken bytes, which may open the window.
func (c *connection) read(bytes int64) {
	c.unread -= bytes
	if c.synchronized() && !c.finReceived() && c.windowReopened() {
		c.sendAck()
	}
}

// close is the call CLOSE (3.10.4). The FIN follows the data, even if the handshake is still under way.
func (c *connection) close() {
	c.finQueued = true
	c.output()
}

// abort is the call ABORT (3.10.5).
func (c *connection) abort(err error) {
	switch c.state {
	case synReceived, established, finWait1, finWait2, closeWait:
		c.send(c.sndNxt, 0, RST|ACK, false)
	}
	c.end(err)
}

func (c *connection) end(err error) {
	c.state, c.err = closed, err
	c.stopTimers()
}

func (c *connection) enterTimeWait() {
	c.state, c.board = timeWait, scoreboard{}
	c.stopTimers()
	c.startTimer(timeWaitTimer, 2*c.MSL)
}
