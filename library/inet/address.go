package inet

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"strconv"
	"strings"
)

// An Addr is an IPv4 address. The zero value means none.
type Addr uint32

// Addresses with a special meaning.
const (
	Broadcast Addr = 0xffffffff // every node on the link
	Loopback  Addr = 0x7f000001 // the node itself
)

// ParseAddr reads a dotted address, such as 10.0.0.1.
func ParseAddr(text string) (Addr, error) {
	parsed, err := netip.ParseAddr(text)
	if err != nil || !parsed.Is4() {
		return 0, fmt.Errorf("%q is no IPv4 address; write four numbers from 0 to 255, as in 10.0.0.1", text)
	}
	return Addr(binary.BigEndian.Uint32(parsed.AsSlice())), nil
}

func (a Addr) String() string {
	return netip.AddrFrom4([4]byte{byte(a >> 24), byte(a >> 16), byte(a >> 8), byte(a)}).String()
}

// IsLoopback reports whether the address is in 127.0.0.0/8.
func (a Addr) IsLoopback() bool { return a>>24 == 127 }

// IsMulticast reports whether the address is in 224.0.0.0/4.
func (a Addr) IsMulticast() bool { return a>>28 == 0xe }

// A Prefix is the addresses that begin with the first Bits bits of Addr.
type Prefix struct {
	Addr Addr
	Bits int
}

// Mask returns the netmask, such as 255.255.255.0 for 24 bits.
func (p Prefix) Mask() Addr { return ^(Broadcast >> p.Bits) }

// Contains reports whether an address begins with the prefix.
func (p Prefix) Contains(a Addr) bool { return (a^p.Addr)&p.Mask() == 0 }

// Last returns the highest address, which is the broadcast address of a subnet.
func (p Prefix) Last() Addr { return p.Addr | ^p.Mask() }

func (p Prefix) String() string { return p.Addr.String() + "/" + strconv.Itoa(p.Bits) }

// A MAC is a 48-bit address of IEEE 802. The zero value means none.
type MAC uint64

// BroadcastMAC addresses every station.
const BroadcastMAC MAC = 1<<48 - 1

// ParseMAC reads twelve hexadecimal digits, which colons, hyphens or spaces may separate.
func ParseMAC(text string) (MAC, error) {
	digits := strings.NewReplacer(":", "", "-", "", " ", "").Replace(text)
	value, err := strconv.ParseUint(digits, 16, 48)
	if err != nil || len(digits) != 12 {
		return 0, fmt.Errorf("%q is no MAC address; write twelve hexadecimal digits, as in 0A:AA:00:00:00:01", text)
	}
	return MAC(value), nil
}

// Bytes returns the address as it is on the wire.
func (m MAC) Bytes() [6]byte {
	return [6]byte{byte(m >> 40), byte(m >> 32), byte(m >> 24), byte(m >> 16), byte(m >> 8), byte(m)}
}

func (m MAC) String() string {
	return strings.ReplaceAll(fmt.Sprintf("% X", m.Bytes()), " ", ":")
}
