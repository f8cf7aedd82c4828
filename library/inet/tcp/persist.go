package tcp

// watchWindow starts the persist timer if data waits for the receiver's window and no ACK is on its way.
// Without it, both ends would wait for ever if the segment that opens the window were lost (RFC 9293, 3.8.6.1).
func (c *connection) watchWindow() {
	if c.sndUna == c.sndNxt && c.sndNxt < c.written && !c.timers.running(persistTimer) {
		c.persistDelay = c.rtt.rto
		c.startTimer(persistTimer, c.persistDelay)
	}
}

// persistTimeout sends what little the window allows or, if it is shut, one byte beyond it.
func (c *connection) persistTimeout() {
	if next := c.nextNew(); next.size() > 0 {
		c.sendNew(next)
		return
	}
	if c.retries >= c.MaxRetries {
		c.end(ErrTimedOut)
		return
	}
	c.retries++
	c.probed = c.sndNxt + 1
	c.send(c.sndNxt, 1, ACK, false)
	c.persistDelay = min(2*c.persistDelay, c.MaxRTO)
	c.startTimer(persistTimer, c.persistDelay)
}

// probeTaken counts the byte of a probe as sent, as the window had opened when it arrived.
func (c *connection) probeTaken() {
	t := c.board.add(span{c.sndNxt, c.probed})
	t.sentAt, t.resent, t.before = c.now, true, c.delivery.progress
	c.sndNxt = c.probed
	c.stopTimer(persistTimer)
}
