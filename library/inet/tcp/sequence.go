package tcp

import (
	"cmp"
	"slices"
)

// Inside a connection a byte is known by its offset in the stream, which never wraps.
// The SYN has offset -1, and the FIN the offset after the last byte.
const synOffset = -1

// A numbering converts between offsets and the 32-bit numbers in headers. Its value is the initial sequence number.
type numbering uint32

func (n numbering) number(offset int64) uint32 { return uint32(n) + uint32(offset-synOffset) }

// offset returns, of all offsets that have a number, the one that is closest to near (RFC 9293, 3.4).
func (n numbering) offset(number uint32, near int64) int64 {
	return near + int64(int32(number-n.number(near)))
}

// A span is the bytes from start up to, but without, end.
type span struct{ start, end int64 }

func (s span) size() int64 { return s.end - s.start }

// spans is a set of bytes, as spans in order that neither overlap nor touch.
type spans []span

// find returns the index of the first span that ends at or after an offset.
func (set spans) find(offset int64) int {
	i, _ := slices.BinarySearchFunc(set, offset, func(s span, offset int64) int { return cmp.Compare(s.end, offset) })
	return i
}

// add includes s in the set, and returns the span that it has become a part of.
func (set *spans) add(s span) span {
	first := set.find(s.start)
	last := first
	for ; last < len(*set) && (*set)[last].start <= s.end; last++ {
		s = span{min(s.start, (*set)[last].start), max(s.end, (*set)[last].end)}
	}
	*set = slices.Replace(*set, first, last, s)
	return s
}

// skip returns the first offset, from the given one on, that is not in the set.
func (set spans) skip(offset int64) int64 {
	if i := set.find(offset); i < len(set) && set[i].start <= offset {
		return set[i].end
	}
	return offset
}

// removeBelow takes out all bytes before an offset.
func (set *spans) removeBelow(offset int64) {
	*set = slices.Delete(*set, 0, set.find(offset+1))
	if len(*set) > 0 {
		(*set)[0].start = max((*set)[0].start, offset)
	}
}
