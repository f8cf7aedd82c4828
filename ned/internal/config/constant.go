package config

import (
	"errors"
	"math"
	"strconv"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/ned/internal/source"
)

var errNotFinite = errors.New("it is not a finite number")

// Bool returns the value of an option that is true or false.
func (e *Entry) Bool() (bool, error) {
	switch e.Unquoted() {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	value, err := evalBool(e.Text)
	if err != nil {
		return false, e.Errorf("%q is neither true nor false", e.Text)
	}
	return value, nil
}

// Int evaluates an option that is a whole number from low to high.
func (e *Entry) Int(low, high int64) (int64, error) {
	n, err := strconv.ParseInt(e.Text, 10, 64)
	if err != nil {
		x, err := evalNumber(e.Text)
		if err != nil {
			return 0, e.Errorf("%s", messageOf(err))
		}
		if x != math.Trunc(x) || math.Abs(x) >= 1<<63 {
			return 0, e.Errorf("%s is not a whole number that fits in 64 bits", e.Text)
		}
		n = int64(x)
	}
	switch {
	case n < low:
		return 0, e.Errorf("%s is too small: the least is %d", e.Text, low)
	case n > high:
		return 0, e.Errorf("%s is too large: the most is %d", e.Text, high)
	}
	return n, nil
}

// Seconds evaluates an option that is a time, not negative.
func (e *Entry) Seconds() (float64, error) {
	seconds, err := e.signedSeconds()
	if seconds < 0 {
		return 0, e.Errorf("%s is not a time from 0s on", e.Text)
	}
	return seconds, err
}

// Ticks is Seconds in the ticks of a resolution.
func (e *Entry) Ticks(resolution kernel.Resolution) (kernel.Time, error) {
	seconds, err := e.Seconds()
	if err != nil {
		return 0, err
	}
	ticks, err := resolution.Ticks(seconds)
	if err != nil {
		return 0, e.Errorf("%v", err)
	}
	return ticks, nil
}

func (e *Entry) signedSeconds() (float64, error) {
	seconds, err := evalSeconds(e.Text)
	if err != nil {
		problem := e.Errorf("%s", messageOf(err))
		if _, err := evalSeconds(e.Text + "s"); err == nil {
			problem.Hint = "add a unit of time, as in " + e.Text + "s"
		}
		return 0, problem
	}
	if math.IsNaN(seconds) {
		return 0, e.Errorf("%s is not a time", e.Text)
	}
	return seconds, nil
}

// messageOf returns an error's text without its place.
func messageOf(err error) string {
	if problem, ok := errors.AsType[*source.Error](err); ok {
		return problem.Message
	}
	return err.Error()
}
