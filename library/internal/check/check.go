// Package check refuses parameter values that no component can work with.
package check

import (
	"slices"

	"github.com/nedsim/nedsim/module"
)

// NotNegative fails the run if one of the named parameters is below 0.
func NotNegative(m *module.Module, names ...string) {
	for _, name := range names {
		if p := m.Param(name); !(p.Float() >= 0) {
			m.Fail("%s is %v%s; set it to 0 or more", name, p.Value(), p.Decl().Unit)
		}
	}
}

// Positive fails the run unless the named parameters are above 0.
func Positive(m *module.Module, names ...string) {
	for _, name := range names {
		if p := m.Param(name); !(p.Float() > 0) {
			m.Fail("%s is %v%s; set it to more than 0", name, p.Value(), p.Decl().Unit)
		}
	}
}

// IsSet reports whether a volatile time has a value other than -1s, which stands for none.
func IsSet(m *module.Module, name string) bool {
	p := m.Param(name)
	return p.Formula() != nil || p.Float() != -1
}

// Duration returns t, a value of the named parameter, unless it is negative.
func Duration(m *module.Module, name string, t module.Time) module.Time {
	if t < 0 {
		negativeDuration(m, name, t)
	}
	return t
}

func negativeDuration(m *module.Module, name string, t module.Time) {
	m.Fail("%s gave the negative time %gs; use values that stay at or above 0s, such as gamma_mean_sd(mean, deviation) in place of normal",
		name, m.ToSeconds(t))
}

// Advances fails the run if the named interval is always 0, as a timer that repeats with it would stop the clock.
func Advances(m *module.Module, name string) {
	if p := m.Param(name); p.Formula() == nil && p.Time() == 0 && m.Simulation().Limits().Events == 0 {
		m.Fail("%s is always 0s, so time would never advance; make it longer", name)
	}
}

// Fixed fails the run if the parameter that has changed is one of those that are read only at the start.
func Fixed(m *module.Module, changed string, fixed ...string) {
	if slices.Contains(fixed, changed) {
		m.Fail("%s cannot change once the module has started; set it in the NED file or the configuration", changed)
	}
}

// Gates fails the run if a gate vector has no gates.
func Gates(m *module.Module, name string, size int) {
	if size == 0 {
		m.Fail("the gate vector %s is empty; connect at least one gate, as in %s.%[1]s++", name, m.FullName())
	}
}
