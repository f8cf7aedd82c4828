package stack

import (
	"reflect"
	"unsafe"
)

const wordSize = unsafe.Sizeof(uintptr(0))

// A span is a row of values on the stack. Later bytes have a smaller depth.
type span struct {
	of    reflect.Type
	count int
	depth uintptr
}

func (s span) size() uintptr { return s.of.Size() * uintptr(s.count) }

func (s span) contains(part span) bool {
	return part.depth <= s.depth && s.depth-part.depth+part.size() <= s.size()
}

// allocate returns room on the heap for a copy of s.
func (s span) allocate() unsafe.Pointer {
	if s.count == 1 {
		return reflect.New(s.of).UnsafePointer()
	}
	return reflect.MakeSlice(reflect.SliceOf(s.of), s.count, s.count).UnsafePointer()
}

// eachField visits what is left when all structs and arrays are taken apart.
func (s span) eachField(visit func(t reflect.Type, offset uintptr)) {
	for offset := uintptr(0); offset < s.size(); offset += s.of.Size() {
		eachField(s.of, offset, visit)
	}
}

func eachField(t reflect.Type, offset uintptr, visit func(reflect.Type, uintptr)) {
	switch {
	case t.Size() == 0:
	case t.Kind() == reflect.Struct && t != valueType:
		for i := range t.NumField() {
			f := t.Field(i)
			eachField(f.Type, offset+f.Offset, visit)
		}
	case t.Kind() == reflect.Array:
		for i := range uintptr(t.Len()) {
			eachField(t.Elem(), offset+i*t.Elem().Size(), visit)
		}
	default:
		visit(t, offset)
	}
}

// A pointer is the word of a field that points into the stack.
type pointer struct {
	of     reflect.Type // nil if the field has no such word
	offset uintptr
	target span // without a type for a map, a function or an unsafe.Pointer
}

// pointerAt examines a field of type t.
func pointerAt(t reflect.Type, depth uintptr) pointer {
	p := pointer{of: t}
	switch t.Kind() {
	case reflect.Interface, reflect.Struct:
		p.offset = wordSize
	case reflect.Pointer, reflect.String, reflect.Slice, reflect.Map, reflect.Func, reflect.UnsafePointer:
	default:
		return pointer{}
	}
	p.target.depth = depthOf(*(*unsafe.Pointer)(atDepth(depth - p.offset)))
	if p.target.depth == 0 {
		return pointer{}
	}
	if p.offset != 0 {
		p.of = typeOfData(t, depth)
	}
	switch p.of.Kind() {
	case reflect.Pointer:
		p.target.of, p.target.count = p.of.Elem(), 1
	case reflect.String:
		p.target.of, p.target.count = reflect.TypeFor[byte](), view(t, atDepth(depth)).Len()
	case reflect.Slice:
		p.target.of, p.target.count = t.Elem(), view(t, atDepth(depth)).Cap()
	}
	return p
}

// A reflect.Value, which fmt prints like the value in it, is an interface followed by flags.
var valueType = reflect.TypeFor[reflect.Value]()

// valueHoldsAddress is the flag that reflect calls flagIndir.
const valueHoldsAddress = 1 << 7

// typeOfData returns the type of the second word of an interface or a reflect.Value.
func typeOfData(t reflect.Type, depth uintptr) reflect.Type {
	var dynamic reflect.Type
	var holdsAddress bool
	if t == valueType {
		dynamic = reflect.TypeOf(*(*any)(atDepth(depth)))
		holdsAddress = *(*uintptr)(atDepth(depth - 2*wordSize))&valueHoldsAddress != 0
	} else {
		dynamic = view(t, atDepth(depth)).Elem().Type()
		holdsAddress = !isOnePointer(dynamic)
	}
	if holdsAddress {
		return reflect.PointerTo(dynamic)
	}
	eachField(dynamic, 0, func(only reflect.Type, _ uintptr) { dynamic = only })
	return dynamic
}

// isOnePointer reports whether an interface holds a value of type t itself, and not its address.
func isOnePointer(t reflect.Type) bool {
	if t.Size() != wordSize {
		return false
	}
	zero := reflect.Zero(t).Interface()
	return (*[2]unsafe.Pointer)(unsafe.Pointer(&zero))[1] == nil
}

func view(t reflect.Type, p unsafe.Pointer) reflect.Value { return reflect.NewAt(t, p).Elem() }

func bytesAt(p unsafe.Pointer, size uintptr) []byte { return unsafe.Slice((*byte)(p), size) }
