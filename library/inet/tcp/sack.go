package tcp

import "slices"

// keepEarly remembers data that has arrived beyond a gap.
func (c *connection) keepEarly(data span) {
	joined := c.early.add(data)
	older := c.recent
	recent := append(c.recent[:0], data.start)
	for _, offset := range older {
		if len(recent) < cap(recent) && (offset < joined.start || offset >= joined.end) {
			recent = append(recent, offset)
		}
	}
	clear(c.recent[len(recent):])
}

// addSACK reports the spans that grew last, the newest first (RFC 2018, 4), in at most room bytes.
func (c *connection) addSACK(h *Header, room int64) {
	var reported [maxSACKBlocks]span
	for _, offset := range c.recent {
		if offset <= c.rcvNxt || sackLength+sackBlockLength*int64(h.SACKBlocks+1) > room {
			continue
		}
		block := c.early[c.early.find(offset)]
		if !slices.Contains(reported[:], block) {
			reported[h.SACKBlocks] = block
			h.SACK[h.SACKBlocks].Left, h.SACK[h.SACKBlocks].Right = c.irs.number(block.start), c.irs.number(block.end)
			h.SACKBlocks++
		}
	}
}

// takeSACK enters the blocks of an ACK in the scoreboard, and reports whether they held news.
func (c *connection) takeSACK(h *Header) (news bool) {
	for _, block := range h.SACK[:h.SACKBlocks] {
		arrived := span{max(c.iss.offset(block.Left, c.sndUna), c.sndUna), min(c.iss.offset(block.Right, c.sndUna), c.sndNxt)}
		if arrived.size() > 0 && c.board.sack(arrived, c.delivery.arrived) {
			news = true
		}
	}
	return news
}
