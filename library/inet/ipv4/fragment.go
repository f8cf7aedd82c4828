package ipv4

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// fragment sends a datagram in pieces that fit the link. Each piece keeps a copy of the transport's header.
func (ip *ip) fragment(p *inet.Packet, hop inet.Hop) {
	mtu := hop.Interface.MTU
	if p.IP.DontFragment {
		ip.warnOfLoss(p, inet.TooBig)
		ip.icmp.Report(p, inet.TooBig, mtu)
		ip.Drop(p, inet.TooBig)
		return
	}
	data := (mtu - inet.IPHeaderBytes) / 8 * 8 // offsets count in eights
	for p.Bytes() > mtu {
		piece := p.Duplicate(&ip.Module.Module)
		piece.IP.MoreFragments = true
		setLength(piece, inet.IPHeaderBytes+data)
		ip.output(piece, hop)
		p.IP.Offset += uint16(data)
		setLength(p, p.Bytes()-data)
	}
	ip.output(p, hop)
}

func setLength(p *inet.Packet, bytes int) {
	p.SetBytes(bytes)
	p.IP.Length = uint16(bytes)
}

// reassembly holds the datagrams of which some fragments have come.
type reassembly struct {
	partial   map[datagramID]partial
	deadlines module.Queue[deadline] // in order, as the timeout is fixed
	timer     *module.Message
}

// A datagramID includes the time of creation, which tells datagrams apart after the 16-bit ID has wrapped.
type datagramID struct {
	source, destination inet.Addr
	id                  uint16
	created             module.Time
}

type partial struct {
	data   int // bytes that have come
	marked bool
	first  *inet.Packet // a copy of the first fragment, for the ICMP error
}

type deadline struct {
	datagram datagramID
	at       module.Time
}

// reassemble takes a fragment. If that is the last one missing, it becomes the whole datagram and the result is true.
func (ip *ip) reassemble(p *inet.Packet) bool {
	id := datagramID{p.IP.Source, p.IP.Destination, p.IP.ID, p.Created}
	d, known := ip.partial[id]
	if !known {
		ip.awaitFragments(id)
	}
	d.data += p.Bytes() - inet.IPHeaderBytes
	d.marked = d.marked || p.IP.ECN == inet.CE
	if d.data+inet.IPHeaderBytes < int(p.IP.WholeLength) {
		if p.IP.Offset == 0 {
			d.first = ip.copyOutsideFlow(p)
		}
		ip.partial[id] = d
		p.Delete()
		return false
	}
	delete(ip.partial, id)
	if d.first != nil {
		d.first.Delete()
	}
	if d.marked {
		p.IP.ECN = inet.CE // RFC 3168, section 5.3
	}
	p.IP.Offset, p.IP.MoreFragments = 0, false
	setLength(p, int(p.IP.WholeLength))
	return true
}

// copyOutsideFlow lets the flow count a datagram as lost without waiting for the timeout.
func (ip *ip) copyOutsideFlow(p *inet.Packet) *inet.Packet {
	flow := p.Flow
	p.Flow = nil
	dup := p.Duplicate(&ip.Module.Module)
	p.Flow = flow
	return dup
}

func (ip *ip) awaitFragments(id datagramID) {
	if ip.timer == nil {
		ip.partial, ip.timer = map[datagramID]partial{}, ip.NewMessage("fragmentTimeout")
	}
	for ip.deadlines.Len() > 0 && !ip.incomplete(ip.deadlines.At(0).datagram) {
		ip.deadlines.Pop()
	}
	ip.deadlines.Push(deadline{id, ip.Now() + ip.fragmentTimeout})
	if !ip.timer.IsScheduled() {
		ip.ScheduleAt(ip.timer, ip.deadlines.At(0).at)
	}
}

func (ip *ip) incomplete(id datagramID) bool {
	_, waits := ip.partial[id]
	return waits
}

func (ip *ip) expireFragments() {
	for ip.deadlines.Len() > 0 {
		next := ip.deadlines.At(0)
		if next.at > ip.Now() && ip.incomplete(next.datagram) {
			ip.ScheduleAt(ip.timer, next.at)
			return
		}
		if first := ip.giveUpOldest(); first != nil {
			ip.Reject(first, nil, inet.LifetimeExpired)
		}
	}
}

// giveUpOldest returns the first fragment of that datagram, if it is held.
func (ip *ip) giveUpOldest() *inet.Packet {
	id := ip.deadlines.Pop().datagram
	first := ip.partial[id].first
	delete(ip.partial, id)
	return first
}

func (ip *ip) forgetFragments() {
	for ip.deadlines.Len() > 0 {
		if first := ip.giveUpOldest(); first != nil {
			ip.Drop(first, inet.NodeDown)
		}
	}
}
