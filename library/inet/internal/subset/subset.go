// Package subset keeps a model within the part of INET that this library implements, and says so when it is not.
package subset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// Check fails the run if a parameter marked @only(a, b) has another value.
// The mark is for a setting of INET that would change results and is not implemented.
func Check(m *module.Module) {
	params := m.Type().Params
	for i := range params {
		only, marked := params[i].Properties.Find("only", "")
		if !marked {
			continue
		}
		allowed := only.Values("")
		if len(allowed) == 0 {
			allowed = []string{""}
		}
		if value := spell(m.Param(params[i].Name).Value()); !slices.Contains(allowed, value) {
			Refuse(m, params[i].Name, allowed...)
		}
	}
}

func spell(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case bool:
		return strconv.FormatBool(v)
	}
	return fmt.Sprint(value)
}

// Refuse fails the run because of a parameter's value, and names the values that work.
func Refuse(m *module.Module, name string, allowed ...string) {
	param := m.Param(name)
	values := append([]string{spell(param.Value())}, allowed...)
	for i, value := range values {
		if values[i] += param.Decl().Unit; param.Decl().Type == module.StringParam {
			values[i] = strconv.Quote(value)
		}
	}
	FailParam(m, name, "%s is outside nedsim's subset of INET (see docs/inet.md); set it to %s", values[0], strings.Join(values[1:], " or "))
}

// FailParam fails the run because of a parameter, and says where that was set.
func FailParam(m *module.Module, name, format string, args ...any) {
	m.Fail("parameter %s: %w", WithPlace(m, name), fmt.Errorf(format, args...))
}

// WithPlace returns the name of a parameter, followed by where it was set.
func WithPlace(m *module.Module, name string) string {
	if place := m.Param(name).Place(); place != "" {
		return name + ", set at " + place
	}
	return name
}

// told holds the subjects that a simulation has warned of.
type told struct{ subjects map[string]bool }

// FirstWarning reports whether a simulation is yet to warn of a subject, as hundreds of nodes may share one mistake.
func FirstWarning(sim *module.Simulation, subject string) bool {
	t := module.Shared[told](sim)
	if t.subjects[subject] {
		return false
	}
	if t.subjects == nil {
		t.subjects = map[string]bool{}
	}
	t.subjects[subject] = true
	return true
}

// InRange returns a value of the named parameter, unless it is out of range.
func InRange(m *module.Module, name string, value, least, most int) int {
	if value < least || value > most {
		FailParam(m, name, "%d is out of range; it must be from %d to %d", value, least, most)
	}
	return value
}

// StartBeforeStop checks an application's startTime against its stopTime, which is negative for never.
func StartBeforeStop(m *module.Module) {
	start, stop := m.Param("startTime").Float(), m.Param("stopTime").Float()
	if stop >= 0 && stop < start {
		FailParam(m, "stopTime", "%gs is before the startTime, %gs; make it later, or -1s for never", stop, start)
	}
}
