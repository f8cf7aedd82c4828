package module

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"unique"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// A Signal carries values from a component to whoever listens, there or on a
// module above it. @statistic is such a listener.
type Signal struct {
	// It is small, since a large network has more signals than fit in the processor's cache.
	hear   Listener // all listeners as one; nil without any
	source *Component
	extra  *emission // made when first needed
	name   unique.Handle[string]
}

// An emission is what is being emitted besides a number.
type emission struct {
	lag            Time // how long before the present the value applies
	message        *Message
	value, details any
}

func (s *Signal) emission() *emission {
	if s.extra == nil {
		s.extra = new(emission)
	}
	return s.extra
}

// A Listener is called for each value of a signal. It gets 1 for a message, and
// NaN for any other value that is no number; see [Signal.Message] and [Signal.Value].
type Listener func(s *Signal, value float64)

// Name returns the signal's name.
func (s *Signal) Name() string {
	if s.name == (unique.Handle[string]{}) {
		return ""
	}
	return s.name.Value()
}

// Source returns the component that emits the signal.
func (s *Signal) Source() *Component { return s.source }

// Heard reports whether anyone listens, for values that are costly to work out.
func (s *Signal) Heard() bool { return s.hear != nil }

// Emit passes a value to the listeners.
func (s *Signal) Emit(value float64) {
	if s.hear != nil {
		s.hear(s, value)
	}
}

// EmitInt emits a count.
func (s *Signal) EmitInt(value int) {
	if s.hear != nil {
		s.hear(s, float64(value))
	}
}

// EmitBool emits 1 for true and 0 for false.
func (s *Signal) EmitBool(value bool) {
	if value {
		s.Emit(1)
	} else {
		s.Emit(0)
	}
}

// EmitTime emits a time in seconds.
func (s *Signal) EmitTime(value Time) {
	if s.hear != nil {
		s.hear(s, s.source.sim.settings.Resolution.Seconds(value))
	}
}

// EmitAt emits a value that applies from another time than the present, such as
// the start of a reception that is only now complete. Vectors and time averages
// need their values in the order of these times.
func (s *Signal) EmitAt(t Time, value float64) {
	if t < 0 {
		s.source.Fail("cannot emit %s at %v, which is before the start of the run", s.Name(), t)
	}
	if s.hear != nil {
		e := s.emission()
		outer := e.lag
		e.lag = s.source.Now() - t
		s.hear(s, value)
		e.lag = outer
	}
}

// EmitMessage emits the value 1, and lets listeners look at a message.
func (s *Signal) EmitMessage(msg *Message) {
	if s.hear != nil {
		s.emitMessage(msg)
	}
}

func (s *Signal) emitMessage(msg *Message) {
	e := s.emission()
	outer := e.message
	e.message = msg
	s.hear(s, 1)
	e.message = outer
}

// EmitValue emits any value, such as a string or a struct. A number, a bool, a
// Time or a *Message is emitted as by its own method. A statistic can count other
// values, but needs a filter to make numbers of them.
//
// details may be nil. It says what the value is about, such as a flow or a peer.
// The filter demux records each of those apart.
func (s *Signal) EmitValue(value, details any) {
	if s.hear == nil {
		return
	}
	e := s.emission()
	outer := *e
	*e = emission{value: value, details: details}
	e.message, _ = value.(*Message)
	s.hear(s, s.numberOf(value))
	*e = outer
}

func (s *Signal) numberOf(value any) float64 {
	switch value := value.(type) {
	case *Message:
		return 1
	case Time:
		return s.source.ToSeconds(value)
	}
	switch v := reflect.ValueOf(value); {
	case v.CanFloat():
		return v.Float()
	case v.CanInt():
		return float64(v.Int())
	case v.CanUint():
		return float64(v.Uint())
	case v.Kind() != reflect.Bool:
		return math.NaN()
	case v.Bool():
		return 1
	}
	return 0
}

// Time returns the time of the value being emitted: the present, or what was given to EmitAt.
func (s *Signal) Time() Time {
	if s.extra == nil {
		return s.source.Now()
	}
	return s.source.Now() - s.extra.lag
}

// Message returns the message that is being emitted, or nil. A listener must not keep it.
func (s *Signal) Message() *Message {
	if s.extra == nil {
		return nil
	}
	return s.extra.message
}

// Value returns the value that is being emitted by EmitValue, or nil.
func (s *Signal) Value() any {
	if s.extra == nil {
		return nil
	}
	return s.extra.value
}

// Details returns the details that are being emitted by EmitValue, or nil.
func (s *Signal) Details() any {
	if s.extra == nil {
		return nil
	}
	return s.extra.details
}

// Signal returns the component's signal with a name. The run fails if the NED type does not declare it.
func (c *Component) Signal(name string) *Signal {
	if s := c.existingSignal(name); s != nil {
		return s
	}
	if err := c.sim.checkSignal(c.Type(), name); err != nil {
		c.Fail("%w", err)
	}
	return c.signal(name)
}

func (c *Component) existingSignal(name string) *Signal {
	if c.extra != nil {
		for _, s := range c.extra.signals {
			if s.Name() == name {
				return s
			}
		}
	}
	return nil
}

func (c *Component) signal(name string) *Signal {
	s := c.existingSignal(name)
	if s == nil {
		c.sim.anySignals = true
		s = &Signal{source: c, name: unique.Make(name)}
		s.gather()
		c.extras().signals = append(c.extras().signals, s)
	}
	return s
}

func (s *Simulation) checkSignal(t *Type, name string) error {
	if s.settings.UndeclaredSignals || t.Kind == ChannelKind || t.DeclaresSignal(name) {
		return nil
	}
	return t.lacks("@signal", name, t.Signals())
}

// Signals returns the names in the type's @signal properties. Some may be patterns, such as sent-* or sent{0..9}.
func (t *Type) Signals() (names []string) {
	for _, p := range t.Properties {
		if p.Name == "signal" {
			names = append(names, p.Index)
		}
	}
	return names
}

// DeclaresSignal reports whether one of the type's @signal properties matches a name.
func (t *Type) DeclaresSignal(name string) bool {
	return slices.ContainsFunc(t.Properties, func(p Property) bool {
		if p.Name != "signal" || !strings.ContainsAny(p.Index, "*?{") {
			return p.Name == "signal" && p.Index == name
		}
		// A signal's name is no path, so a dot does not stop a star.
		declared, err := pattern.Compile(strings.ReplaceAll(p.Index, "*", "**"))
		return err == nil && declared.Match(name)
	})
}
