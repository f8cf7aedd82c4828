package observe

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/nedsim/nedsim/module"
)

// A Profile counts the events of each module type, and the time that they take, over all runs.
type Profile struct {
	mutex  sync.Mutex
	byName map[string]cost
}

type cost struct {
	events uint64
	time   time.Duration
}

// A typeTimer is the profile of one run. An event lasts until the next begins, so its
// time includes sending, recording and finding that next event.
type typeTimer struct {
	origin  time.Time
	costs   map[*module.Type]*cost
	current *cost
	since   time.Duration
}

// Follow measures a simulation, until stop is called.
func (p *Profile) Follow(sim *module.Simulation) (stop func()) {
	t := &typeTimer{origin: time.Now(), costs: map[*module.Type]*cost{}}
	sim.AddObserver(t.add)
	return func() {
		t.pause()
		p.merge(t)
	}
}

func (t *typeTimer) add(msg *module.Message) {
	t.pause()
	of := msg.Owner().Type()
	t.current = t.costs[of]
	if t.current == nil {
		t.current = &cost{}
		t.costs[of] = t.current
	}
	t.current.events++
}

func (t *typeTimer) pause() {
	now := time.Since(t.origin)
	if t.current != nil {
		t.current.time += now - t.since
	}
	t.current, t.since = nil, now
}

func (p *Profile) merge(t *typeTimer) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.byName == nil {
		p.byName = map[string]cost{}
	}
	for of, c := range t.costs {
		sum := p.byName[of.Name]
		p.byName[of.Name] = cost{sum.events + c.events, sum.time + c.time}
	}
}

// WriteTable prints the module types, the costliest first.
func (p *Profile) WriteTable(w io.Writer) {
	names := slices.SortedFunc(maps.Keys(p.byName), func(a, b string) int {
		return cmp.Or(cmp.Compare(p.byName[b].time, p.byName[a].time), cmp.Compare(a, b))
	})
	const heading = "module type"
	width, total := len(heading), time.Nanosecond
	for name, c := range p.byName {
		width, total = max(width, len(name)), total+c.time
	}
	fmt.Fprintf(w, "\n  %-*s  %12s  %9s  %6s  %9s\n", width, heading, "events", "seconds", "share", "ns/event")
	for _, name := range names {
		c := p.byName[name]
		fmt.Fprintf(w, "  %-*s  %12d  %9.3f  %5.1f%%  %9.0f\n", width, name, c.events, c.time.Seconds(),
			100*float64(c.time)/float64(total), float64(c.time)/float64(c.events))
	}
}
