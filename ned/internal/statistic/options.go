package statistic

import (
	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// options are a run's per-object recording options. Their values are all read
// at the start, so that a mistake does not surface after a long run.
type options struct {
	statistics, scalars, bins           toggle
	vectors, eventNumbers, emptyVectors toggle
	params, paramScalars                toggle
	modes, intervalKeys                 *config.Group
	intervals                           map[*config.Entry]intervals
}

// A toggle is an option that is true or false.
type toggle struct {
	keys     *config.Group
	values   map[*config.Entry]toggleValue
	fallback bool
}

type toggleValue struct {
	on   bool
	rank int // in search order
}

func readOptions(run *config.Run, resolution kernel.Resolution) (*options, error) {
	o := &options{
		modes:        run.ObjectOption("result-recording-modes"),
		intervalKeys: run.ObjectOption("vector-recording-intervals"),
		intervals:    map[*config.Entry]intervals{},
	}
	toggles := map[string]*toggle{
		"statistic-recording": &o.statistics, "scalar-recording": &o.scalars, "bin-recording": &o.bins,
		"vector-recording": &o.vectors, "vector-record-eventnumbers": &o.eventNumbers, "vector-record-empty": &o.emptyVectors,
		"param-recording": &o.params, "param-record-as-scalar": &o.paramScalars,
	}
	for name, t := range toggles {
		*t = toggle{run.ObjectOption(name), map[*config.Entry]toggleValue{}, t != &o.paramScalars}
	}
	var problems source.List
	for rank, e := range run.Entries() {
		var err error
		if t := toggles[e.LastName()]; t != nil {
			value := toggleValue{t.fallback, rank}
			if e.Text != "" {
				value.on, err = e.Bool()
			}
			t.values[e] = value
		} else if e.LastName() == "vector-recording-intervals" {
			o.intervals[e], err = parseIntervals(e, resolution)
		}
		problems.Add(err)
	}
	return o, problems.Err()
}

func (t toggle) valueOf(e *config.Entry) bool {
	if e == nil {
		return t.fallback
	}
	return t.values[e].on
}

// isOn goes by the first key that matches any of the module's results named.
func (t toggle) isOn(module string, names ...string) bool {
	first := t.keys.All()
	if t.keys == nil || first != nil {
		return t.valueOf(first)
	}
	for _, name := range names {
		if e := t.keys.First(module + "." + name); e != nil && (first == nil || t.values[e].rank < t.values[first].rank) {
			first = e
		}
	}
	return t.valueOf(first)
}

// alwaysOff reports whether the toggle is off whatever the path.
func (t toggle) alwaysOff() bool {
	return (t.keys == nil || t.keys.All() != nil) && !t.valueOf(t.keys.All())
}

// named narrows the toggle to what has the given name.
func (t toggle) named(name string) toggle {
	t.keys = t.keys.Named(name)
	return t
}

// isOnFor is isOn for a toggle that was narrowed to name.
func (t toggle) isOnFor(o *owner, name string) bool { return t.valueOf(winner(t.keys, o, name)) }

// winner returns the entry that applies to the owner's item of the given name,
// to which keys have been narrowed. It builds a path only if that can matter.
func winner(keys *config.Group, o *owner, name string) *config.Entry {
	if keys == nil {
		return nil
	}
	if e := keys.All(); e != nil {
		return e
	}
	return keys.First(o.path() + "." + name)
}

func (o *options) intervalsOf(module, name string) intervals {
	if o.intervalKeys == nil {
		return nil
	}
	return o.intervals[o.intervalKeys.First(module+"."+name)]
}
