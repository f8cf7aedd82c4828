// Package progress draws one progress bar for all runs of a campaign.
package progress

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/nedsim/nedsim/module"
)

const (
	redrawEvery = 200 * time.Millisecond
	barWidth    = 12
	barSteps    = 1000
)

// A Bar is a progress bar. A nil *Bar shows nothing.
type Bar struct {
	terminal *os.File

	mutex   sync.Mutex
	bar     *progressbar.ProgressBar // nil while none is on the screen
	bounded bool                     // bar is no spinner
	longest int                      // of the descriptions so far
	started time.Time
	total   int
	ended   int
	events  uint64 // of the runs that have ended
	gauges  []*Gauge
	samples []sample // the last few seconds, for the rate
}

type sample struct {
	at     time.Time
	events uint64
}

// New returns a bar on w, or nil if w is not a terminal.
func New(w io.Writer) *Bar {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		return &Bar{terminal: file}
	}
	return nil
}

// Start draws the bar over a number of runs, until stop is called.
func (p *Bar) Start(total int) (stop func()) {
	if p == nil || total == 0 {
		return func() {}
	}
	p.started, p.total, p.ended, p.events = time.Now(), total, 0, 0
	p.samples = []sample{{at: p.started}}
	quit := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for {
			select {
			case <-quit:
				return
			case <-time.After(redrawEvery):
				p.Show(p.measure(time.Now()))
			}
		}
	})
	return func() {
		close(quit)
		drawing.Wait()
		p.Clear()
	}
}

// measure returns the share of the work that is done, negative if unknown, and a description.
func (p *Bar) measure(now time.Time) (share float64, text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	done, events, known := float64(p.ended), p.events, p.ended > 0
	for _, g := range p.gauges {
		done, events, known = done+max(g.share, 0), events+g.events, known || g.share >= 0
	}
	var parts []string
	if p.total > 1 {
		parts = append(parts, fmt.Sprintf("%d/%d runs", p.ended, p.total))
	}
	oldest := p.samples[0]
	p.samples = append(p.samples[max(0, len(p.samples)-10):], sample{now, events})
	parts = append(parts, withPrefix(float64(events-oldest.events)/now.Sub(oldest.at).Seconds())+" events/s")
	if len(p.gauges) > 0 {
		parts = append(parts, simulatedTime(p.gauges[0].seconds))
	}
	if !known {
		if slices.ContainsFunc(p.gauges, func(g *Gauge) bool { return g.events > 0 }) {
			parts = append(parts, "no limit: Ctrl-C ends")
		}
		return -1, strings.Join(parts, "  ")
	}
	share = done / float64(p.total)
	if share > 0 {
		parts = append(parts, timeLeft(now.Sub(p.started).Seconds()*(1-share)/share))
	}
	return share, strings.Join(parts, "  ")
}

func withPrefix(x float64) string {
	for _, prefix := range []string{"", "k", "M"} {
		if x < 999.5 {
			return fmt.Sprintf("%.3g%s", x, prefix)
		}
		x /= 1000
	}
	return fmt.Sprintf("%.3gG", x)
}

func simulatedTime(seconds float64) string {
	if seconds >= 1e5 {
		return fmt.Sprintf("t=%.0fs", seconds)
	}
	return fmt.Sprintf("t=%.5gs", seconds)
}

func timeLeft(seconds float64) string {
	const day = 24 * 60 * 60
	if seconds > 2*day {
		return fmt.Sprintf("%.0f days left", seconds/day)
	}
	return (time.Duration(seconds+0.999) * time.Second).String() + " left"
}

// Show draws the bar at a share of the work, or a spinner if that is negative.
func (p *Bar) Show(share float64, text string) {
	if p == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar == nil || p.bounded != (share >= 0) {
		p.clear()
		p.bounded = share >= 0
		steps := -1
		if p.bounded {
			steps = barSteps
		}
		p.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetWidth(barWidth),
			progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	// Padding covers a longer text before, and a line that wraps could not be erased.
	p.longest = max(p.longest, len(text))
	text = fmt.Sprintf("%-*.*s", min(p.longest, p.room()), p.room(), text)
	if p.bounded {
		_ = p.bar.Set(min(int(share*barSteps), barSteps-1)) // a full bar would stop drawing
	}
	p.bar.Describe(text)
}

func (p *Bar) columns() int {
	if columns, _, err := term.GetSize(int(p.terminal.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

// room is what the bar and its percentage leave of a line.
func (p *Bar) room() int { return max(0, p.columns()-barWidth-14) }

// Clear takes the bar off the screen.
func (p *Bar) Clear() { p.Aside(func() {}) }

// Aside lets write use the terminal. The bar comes back when it is next drawn.
func (p *Bar) Aside(write func()) {
	if p != nil {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.clear()
	}
	write()
}

func (p *Bar) clear() {
	if p.bar != nil {
		// The whole line, since the terminal may have echoed a Ctrl-C after the bar.
		fmt.Fprintf(p.terminal, "\r%*s\r", p.columns()-1, "")
		p.bar = nil
	}
}

// A Gauge is how far one run has come.
type Gauge struct {
	progress *Bar
	started  time.Time
	events   uint64
	seconds  float64
	share    float64 // negative if the run has no limit
}

// Add returns the gauge of a run that starts. It is nil if the bar is.
func (p *Bar) Add() *Gauge {
	if p == nil {
		return nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	g := &Gauge{progress: p, started: time.Now(), share: -1}
	p.gauges = append(p.gauges, g)
	return g
}

// Read looks at a simulation between its events, and goes by the limit that is nearest.
func (g *Gauge) Read(sim *module.Simulation) {
	g.progress.mutex.Lock()
	defer g.progress.mutex.Unlock()
	g.events, g.seconds = sim.Events(), sim.Resolution().Seconds(sim.Now())
	approach := func(used, limit float64) {
		if limit > 0 {
			g.share = max(g.share, min(used/limit, 1))
		}
	}
	limits, elapsed := sim.Limits(), time.Since(g.started).Seconds()
	if limits.Time != nil {
		approach(float64(sim.Now()), float64(*limits.Time))
	}
	approach(float64(g.events), float64(limits.Events))
	approach(elapsed, limits.CPU.Seconds())
	approach(elapsed, limits.Real.Seconds())
}

// End counts the run as done.
func (g *Gauge) End() {
	if g == nil {
		return
	}
	p := g.progress
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.ended++
	p.events += g.events
	p.gauges = slices.DeleteFunc(p.gauges, func(other *Gauge) bool { return other == g })
}
