package statistic

import (
	"errors"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/config"
)

// intervals are the times at which a vector is written, ends included.
type intervals []struct{ from, to kernel.Time }

func parseIntervals(e *config.Entry, resolution kernel.Resolution) (intervals, error) {
	const hint = "write intervals as in ..1s, 3.5s..5s, 9s.."
	items := splitList(e.Unquoted())
	list := make(intervals, len(items))
	for i, item := range items {
		from, to, ok := strings.Cut(item, "..")
		if !ok {
			return nil, e.Errorf("%q is no interval", item).WithHint(hint)
		}
		var err error
		if list[i].from, err = parseBound(e, from, 0, resolution); err != nil {
			return nil, err
		}
		if list[i].to, err = parseBound(e, to, kernel.Forever, resolution); err != nil {
			return nil, err
		}
		if list[i].from > list[i].to {
			return nil, e.Errorf("the interval %s ends before it starts", item).WithHint(hint)
		}
	}
	return list, nil
}

func parseBound(e *config.Entry, text string, open kernel.Time, resolution kernel.Resolution) (kernel.Time, error) {
	bound := *e
	bound.Text = strings.TrimSpace(text)
	if bound.Text == "" {
		return open, nil
	}
	if _, err := strconv.ParseFloat(bound.Text, 64); err == nil {
		bound.Text += "s"
	}
	seconds, err := bound.Seconds()
	if err != nil {
		return 0, err
	}
	t, err := resolution.Ticks(seconds)
	if errors.Is(err, kernel.ErrOverflow) || errors.Is(err, kernel.ErrInfinite) {
		return kernel.Forever, nil
	}
	return t, err
}

func (list intervals) restrict(write record.VectorWriter) record.VectorWriter {
	return func(event uint64, t kernel.Time, value float64) error {
		for _, interval := range list {
			if interval.from <= t && t <= interval.to {
				return write(event, t, value)
			}
		}
		return nil
	}
}
