package inspector

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

func isOurs(t reflect.Type) bool { return t.PkgPath() == reflect.TypeFor[module.Module]().PkgPath() }

// isGeneric reports whether t is an instance of one of package module's generic types.
func isGeneric(t reflect.Type, name string) bool {
	return isOurs(t) && strings.HasPrefix(t.Name(), name+"[")
}

// isBinding reports whether a field of this type is a handle, and no state.
func isBinding(t reflect.Type) bool {
	return t == reflect.TypeFor[*module.Gate]() || t == reflect.TypeFor[module.Port]() ||
		t == reflect.TypeFor[*module.Signal]() || isGeneric(t, "Volatile")
}

// embeddedModule returns the module that a struct is, or nil.
func embeddedModule(v reflect.Value) *module.Module {
	if v.Kind() != reflect.Struct || !v.CanAddr() {
		return nil
	}
	if v.Type() == reflect.TypeFor[module.Module]() {
		return (*module.Module)(v.Addr().UnsafePointer())
	}
	for i := range v.NumField() {
		if v.Type().Field(i).Anonymous {
			if m := embeddedModule(v.Field(i)); m != nil {
				return m
			}
		}
	}
	return nil
}

// simulatorType shows the simulator's own types as a model sees them. Following their fields would list the whole network.
func (r *reader) simulatorType(v reflect.Value, depth int) (value, bool) {
	switch t := v.Type(); {
	case t == reflect.TypeFor[*module.Message]() && (*module.Message)(v.UnsafePointer()).Owner() == nil:
		return value{Type: "message", Text: "(deleted or encapsulated)"}, true
	case t == reflect.TypeFor[*module.Message]():
		return r.message((*module.Message)(v.UnsafePointer()), depth), true
	case t == reflect.TypeFor[*module.Gate]() && (*module.Gate)(v.UnsafePointer()).Owner() != nil:
		return value{Text: (*module.Gate)(v.UnsafePointer()).Path()}, true
	case t == reflect.TypeFor[*module.Signal]():
		return value{Text: "signal " + (*module.Signal)(v.UnsafePointer()).Name()}, true
	case t == reflect.TypeFor[*module.Component]() && (*module.Component)(v.UnsafePointer()).Simulation() != nil:
		return value{Text: (*module.Component)(v.UnsafePointer()).Path()}, true
	case isGeneric(t, "Queue"):
		ring, head := v.FieldByName("ring"), int(v.FieldByName("head").Int())
		item := func(i int) reflect.Value { return ring.Index((head + i) % ring.Len()) }
		return r.list(int(v.FieldByName("count").Int()), item, depth), true
	case isGeneric(t, "Machine"):
		return value{Text: "in state " + r.read(v.FieldByName("name"), depth).Text}, true
	case isGeneric(t, "Volatile") || t == reflect.TypeFor[module.Simulation]() || strings.HasSuffix(t.PkgPath(), "/kernel/random"):
		return value{Text: t.String()}, true
	}
	if m := embeddedModule(v); m != nil && m.Simulation() != nil {
		return value{Text: m.Path()}, true
	}
	return value{}, false
}

// message describes a message that has not been deleted.
func (r *reader) message(msg *module.Message, depth int) value {
	row := value{Type: "message", Text: clip(msg.Name())}
	add := func(name, text string) { row.Children = append(row.Children, value{Name: name, Text: text}) }
	addTime := func(name string, t module.Time) { add(name, r.sim.Resolution().Format(t)+"s") }
	add("id", strconv.FormatUint(uint64(msg.ID()), 10))
	add("kind", strconv.Itoa(msg.Kind()))
	add("priority", strconv.Itoa(msg.Priority()))
	if msg.IsPacket() {
		add("bytes", strconv.FormatInt(msg.Bytes(), 10))
		add("damaged", strconv.FormatBool(msg.Damaged()))
	}
	addTime("created", msg.CreationTime())
	if msg.Timestamp() != 0 {
		addTime("timestamp", msg.Timestamp())
	}
	if sender := msg.Sender(); sender != nil {
		add("sender", sender.Path())
		addTime("sent", msg.SendingTime())
		if msg.IsScheduled() {
			addTime("arrives", msg.ArrivalTime())
		} else {
			addTime("arrived", msg.ArrivalTime())
		}
	}
	if gate := msg.ArrivalGate(); gate != nil {
		add("gate", gate.Path())
	}
	if owner := msg.Owner(); owner != nil && !msg.IsScheduled() {
		add("owner", owner.Path())
	}
	if payload := msg.Payload(); payload != nil {
		row.Children = append(row.Children, r.named("payload", reflect.ValueOf(payload), depth))
	}
	for name, tag := range msg.Tags() {
		row.Children = append(row.Children, r.named(name, reflect.ValueOf(tag), depth))
	}
	if inner := msg.Encapsulated(); inner != nil && depth < deepest {
		inside := r.message(inner, depth+1)
		inside.Name = "encapsulated"
		row.Children = append(row.Children, inside)
	}
	return row
}
