package tcp

import "github.com/nedsim/nedsim/module"

// A wire is a Socket as its connection sees it: the carrier that puts segments into packets.
type wire Socket

func (w *wire) transmit(seg segment) {
	p := w.tcp.newPacket(seg, w.ends)
	p.IP.TTL, p.IP.DSCP = w.options.TTL, w.options.DSCP
	if seg.Flags.has(SYN) {
		p.Data = &w.outgoing
	}
	if seg.length > 0 {
		end := w.conn.iss.offset(seg.Seq, w.conn.sndNxt) + seg.length
		if fresh := max(end-w.flowEnd, 0); fresh > 0 || seg.resent { // a probe that is repeated is neither
			w.outgoing.flow.Sent(p, int(fresh))
			w.flowEnd += fresh
		}
	}
	if seg.Flags.has(FIN) {
		w.outgoing.flow.Close()
	}
	w.tcp.node.Send(p)
}

func (w *wire) wakeAt(at module.Time) { w.tcp.Reschedule(w.timer, at-w.tcp.Now()) }
