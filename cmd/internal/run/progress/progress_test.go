package progress

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestProgressLine(t *testing.T) {
	start := time.Unix(0, 0)
	p := &Bar{started: start, samples: []sample{{at: start}}, total: 4, ended: 1, events: 20e6}
	p.gauges = []*Gauge{{events: 5e6, seconds: 250, share: 0.25}}
	share, text := p.measure(start.Add(50 * time.Second))
	assert.Equal(t, 1.25/4, share)
	assert.Equal(t, "1/4 runs  500k events/s  t=250s  1m50s left", text)

	p = &Bar{started: start, samples: []sample{{at: start}}, total: 1, gauges: []*Gauge{{events: 25e6, seconds: 1.4, share: -1}}}
	share, text = p.measure(start.Add(2 * time.Second))
	assert.Negative(t, share)
	assert.Equal(t, "12.5M events/s  t=1.4s  no limit: Ctrl-C ends", text)
}

func TestOnlyATerminalGetsABar(t *testing.T) { assert.Nil(t, New(new(strings.Builder))) }
