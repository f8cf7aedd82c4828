package kernel

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

// Time is an instant or a duration in ticks. A [Resolution] says how long a tick is.
type Time int64

// Forever is the latest time there is.
const Forever Time = math.MaxInt64

// Reasons why a number is no valid time.
var (
	ErrOverflow = errors.New("time overflow")
	ErrNaN      = errors.New("time is not a number (nan)")
	ErrInfinite = errors.New("time is infinite")
	ErrPast     = errors.New("time is in the past")
)

// A Resolution is the length of a tick, a power of ten of seconds. The zero value is a picosecond.
type Resolution struct {
	digits    int
	perSecond float64
}

// Picoseconds returns the default resolution.
func Picoseconds() Resolution { return Resolution{12, 1e12} }

// NewResolution returns the resolution whose tick is 10^exponent seconds.
func NewResolution(exponent int) (Resolution, error) {
	if exponent < -18 || exponent > 0 {
		return Resolution{}, fmt.Errorf("a tick must be between 1as (-18) and 1s (0), not 1e%ds", exponent)
	}
	return Resolution{-exponent, math.Pow10(-exponent)}, nil
}

func (r Resolution) orDefault() Resolution {
	if r.perSecond == 0 {
		return Picoseconds()
	}
	return r
}

// Exponent returns e such that a tick is 10^e seconds.
func (r Resolution) Exponent() int { return -r.orDefault().digits }

// Seconds converts ticks to seconds.
func (r Resolution) Seconds(t Time) float64 { return float64(t) / r.orDefault().perSecond }

// Ticks rounds seconds to the nearest tick, a half upwards.
func (r Resolution) Ticks(seconds float64) (Time, error) {
	// The conversion keeps the compiler from fusing the multiplication and the addition.
	ticks := float64(seconds*r.orDefault().perSecond) + 0.5
	if ticks >= 0 && ticks < 1<<63 {
		return Time(ticks), nil
	}
	return r.unusualTicks(seconds, ticks)
}

func (r Resolution) unusualTicks(seconds, ticks float64) (Time, error) {
	switch {
	case math.IsNaN(seconds):
		return 0, ErrNaN
	case math.IsInf(seconds, 0):
		return 0, ErrInfinite
	case math.Abs(ticks) >= 1<<63:
		return 0, r.overflow(fmt.Sprintf("%gs", seconds))
	}
	return Time(math.Floor(ticks)), nil
}

// Add returns the instant that is delay after t.
func (r Resolution) Add(t, delay Time) (Time, error) {
	if delay < 0 {
		return 0, fmt.Errorf("%w: the delay is %ss, and must not be negative", ErrPast, r.Format(delay))
	}
	if t+delay < t {
		return 0, r.overflow(fmt.Sprintf("%ss + %ss", r.Format(t), r.Format(delay)))
	}
	return t + delay, nil
}

func (r Resolution) overflow(what string) error {
	r = r.orDefault()
	return fmt.Errorf("%w: %s is beyond %.0fs, where ticks of 1e%ds end; choose a coarser simtime-resolution, such as %s",
		ErrOverflow, what, math.Floor(r.Seconds(Forever)), -r.digits, []string{"s", "ms", "us", "ns", "ps", "fs"}[max(0, r.digits-1)/3])
}

// Format returns t in seconds as an exact decimal, such as "1.4".
func (r Resolution) Format(t Time) string { return string(r.Append(nil, t)) }

// Append appends what Format returns.
func (r Resolution) Append(text []byte, t Time) []byte {
	ticks, unit := uint64(t), uint64(r.orDefault().perSecond)
	if t < 0 {
		text, ticks = append(text, '-'), -ticks
	}
	text = strconv.AppendUint(text, ticks/unit, 10)
	if ticks%unit == 0 {
		return text
	}
	// Adding one unit supplies the leading zeros, and its 1 gives way to the point.
	point := len(text)
	text = strconv.AppendUint(text, unit+ticks%unit, 10)
	text[point] = '.'
	for text[len(text)-1] == '0' {
		text = text[:len(text)-1]
	}
	return text
}
