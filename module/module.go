package module

import (
	"iter"
	"strconv"
	"strings"
)

// A Module is a node of the network. Embed it by value, and add a HandleMessage method.
type Module struct {
	gates []gateSet // by declaration
	inner *inner    // nil without submodules
	Component
	handler Handler    // nil without a Go type, and once the module is deleted
	outputs *gateBlock // the start of its first output vector, if that began small
}

func (m *Module) module() *Module { return m }

// Modules yields m and all modules below it, each before its submodules.
func (m *Module) Modules() iter.Seq[*Module] {
	return func(yield func(*Module) bool) { m.walk(yield) }
}

func (m *Module) walk(yield func(*Module) bool) bool {
	if !yield(m) {
		return false
	}
	if m.inner == nil {
		return true
	}
	for sub := range m.Submodules() {
		if !sub.walk(yield) {
			return false
		}
	}
	return true
}

// Channels yields the channels of the connections inside m, but not inside its submodules.
func (m *Module) Channels() iter.Seq[*Component] {
	return func(yield func(*Component) bool) {
		if !m.yieldChannels(In, yield) || m.inner == nil {
			return
		}
		for sub := range m.Submodules() {
			if !sub.yieldChannels(Out, yield) {
				return
			}
		}
	}
}

func (m *Module) yieldChannels(side Direction, yield func(*Component) bool) bool {
	for i := range m.gates {
		for _, g := range m.gates[i][side] {
			if g.channel != nil && !yield(g.channel) {
				return false
			}
		}
	}
	return true
}

// Find returns the module at a path, or nil. A path that starts with "." or "^"
// is relative to m, and "^" is the parent: "^.server[2]" is a sibling. Any other
// path starts at the network, whose own name may be left out.
func (m *Module) Find(path string) *Module {
	at := m.sim.root
	first, rest, more := strings.Cut(path, ".")
	switch {
	case path == "":
		return nil
	case path == ".":
		return m
	case first == "":
		at = m
	case first == "^":
		at = m.parent
	case first != at.name:
		at = at.follow(first)
	}
	for more && at != nil {
		first, rest, more = strings.Cut(rest, ".")
		at = at.follow(first)
	}
	return at
}

func (m *Module) follow(step string) *Module {
	if step == "^" {
		return m.parent
	}
	name, index, ok := splitIndex(step)
	if !ok {
		return nil
	}
	return m.Submodule(name, index)
}

// splitIndex takes "a[2]" apart. Without an index it returns -1.
func splitIndex(text string) (name string, index int, ok bool) {
	open := strings.IndexByte(text, '[')
	if open < 0 {
		return text, -1, true
	}
	name = text[:open]
	digits, closed := strings.CutSuffix(text[open+1:], "]")
	index, err := strconv.Atoi(digits)
	return name, index, closed && err == nil && index >= 0
}
