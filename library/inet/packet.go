package inet

import (
	"reflect"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// A Packet has a place for the header of each layer, so passing a layer changes
// only some fields and the length. Its data is just a part of that length. A [Pool] makes packets.
type Packet struct {
	Link      LinkHeader
	IP        IPHeader
	Transport Header
	Data      any // what an application has attached, or nil; copies of the packet share it

	Created  module.Time // when the data was made
	Enqueued module.Time // when the packet entered its last queue
	Flow     *Flow       // or nil
	Arrival  *Interface  // through which it came into this node, or nil if it was made here

	message *module.Message
	pool    *pool
	sent    module.Time // by its flow
}

// Message returns the message that carries the packet over links and in signals. Its payload is the packet.
func (p *Packet) Message() *module.Message { return p.message }

// Bytes returns the length at the layer where the packet is: that layer's header and all above it.
func (p *Packet) Bytes() int { return int(p.message.Bits() >> 3) }

// SetBytes changes the length.
func (p *Packet) SetBytes(bytes int) {
	if bytes != p.Bytes() {
		p.message.SetBits(int64(bytes) << 3)
	}
}

// Hash returns a number that is the same for all packets with the same addresses, protocol and ports. Another salt gives an unrelated one.
func (p *Packet) Hash(salt uint32) uint32 {
	source, destination := p.Transport.Ports()
	mix := func(x uint64) uint64 { // the finalizer of SplitMix64
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		return x ^ x>>31
	}
	addresses := uint64(p.IP.Source)<<32 | uint64(p.IP.Destination)
	conversation := uint64(p.IP.Protocol)<<32 | uint64(source)<<16 | uint64(destination)
	return uint32(mix(mix(mix(uint64(salt))+addresses) + conversation))
}

// Duplicate returns a copy of the packet that m owns.
func (p *Packet) Duplicate(m *module.Module) *Packet {
	dup := p.pool.take(m, p.message.Name(), p.Bytes())
	message, header := dup.message, dup.Transport
	*dup = *p
	dup.message, dup.Transport = message, header
	p.pool.copyHeader(header, p.Transport)
	message.SetDamaged(p.message.Damaged())
	if p.Flow != nil {
		p.Flow.underWay++
	}
	return dup
}

// Delete ends the life of a packet that has reached its destination. It must not be used afterwards.
func (p *Packet) Delete() {
	if p.Flow != nil && p.IP.Length == p.IP.WholeLength {
		p.Flow.noteArrival(p)
	}
	p.pool.network.delivered++
	p.release()
}

func (p *Packet) release() {
	if p.message == nil {
		panic("a packet was deleted or dropped twice")
	}
	if p.Flow != nil {
		p.Flow.underWay--
	}
	p.message.Owner().Delete(p.message)
	*p = Packet{Transport: p.Transport, pool: p.pool}
	p.pool.spare = append(p.pool.spare, p)
}

// AppendBytes appends what the packet's frame carries, as it would be on the wire.
// The data is zeros, unless Data is a []byte.
func (p *Packet) AppendBytes(b []byte) []byte {
	start := len(b)
	if p.Link.Type == EtherTypeARP {
		b = append(b, make([]byte, p.Link.Length)...)
		p.Transport.Encode(b[start:], nil)
		return b
	}
	b = append(b, make([]byte, p.IP.WholeLength)...)
	segment := b[start+IPHeaderBytes:]
	if data, ok := p.Data.([]byte); ok && len(data) <= len(segment) {
		copy(segment[len(segment)-len(data):], data)
	}
	p.Transport.Encode(segment, &p.IP)
	p.IP.Encode(b[start:])
	b = slices.Delete(b, start+IPHeaderBytes, start+IPHeaderBytes+int(p.IP.Offset))
	return b[:start+int(p.IP.Length)]
}

// A Pool makes packets with a header of type H, and reuses those that have been deleted or dropped.
type Pool[H any] struct{ pool }

type pool struct {
	network    *network
	spare      []*Packet
	allocate   func() *Packet
	copyHeader func(to, from Header)
}

// PoolOf returns the simulation's pool for a type of header. Keep it in a field.
func PoolOf[H any, P interface {
	*H
	Header
}](n *Node) *Pool[H] {
	if known, ok := n.network.pools[reflect.TypeFor[H]()]; ok {
		return known.(*Pool[H])
	}
	made := &Pool[H]{pool{network: n.network}}
	made.allocate = func() *Packet {
		both := new(struct {
			packet Packet
			header H
		})
		both.packet.Transport, both.packet.pool = P(&both.header), &made.pool
		return &both.packet
	}
	made.copyHeader = func(to, from Header) { *to.(P) = *from.(P) }
	n.network.pools[reflect.TypeFor[H]()] = made
	return made
}

// New returns a packet that m owns, and its header, which is zero. The length includes the header.
func (from *Pool[H]) New(m *module.Module, name string, bytes int) (*Packet, *H) {
	p := from.take(m, name, bytes)
	header := any(p.Transport).(*H)
	var zero H
	*header = zero
	return p, header
}

func (from *pool) take(m *module.Module, name string, bytes int) *Packet {
	var p *Packet
	if last := len(from.spare) - 1; last >= 0 {
		p, from.spare = from.spare[last], from.spare[:last]
	} else {
		p = from.allocate()
	}
	from.network.created++
	p.message = m.NewPacket(name, int64(bytes))
	p.message.SetPayload(p)
	p.Created = m.Now()
	return p
}
