package module

import (
	"reflect"
	"unsafe"
)

// Duplicate returns a copy that m owns, with its tags and a copy of any message inside.
//
// The payload, like the value of a tag, is assigned to the copy, so what it points to is
// shared. To prevent that, give its type a method Duplicate that returns a value of the
// same type, declared as that type or, which is faster, as any. If the method comes from an
// embedded struct, the outer struct is copied, and the method makes the embedded part.
func (m *Module) Duplicate(msg *Message) *Message {
	if msg == nil || msg.deleted() {
		m.failOwnership(msg, "duplicate")
	}
	dup := m.NewMessage(msg.name)
	dup.event.Kind, dup.priority = msg.event.Kind, msg.priority
	dup.flags |= msg.flags &^ isEncapsulated
	dup.created, dup.stamp, dup.bits, dup.payload = msg.created, msg.stamp, msg.bits, m.duplicateValue(msg.payload)
	if msg.flags&hasTiming != 0 {
		dup.extension().timing = msg.more.timing
	}
	for _, v := range msg.tags() {
		v.tag.copy(v.at, dup)
	}
	if msg.inner() != nil {
		inner := m.Duplicate(msg.inner())
		inner.holder = nil
		inner.flags |= isEncapsulated
		dup.extension().inner = inner
	}
	return dup
}

// A duplicator makes the copy of a payload of one type.
type duplicator func(m *Module, original any) any

func (m *Module) duplicateValue(value any) any {
	if value == nil {
		return nil
	}
	s, t := m.sim, reflect.TypeOf(value)
	if t != s.lastDuplicated {
		if s.duplicators[t] == nil {
			s.duplicators[t] = m.duplicatorFor(t)
		}
		s.lastDuplicated, s.lastDuplicator = t, s.duplicators[t]
	}
	return s.lastDuplicator(m, value)
}

// duplicateMethod finds the method of a type, or of a pointer to it.
func duplicateMethod(t reflect.Type) (reflect.Method, bool) {
	if t.Kind() != reflect.Pointer {
		t = reflect.PointerTo(t)
	}
	return t.MethodByName("Duplicate")
}

func (m *Module) duplicatorFor(t reflect.Type) duplicator {
	share := func(_ *Module, original any) any { return original }
	method, found := duplicateMethod(t)
	if !found {
		return share
	}
	if method.Type.NumIn() != 1 || method.Type.NumOut() != 1 || !couldBeCopy(method.Type.Out(0), t) {
		m.Warnf("Duplicate cannot use the method of that name of %v, so the copy shares the value; declare it as Duplicate() %[1]v, or rename it", t)
		return share
	}
	return func(m *Module, original any) any {
		value := reflect.ValueOf(original)
		if t.Kind() == reflect.Pointer && value.IsNil() {
			return original
		}
		var result any
		if quick, ok := original.(interface{ Duplicate() any }); ok {
			result = quick.Duplicate()
		} else {
			result = method.Func.Call([]reflect.Value{pointerTo(value)})[0].Interface()
		}
		if reflect.TypeOf(result) == t {
			return result
		}
		whole := reflect.New(t).Elem()
		whole.Set(value)
		if result == nil || !insertCopy(whole, reflect.ValueOf(result)) {
			m.Fail("the method Duplicate of %v returned a %T; it must return a value of the same type", t, result)
		}
		return whole.Interface()
	}
}

// couldBeCopy reports whether a result of some type can be the copy of a t, or of a struct that t embeds.
func couldBeCopy(result, t reflect.Type) bool {
	if result.Kind() == reflect.Interface || pointee(result) == pointee(t) {
		return true
	}
	field, ok := embeddedDuplicator(pointee(t))
	return ok && couldBeCopy(result, field.Type)
}

// insertCopy puts a copy in the place of a variable, or of the embedded field that it is the copy of.
// On the way it copies the structs that pointers lead to. It reports whether it found the place.
func insertCopy(variable, duplicate reflect.Value) bool {
	t := variable.Type()
	switch {
	case duplicate.Type().AssignableTo(t):
		variable.Set(duplicate)
		return true
	case duplicate.Type() == reflect.PointerTo(t) && !duplicate.IsNil():
		variable.Set(duplicate.Elem())
		return true
	case t.Kind() == reflect.Pointer && !variable.IsNil():
		variable.Set(pointerToCopy(variable.Elem()))
		return insertCopy(variable.Elem(), duplicate)
	}
	field, ok := embeddedDuplicator(t)
	// NewAt reaches an unexported field too.
	return ok && insertCopy(reflect.NewAt(field.Type, unsafe.Add(variable.Addr().UnsafePointer(), field.Offset)).Elem(), duplicate)
}

// embeddedDuplicator returns the embedded field from which a struct can have its method Duplicate.
func embeddedDuplicator(t reflect.Type) (reflect.StructField, bool) {
	if t.Kind() == reflect.Struct {
		for field := range t.Fields() {
			_, direct := field.Type.MethodByName("Duplicate")
			_, throughPointer := duplicateMethod(field.Type)
			if field.Anonymous && pointee(field.Type) != t && (direct || throughPointer) {
				return field, true
			}
		}
	}
	return reflect.StructField{}, false
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

func pointerTo(value reflect.Value) reflect.Value {
	if value.Kind() == reflect.Pointer {
		return value
	}
	return pointerToCopy(value)
}

func pointerToCopy(value reflect.Value) reflect.Value {
	pointer := reflect.New(value.Type())
	pointer.Elem().Set(value)
	return pointer
}
