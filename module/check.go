package module

import (
	"reflect"
	"runtime"
	"strings"
)

// CheckMessages makes the ownership checks strict for the messages that are made from now on.
// A deleted message is never reused, so that every later use of it fails, and changing a message
// that one does not own is reported. The run stays the same, but is slower.
func (s *Simulation) CheckMessages() { s.newMessageFlags, s.spareMessages = isChecked, nil }

// beforeChange is called by all that changes a message.
func (msg *Message) beforeChange() {
	if msg.flags&isChecked != 0 {
		msg.checkChange()
	}
}

func (msg *Message) checkChange() {
	if msg.deleted() || msg.IsScheduled() && !msg.IsSelf() {
		panic(ownershipProblem(nil, msg, "change"))
	}
	owner := msg.holder
	if owner == nil || msg.arrival == nil || owner != msg.arrival.owner {
		return // it is encapsulated, or did not come to its owner by a send
	}
	// Method calls and listeners run during another module's event, so that module need not be the one that acts.
	current := owner.sim.current
	if current == nil || current == &owner.Component || current.layout.class == nil || owner.layout.class == nil {
		return
	}
	sameType, sentIt := current.layout.class.goType == owner.layout.class.goType, current == &msg.sender.Component
	switch {
	case sameType && !sentIt, !sameType && (current.layout.warnedOfChange && !sentIt || inMethodOf(owner.layout.class.goType, current.layout.class.goType)):
	case sentIt && !sameType:
		panic(ownershipProblem(nil, msg, "change"))
	case !current.layout.warnedOfChange:
		current.layout.warnedOfChange = true
		current.Warnf("message %q is changed here, but belongs to %s; keep a Duplicate of what you send", msg.name, owner.Path())
	}
}

// inMethodOf reports whether the caller runs within a method of a module's Go type t, or
// of a struct that t holds by value. What the type other has as well does not count.
func inMethodOf(t, other reflect.Type) bool {
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if hasMethod(t, frame.Function) && !hasMethod(other, frame.Function) {
			return true
		}
	}
	return false
}

func hasMethod(t reflect.Type, function string) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	name, _, _ := strings.Cut(t.Name(), "[")
	// A function's name is like path.(*Queue).Pull, path.(*Line[...]).Add or path.(*Queue).Initialize.func1.
	if _, rest, _ := strings.Cut(function, ".(*"+name); strings.HasPrefix(rest, ")") || strings.HasPrefix(rest, "[") {
		return true
	}
	for field := range t.Fields() {
		if hasMethod(field.Type, function) {
			return true
		}
	}
	return false
}
