package net

import (
	"math"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
)

// tokenBucket keeps the time at which the bucket will be full in place of a
// count of tokens, so that all its sums are in whole ticks.
type tokenBucket struct {
	queueing.WaitingLine
	out   *module.Gate `ned:"out"`
	rate  float64      `ned:"tokenRate"`
	bytes int64        `ned:"bucketSize"`

	fullAt   module.Time
	carry    float64 // the ticks by which rounding has put fullAt too early
	lastRate float64 // before a change
	lastSize int64
	timer    *module.Message
}

func init() { module.Register[tokenBucket]("nedsim.net.TokenBucket") }

func (b *tokenBucket) Initialize() {
	check.Positive(&b.Module, "tokenRate", "bucketSize")
	b.lastRate, b.lastSize = b.rate, b.bytes
	b.timer = b.NewMessage("enoughTokens")
	b.WaitingLine.Initialize()
}

func (b *tokenBucket) HandleMessage(msg *module.Message) {
	b.passWaiting()
	if msg != b.timer {
		b.arrive(msg)
	}
	b.setTimer()
}

// ParamChanged keeps the tokens that the bucket holds, as far as they fit.
func (b *tokenBucket) ParamChanged(name string) {
	if name != "tokenRate" && name != "bucketSize" {
		return
	}
	check.Positive(&b.Module, name)
	for packet := range b.All() {
		b.checkFits(packet)
	}
	missing := b.ToSeconds(max(0, b.fullAt-b.Now()))*b.lastRate/8 + float64(b.bytes-b.lastSize)
	b.fullAt = b.Now()
	b.spend(max(0, missing))
	b.lastRate, b.lastSize = b.rate, b.bytes
	b.Cancel(b.timer)
	b.passWaiting()
	b.setTimer()
}

func (b *tokenBucket) arrive(packet *module.Message) {
	b.checkFits(packet)
	if b.Waiting() == 0 && b.readyAt(packet) <= b.Now() {
		b.NoWait()
		b.pass(packet)
	} else {
		b.Wait(packet)
	}
}

func (b *tokenBucket) checkFits(packet *module.Message) {
	if packet.Bytes() > b.bytes {
		b.Fail("a packet of %dB can never pass a bucket of %dB; raise bucketSize", packet.Bytes(), b.bytes)
	}
}

func (b *tokenBucket) passWaiting() {
	for b.Waiting() > 0 && b.readyAt(b.First()) <= b.Now() {
		b.pass(b.Next())
	}
}

func (b *tokenBucket) setTimer() {
	if b.Waiting() > 0 && !b.timer.IsScheduled() {
		b.ScheduleAt(b.timer, b.readyAt(b.First()))
	}
}

// readyAt returns when the bucket will hold the tokens for a packet.
func (b *tokenBucket) readyAt(packet *module.Message) module.Time {
	return b.fullAt - (b.timeToEarn(float64(b.bytes)) - b.timeToEarn(float64(packet.Bytes())))
}

func (b *tokenBucket) pass(packet *module.Message) {
	b.spend(float64(packet.Bytes()))
	b.Send(packet, b.out)
}

// spend takes tokens out. With coarse ticks, it makes up for what rounding would add to the rate or take from it.
func (b *tokenBucket) spend(bytes float64) {
	const negligible = 1e-6
	resolution, ticks := b.Simulation().Resolution(), b.timeToEarn(bytes)
	exact := 8 * bytes / b.rate / resolution.Seconds(1)
	if rounding := exact - float64(ticks); math.Abs(rounding) > negligible*exact {
		b.carry += rounding
		whole := max(math.Round(b.carry), -float64(ticks))
		b.carry -= whole
		ticks += module.Time(whole)
	}
	fullAt, err := resolution.Add(max(b.fullAt, b.Now()), ticks)
	if err != nil {
		b.Fail("%w", err)
	}
	b.fullAt = fullAt
}

// timeToEarn may be 0 ticks, and that needs no warning.
func (b *tokenBucket) timeToEarn(bytes float64) module.Time {
	ticks, err := b.Simulation().Resolution().Ticks(8 * bytes / b.rate)
	if err != nil {
		b.Fail("%w", err)
	}
	return ticks
}
