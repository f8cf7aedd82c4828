package inet

import (
	"encoding/binary"
	"strconv"
)

// A Header is that of a protocol above IP, or ARP's. It is a pointer to a struct that can be copied by assignment.
type Header interface {
	// Ports returns the numbers that tell the protocol's conversations apart, or zeros.
	Ports() (source, destination uint16)
	// Encode writes the header and its checksum at the start of segment, which
	// has room for header and data. It is called only for a capture or an ICMP error.
	Encode(segment []byte, ip *IPHeader)
}

// A LinkHeader addresses a frame on one link. A point-to-point link leaves the addresses zero.
type LinkHeader struct {
	Source, Destination MAC
	Type                EtherType
	Length              uint16 // of what the frame carries, without padding
}

// An EtherType says what a frame carries.
type EtherType uint16

// The protocols that frames carry.
const (
	EtherTypeIPv4 EtherType = 0x0800
	EtherTypeARP  EtherType = 0x0806
)

// IPHeaderBytes is the length of an IPv4 header. Options are not modelled.
const IPHeaderBytes = 20

// An IPHeader is the header of IPv4 (RFC 791). A transport sets Destination and Protocol, and may set the rest of the first group.
type IPHeader struct {
	Source, Destination Addr // a Source of 0 becomes the address of the outgoing interface
	Protocol            Protocol
	TTL                 uint8 // 0 becomes the node's default
	DSCP                uint8
	ECN                 ECN
	DontFragment        bool

	MoreFragments bool
	ID            uint16
	Offset        uint16 // of this fragment's data, in bytes
	Length        uint16 // of this fragment, with the header
	WholeLength   uint16 // Length before fragmentation; it is not on the wire
}

// A Protocol says what an IP datagram carries.
type Protocol uint8

// The protocols of this library.
const (
	ICMP Protocol = 1
	TCP  Protocol = 6
	UDP  Protocol = 17
)

func (p Protocol) String() string {
	switch p {
	case ICMP:
		return "ICMP"
	case TCP:
		return "TCP"
	case UDP:
		return "UDP"
	}
	return "protocol " + strconv.Itoa(int(p))
}

// ECN is the field for explicit congestion notification (RFC 3168).
type ECN uint8

// The values of the ECN field.
const (
	NotECT ECN = iota // the transport understands only losses
	ECT1              // the transport understands marks
	ECT0              // the same, and the usual choice
	CE                // a queue has marked the packet
)

// Checksum returns the checksum of a TCP or UDP segment, whose own checksum field must be zero.
func (h *IPHeader) Checksum(segment []byte) uint16 {
	pseudoHeader := uint64(h.Source) + uint64(h.Destination) + uint64(h.Protocol) + uint64(len(segment))
	return checksum(pseudoHeader, segment)
}

// Checksum returns the Internet checksum of some bytes (RFC 1071).
func Checksum(data []byte) uint16 { return checksum(0, data) }

func checksum(sum uint64, data []byte) uint16 {
	for ; len(data) >= 2; data = data[2:] {
		sum += uint64(binary.BigEndian.Uint16(data))
	}
	if len(data) == 1 {
		sum += uint64(data[0]) << 8
	}
	for sum > 0xffff {
		sum = sum>>16 + sum&0xffff
	}
	return ^uint16(sum)
}

// Encode writes the header, with its checksum, to the first 20 bytes of datagram.
func (h *IPHeader) Encode(datagram []byte) {
	const versionAndLength, dontFragment, moreFragments = 0x45, 0x4000, 0x2000
	fragment := h.Offset / 8
	if h.DontFragment {
		fragment |= dontFragment
	}
	if h.MoreFragments {
		fragment |= moreFragments
	}
	b := append(datagram[:0], versionAndLength, h.DSCP<<2|uint8(h.ECN))
	b = binary.BigEndian.AppendUint16(b, h.Length)
	b = binary.BigEndian.AppendUint16(b, h.ID)
	b = binary.BigEndian.AppendUint16(b, fragment)
	b = append(b, h.TTL, uint8(h.Protocol), 0, 0)
	b = binary.BigEndian.AppendUint32(b, uint32(h.Source))
	b = binary.BigEndian.AppendUint32(b, uint32(h.Destination))
	binary.BigEndian.PutUint16(b[10:], Checksum(b))
}

// An ICMPError tells a transport why one of its packets was not delivered (RFC 792).
type ICMPError struct {
	Type, Code uint8
	From       Addr     // the node that gave up
	MTU        int      // of the next link, if the code is FragmentationNeeded
	IP         IPHeader // of the packet
	Quote      []byte   // the first bytes after that header, usually eight
}

// The types of ICMP error.
const (
	DestinationUnreachable = 3
	TimeExceeded           = 11
)

// The codes of DestinationUnreachable.
const (
	NetUnreachable = iota
	HostUnreachable
	ProtocolUnreachable
	PortUnreachable
	FragmentationNeeded
)
