package statistic

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// checkSignal refuses a signal that a simple module could never emit.
func (d *declaration) checkSignal(emitter *module.Type, t *term) error {
	if !d.checkSignals || emitter.Kind != module.SimpleKind || emitter.DeclaresSignal(t.signal) {
		return nil
	}
	err := d.errorf(t.at, "%s declares no signal %q", emitter.Name, t.signal).Suggest(t.signal, emitter.Signals())
	if err.Hint == "" {
		err.Hint = fmt.Sprintf("add @signal[%s]; to %s, or set ned-dialect = 5 for a model written for OMNeT++ 4 or 5", t.signal, emitter.Name)
	}
	return err
}

// warnOfMisspelling is checkSignal for a compound module. That may also hear channels
// and modules that are yet to be created, so only a near miss is worth a warning.
func (d *declaration) warnOfMisspelling(emitter *module.Component, signal string) {
	m := emitter.AsModule()
	if m == nil {
		return
	}
	var declared []string
	seen := map[*module.Type]bool{}
	for inside := range m.Modules() {
		t := inside.Type()
		if seen[t] {
			continue
		}
		if t.DeclaresSignal(signal) {
			return
		}
		seen[t], declared = true, append(declared, t.Signals()...)
	}
	if near := phrase.Nearest(signal, declared); near != "" {
		emitter.Warnf("@statistic[%s] of %s: no module in here declares the signal %q; did you mean %q? If not, add @signal[%[3]s];",
			d.name(), d.of.Name, signal, near)
	}
}

func (s step) String() string {
	if s.index < 0 {
		return s.name
	}
	return fmt.Sprintf("%s[%d]", s.name, s.index)
}

// subscribe calls listener for the values of a signal.
func (t target) subscribe(signal *term, listener module.Listener) error {
	if others, ok := t.demuxed[signal]; ok {
		t.demuxed[signal] = inTurn(others, listener)
		return nil
	}
	d := t.declaration
	emitter, err := d.emitter(t.component, signal)
	if err != nil {
		return err
	}
	if !signal.spellingChecked && d.checkSignals {
		signal.spellingChecked = true // one instance is enough, and there may be very many
		d.warnOfMisspelling(emitter, signal.signal)
	}
	if slices.Contains(signal.below, step{"parent", -1}) {
		t.component.AtFinish(emitter.Subscribe(signal.signal, listener)) // the emitter may outlive the component
	} else {
		emitter.Subscribe(signal.signal, listener)
	}
	return nil
}

// isNoNumber reports whether a signal's NaN stands for a string or some other value.
func isNoNumber(s *module.Signal) bool {
	value := reflect.ValueOf(s.Value())
	return value.IsValid() && !value.CanFloat()
}

// checkNumber is called for a NaN by what needs numbers.
func (d *declaration) checkNumber(s *module.Signal) {
	if isNoNumber(s) {
		s.Source().Fail("@statistic[%s] needs numbers, but the signal %s carries a %T; record its count, or make a number of it with a filter of your own",
			d.name(), s.Name(), s.Value())
	}
}

// checkLevel is called for a NaN, and for a value after which the one before would have held for a negative time.
func (d *declaration) checkLevel(s *module.Signal, held int64) {
	if held < 0 {
		d.failOrder(s, s.Time()-kernel.Time(held))
	}
	d.checkNumber(s)
}

func (d *declaration) failOrder(s *module.Signal, latest kernel.Time) {
	s.Source().Fail("@statistic[%s] got a value of %s for %v after one for %v; a vector or time average needs them in order, so check the times given to EmitAt",
		d.name(), s.Name(), s.Time(), latest)
}

// emitter returns the component on which a signal is listened to.
func (d *declaration) emitter(c *module.Component, t *term) (*module.Component, error) {
	if len(t.below) == 0 {
		return c, nil
	}
	for _, s := range t.below {
		next := s.from(c)
		if next == nil {
			return nil, d.errorf(t.at, "%s has no submodule %s", c.Path(), s).Suggest(s.String(), submoduleNames(c))
		}
		c = &next.Component
	}
	return c, d.checkSignal(c.Type(), t)
}

func (s step) from(c *module.Component) *module.Module {
	if s.name == "parent" {
		return c.Parent()
	}
	if m := c.AsModule(); m != nil {
		return m.Submodule(s.name, s.index)
	}
	return nil
}

func submoduleNames(c *module.Component) (names []string) {
	const enough = 1000
	if m := c.AsModule(); m != nil {
		for sub := range m.Submodules() {
			names = append(names, sub.FullName())
			if len(names) == enough {
				break
			}
		}
	}
	return names
}
