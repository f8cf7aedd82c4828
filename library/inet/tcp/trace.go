package tcp

import "github.com/nedsim/nedsim/module"

// trace holds the signals of one connection.
type trace struct {
	Cwnd          *module.Signal `ned:"cwnd"`
	Ssthresh      *module.Signal `ned:"ssthresh"`
	RTT           *module.Signal `ned:"rtt"`
	SRTT          *module.Signal `ned:"srtt"`
	RTTVar        *module.Signal `ned:"rttvar"`
	RTO           *module.Signal `ned:"rto"`
	SndNxt        *module.Signal `ned:"sndNxt"`
	SndAck        *module.Signal `ned:"sndAck"`
	SndWnd        *module.Signal `ned:"sndWnd"`
	RcvSeq        *module.Signal `ned:"rcvSeq"`
	RcvAck        *module.Signal `ned:"rcvAck"`
	AdvWnd        *module.Signal `ned:"advWnd"`
	Unacked       *module.Signal `ned:"unacked"`
	DupAcks       *module.Signal `ned:"dupAcks"`
	Retransmitted *module.Signal `ned:"retransmitted"`
	Timeout       *module.Signal `ned:"rtoExpired"`

	cwnd, ssthresh float64 // as last emitted
}

// silentTrace returns signals to which nobody listens.
func silentTrace() *trace {
	s := new(module.Signal)
	return &trace{s, s, s, s, s, s, s, s, s, s, s, s, s, s, s, s, 0, 0}
}

// window emits what has changed.
func (t *trace) window(cwnd, ssthresh float64) {
	if cwnd != t.cwnd {
		t.cwnd = cwnd
		t.Cwnd.Emit(cwnd)
	}
	if ssthresh != t.ssthresh {
		t.ssthresh = ssthresh
		// A threshold that stands for "none yet" would flatten every chart of the real ones.
		if ssthresh < noThreshold {
			t.Ssthresh.Emit(ssthresh)
		}
	}
}

const noThreshold = 1<<32 - 1

// A traceModule gives a connection a path, such as host.tcp.conn-1, under which its results are recorded.
type traceModule struct {
	module.Module
	trace trace
}

func (*traceModule) HandleMessage(*module.Message) {}
