package tcp

import (
	"encoding/binary"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
)

// A Header is the TCP header of a packet (RFC 9293, 3.1) with its options.
type Header struct {
	SourcePort, DestinationPort uint16
	Seq, Ack                    uint32
	Flags                       Flags
	Window                      uint16

	MSS            uint16 // 0 if the option is absent
	HasWindowScale bool
	WindowScale    uint8
	SACKPermitted  bool
	HasTimestamps  bool
	TSVal, TSEcr   uint32
	SACKBlocks     uint8 // how many of SACK are in use
	SACK           [maxSACKBlocks]struct{ Left, Right uint32 }
}

// Flags are the control bits of a Header.
type Flags uint8

// The control bits.
const (
	FIN Flags = 1 << iota
	SYN
	RST
	PSH
	ACK
	URG
	ECE
	CWR
)

func (f Flags) String() string {
	var set []string
	for i, name := range [...]string{"FIN", "SYN", "RST", "PSH", "ACK", "URG", "ECE", "CWR"} {
		if f.has(1 << i) {
			set = append(set, name)
		}
	}
	return strings.Join(set, "+")
}

func (f Flags) has(bits Flags) bool { return f&bits != 0 }

// Lengths in bytes. Each option is padded to a multiple of four.
const (
	fixedLength      = 20
	maxOptionsLength = 40
	timestampsLength = 12
	sackLength       = 4 // without its blocks
	sackBlockLength  = 8
	maxSACKBlocks    = 4
)

// Len returns the length of the header in bytes.
func (h *Header) Len() int {
	length := fixedLength
	if h.MSS != 0 {
		length += 4
	}
	if h.HasWindowScale {
		length += 4
	}
	if h.SACKPermitted {
		length += 4
	}
	if h.HasTimestamps {
		length += timestampsLength
	}
	if h.SACKBlocks > 0 {
		length += sackLength + sackBlockLength*int(h.SACKBlocks)
	}
	return length
}

// Ports implements inet.Header.
func (h *Header) Ports() (source, destination uint16) { return h.SourcePort, h.DestinationPort }

// Encode implements inet.Header.
func (h *Header) Encode(segment []byte, ip *inet.IPHeader) {
	put := binary.BigEndian
	put.PutUint16(segment[0:], h.SourcePort)
	put.PutUint16(segment[2:], h.DestinationPort)
	put.PutUint32(segment[4:], h.Seq)
	put.PutUint32(segment[8:], h.Ack)
	segment[12], segment[13] = byte(h.Len()/4<<4), byte(h.Flags)
	put.PutUint16(segment[14:], h.Window)
	h.appendOptions(segment[:fixedLength])
	put.PutUint16(segment[16:], ip.Checksum(segment))
}

// appendOptions writes each option as its kind, its length and its value, after the padding that aligns it.
func (h *Header) appendOptions(b []byte) []byte {
	const pad, mss, windowScale, sackPermitted, sack, timestamps = 1, 2, 3, 4, 5, 8
	put := binary.BigEndian
	if h.MSS != 0 {
		b = put.AppendUint16(append(b, mss, 4), h.MSS)
	}
	if h.HasWindowScale {
		b = append(b, pad, windowScale, 3, h.WindowScale)
	}
	if h.SACKPermitted {
		b = append(b, pad, pad, sackPermitted, 2)
	}
	if h.HasTimestamps {
		b = put.AppendUint32(put.AppendUint32(append(b, pad, pad, timestamps, 10), h.TSVal), h.TSEcr)
	}
	if h.SACKBlocks > 0 {
		b = append(b, pad, pad, sack, 2+sackBlockLength*h.SACKBlocks)
		for _, block := range h.SACK[:h.SACKBlocks] {
			b = put.AppendUint32(put.AppendUint32(b, block.Left), block.Right)
		}
	}
	return b
}
