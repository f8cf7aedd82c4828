package tcp

import (
	"cmp"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// A transmission is the sender's record of a segment that has no cumulative ACK yet.
type transmission struct {
	span
	sentAt module.Time // the last time
	resent bool
	lost   bool // and not yet sent again
	sacked bool
	before progress
}

// A scoreboard knows the fate of each segment in flight (RFC 6675, 3). Without SACK none is ever sacked.
type scoreboard struct {
	all  []transmission // in order; those before head are acknowledged
	head int

	sacked      spans
	sackedBytes int64
	lostBytes   int64
	judgedUntil int64 // no segment before this can still be declared lost, but by a timeout
	resendFrom  int64 // no segment before this is lost
}

func (b *scoreboard) open() []transmission { return b.all[b.head:] }

// from returns the segments that end after an offset.
func (b *scoreboard) from(offset int64) []transmission {
	i, _ := slices.BinarySearchFunc(b.open(), offset+1, func(t transmission, end int64) int { return cmp.Compare(t.end, end) })
	return b.open()[i:]
}

func (b *scoreboard) add(s span) *transmission {
	if len(b.all) == cap(b.all) && b.head >= len(b.all)/2 {
		b.all, b.head = b.all[:copy(b.all, b.open())], 0
	}
	b.all = append(b.all, transmission{span: s})
	return &b.all[len(b.all)-1]
}

// acknowledge removes all before an offset, and calls arrived for each segment not known to have arrived before.
func (b *scoreboard) acknowledge(ack int64, arrived func(*transmission, int64)) {
	for b.head < len(b.all) && b.all[b.head].start < ack {
		t := &b.all[b.head]
		bytes := min(t.end, ack) - t.start
		if t.lost {
			b.lostBytes -= bytes
		}
		if t.sacked {
			b.sackedBytes -= bytes
		} else {
			arrived(t, bytes)
		}
		if t.start += bytes; t.size() == 0 {
			b.head++
		}
	}
	if len(b.sacked) > 0 {
		b.sacked.removeBelow(ack)
	}
}

// sack is RFC 6675's Update for one block, and reports whether a segment was newly sacked.
func (b *scoreboard) sack(block span, arrived func(*transmission, int64)) (news bool) {
	// A block mostly repeats what is known, and may cover thousands of segments.
	unknown := b.sacked.skip(block.start)
	if unknown >= block.end {
		return false
	}
	joined := b.sacked.add(block)
	segments := b.from(unknown)
	for i := 0; i < len(segments) && segments[i].start < block.end; i++ {
		t := &segments[i]
		if t.sacked || t.start < joined.start || t.end > joined.end {
			continue
		}
		b.found(t)
		t.sacked, news = true, true
		b.sackedBytes += t.size()
		arrived(t, t.size())
	}
	return news
}

// lossBoundary is RFC 6675's IsLost for all segments at once: the gaps before the offset that it returns are losses.
func (b *scoreboard) lossBoundary(dupThresh int, mss int64) int64 {
	var above int64
	for i, s := range slices.Backward(b.sacked) {
		above += s.size()
		if len(b.sacked)-i >= dupThresh || above > int64(dupThresh-1)*mss {
			return s.start
		}
	}
	return 0
}

// loseBefore declares the gaps before an offset lost, but for those that already were once.
func (b *scoreboard) loseBefore(offset int64) {
	if offset <= b.judgedUntil {
		return
	}
	segments := b.from(b.judgedUntil)
	b.resendFrom = min(b.resendFrom, b.judgedUntil)
	for i := 0; i < len(segments) && segments[i].start < offset; i++ {
		t := &segments[i]
		if !t.sacked && !t.lost {
			t.lost = true
			b.lostBytes += t.size()
		}
		b.judgedUntil = t.end
	}
}

// loseAllBefore is loseBefore that also gives up on retransmissions.
func (b *scoreboard) loseAllBefore(offset int64) {
	b.judgedUntil = 0
	b.loseBefore(offset)
}

// nextLost returns the first segment that is to be sent again. There must be one.
func (b *scoreboard) nextLost() *transmission {
	segments := b.from(b.resendFrom)
	t := &segments[slices.IndexFunc(segments, func(t transmission) bool { return t.lost })]
	b.resendFrom = t.start
	return t
}

// found takes a segment off the list of losses.
func (b *scoreboard) found(t *transmission) {
	if t.lost {
		t.lost = false
		b.lostBytes -= t.size()
	}
}
