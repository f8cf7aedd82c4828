// Package stack lets the arguments of a log line stay on the caller's stack.
//
// Go puts whatever may reach package fmt on the heap, and does so before the call,
// even if the line then turns out to be off. [OnHeap] hides that use from the
// compiler, and makes the move itself for the few lines that are printed.
//
// The one rule is that the heap must never hold a pointer into a stack, not even
// for a moment: stacks move, and only pointers within them are then corrected.
// So values are copied piece by piece, and each pointer only once it is safe.
package stack

import (
	"reflect"
	"runtime"
	"unsafe"
)

// OnHeap calls use with values that equal args and have no part on the stack. Parts
// that are on the heap already are shared. use must not keep a function among them.
func OnHeap(args []any, use func([]any)) {
	moved := make([]any, len(args))
	m := mover{}
	m.moveEach(reflect.TypeFor[any](), len(args), unsafe.Pointer(unsafe.SliceData(moved)), hide(unsafe.Pointer(unsafe.SliceData(args))))
	use(moved)
	runtime.KeepAlive(args)
}

// A mover remembers the copies of what pointers point to, since they may form a cycle.
type mover map[original]unsafe.Pointer

type original struct {
	of    reflect.Type
	depth uintptr
}

func view(t reflect.Type, p unsafe.Pointer) reflect.Value { return reflect.NewAt(t, p).Elem() }

// move copies a value of type t to the heap at to.
func (m mover) move(t reflect.Type, to, from unsafe.Pointer) {
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			if f := t.Field(i); f.Type.Size() > 0 {
				m.move(f.Type, unsafe.Add(to, f.Offset), unsafe.Add(from, f.Offset))
			}
		}
	case reflect.Array:
		m.moveEach(t.Elem(), t.Len(), to, from)
	case reflect.Interface:
		m.moveInterface(t, to, from)
	case reflect.Pointer, reflect.String, reflect.Slice, reflect.Map, reflect.Func, reflect.UnsafePointer:
		// Each of these starts with its one pointer.
		if depthOf(*(*unsafe.Pointer)(from)) != 0 {
			m.moveTarget(t, to, from)
			return
		}
		fallthrough
	default:
		view(t, to).Set(view(t, from))
	}
}

func (m mover) moveEach(t reflect.Type, count int, to, from unsafe.Pointer) {
	for at := uintptr(0); at < uintptr(count)*t.Size(); at += t.Size() {
		m.move(t, unsafe.Add(to, at), unsafe.Add(from, at))
	}
}

func (m mover) moveInterface(t reflect.Type, to, from unsafe.Pointer) {
	data := &(*[2]unsafe.Pointer)(from)[1]
	if depthOf(*data) == 0 {
		view(t, to).Set(view(t, from))
		return
	}
	dynamic := view(t, from).Elem().Type()
	value := reflect.New(dynamic)
	if isOnePointer(dynamic) {
		m.move(dynamic, value.UnsafePointer(), unsafe.Pointer(data))
	} else {
		m.move(dynamic, value.UnsafePointer(), *data)
	}
	view(t, to).Set(value.Elem())
}

// isOnePointer reports whether an interface holds a value of type t itself, and not its address.
func isOnePointer(t reflect.Type) bool {
	zero := reflect.Zero(t).Interface()
	return (*[2]unsafe.Pointer)(unsafe.Pointer(&zero))[1] == nil
}

// moveTarget copies a value that points into the stack, together with what it points to.
// An unsafe.Pointer stays nil, since the size of its target is unknown.
func (m mover) moveTarget(t reflect.Type, to, from unsafe.Pointer) {
	target := *(*unsafe.Pointer)(from)
	switch t.Kind() {
	case reflect.String:
		*(*string)(to) = string(unsafe.Slice((*byte)(target), len(*(*string)(from))))
	case reflect.Pointer:
		m.moveOnce(t.Elem(), (*unsafe.Pointer)(to), target)
	case reflect.Slice:
		count := view(t, from).Len()
		view(t, to).Set(reflect.MakeSlice(t, count, count))
		m.moveEach(t.Elem(), count, *(*unsafe.Pointer)(to), target)
	case reflect.Map:
		// Go never lets a key or an element point into a stack.
		clone := reflect.MakeMap(t)
		var entries reflect.MapIter
		for entries.Reset(view(t, from)); entries.Next(); {
			clone.SetMapIndex(entries.Key(), entries.Value())
		}
		view(t, to).Set(clone)
	case reflect.Func:
		view(t, to).Set(forward(t, depthOf(target)))
	}
}

func (m mover) moveOnce(t reflect.Type, to *unsafe.Pointer, target unsafe.Pointer) {
	key := original{t, depthOf(target)}
	*to = m[key]
	if *to == nil {
		*to = reflect.New(t).UnsafePointer()
		m[key] = *to
		m.move(t, *to, target)
	}
}

// forward returns a function that calls a closure on the stack. A closure's size is unknown, so it cannot be copied.
func forward(t reflect.Type, depth uintptr) reflect.Value {
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		closure := atDepth(depth)
		f := view(t, hide(unsafe.Pointer(&closure)))
		if t.IsVariadic() {
			return f.CallSlice(args)
		}
		return f.Call(args)
	})
}
