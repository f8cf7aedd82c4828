package statistic

import (
	"fmt"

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
		if t := inside.Type(); !seen[t] {
			if seen[t] = true; t.DeclaresSignal(signal) {
				return
			}
			declared = append(declared, t.Signals()...)
		}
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
			if names = append(names, sub.FullName()); len(names) == enough {
				break
			}
		}
	}
	return names
}
