// Package congestion holds TCP's congestion controls, and the interface for writing another.
//
// An [Algorithm] decides how much may be in flight. TCP itself finds and repairs losses.
// All amounts are bytes and all times are seconds. docs/protocol-extensions.md has an example.
package congestion

import (
	"maps"
	"slices"

	"github.com/nedsim/nedsim/kernel/random"
)

// An Algorithm steers the window of one connection by changing its [State].
type Algorithm interface {
	// Grow is called for each ACK of new data, unless the window is being reduced:
	// in fast recovery, or for an ACK that echoes a congestion mark.
	Grow(s *State, ack Ack)
	// Reduce is called when there is congestion, once for each window of data.
	Reduce(s *State, cause Cause)
}

// An Observer is an Algorithm that needs to see every ACK, including those that Grow does not.
type Observer interface {
	Algorithm
	// Observe is called before Grow and Reduce.
	Observe(s *State, ack Ack)
}

// State is what a connection shares with its Algorithm.
type State struct {
	// These are for the algorithm to change.

	Window     float64 // the congestion window, cwnd; TCP keeps it at one segment or more
	Threshold  float64 // the slow-start threshold, ssthresh
	PacingRate float64 // bytes a second; 0 leaves pacing to the parameter pacingEnabled

	// These may be set when the algorithm is made.

	Recovery  Recovery
	ExactEcho bool // as a receiver, echo just the segments that were marked (RFC 8257, 3.2)

	// These are for it to read.

	MSS        float64 // the data in a full segment
	Now        float64
	SRTT       float64 // the smoothed round-trip time; 0 before the first measurement
	MinRTT     float64 // the shortest round trip so far; 0 before the first measurement
	FlightSize float64 // in Reduce, the data that is unacknowledged, up to Window

	Param  func(name string) float64 // reads a numeric parameter of the Tcp module
	Random func() *random.Stream     // returns the Tcp module's random numbers
}

// An Ack says what an acknowledgement told the sender.
type Ack struct {
	Bytes    float64 // newly acknowledged in sequence
	RTT      float64 // the round trip that it measured, or 0
	Marked   bool    // it echoes a congestion mark
	Limited  bool    // the congestion window held the sender back, not the application or the receiver
	NewRound bool    // a round trip has passed since the last ACK with NewRound

	// The rest is filled in only for an Observer.

	Delivered  float64 // newly known to have arrived, in sequence or not
	Lost       float64 // newly taken to be lost
	InFlight   float64 // still in the network
	Rate       float64 // at which data arrived during the last round trip, in bytes a second, or 0
	AppLimited bool    // Rate may be low because the application had nothing to send
	Recovering bool    // losses are being repaired
}

// A Cause is the sign by which congestion was noticed.
type Cause uint8

// The signs of congestion.
const (
	Loss    Cause = iota // duplicate or selective ACKs show that a segment is missing
	Timeout              // the retransmission timer ran out
	Mark                 // a router marked a packet (RFC 3168)
)

// A Recovery is what a sender does about duplicate ACKs.
type Recovery uint8

// The kinds of recovery. With SACK, the first two both become that of RFC 6675.
const (
	NewRenoRecovery Recovery = iota // fast recovery, until all losses of the window are repaired (RFC 6582)
	RenoRecovery                    // fast recovery, until the first is repaired (RFC 5681, 3.2)
	TahoeRecovery                   // fast retransmit, but no fast recovery
	NoRecovery                      // wait for the timeout
)

var registry = map[string]func(*State) Algorithm{}

// Register makes an algorithm available as a value of the parameter tcpAlgorithmClass, in place of
// any built-in one of that name. Call it from an init function. create is called for each
// connection when its handshake is done, with Window and Threshold at their initial values.
func Register(name string, create func(s *State) Algorithm) { registry[name] = create }

// Lookup returns the function that was registered under a name, or nil.
func Lookup(name string) func(s *State) Algorithm { return registry[name] }

// Names returns the registered names in order.
func Names() []string { return slices.Sorted(maps.Keys(registry)) }
