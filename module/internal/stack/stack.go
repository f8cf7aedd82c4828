// Package stack lets the arguments of a log line stay on the caller's stack.
//
// Go puts whatever may reach package fmt on the heap, and does so before the call,
// even if the line then turns out to be off. [OnHeap] hides that use from the
// compiler, and makes the move itself for the few lines that are printed.
//
// The one rule is that the heap must never hold a pointer into a stack, not even
// for a moment: stacks move, and only pointers within them are then corrected.
// So this package remembers a place on the stack by its depth, and copies values
// field by field, each pointer only once it is safe.
package stack

import (
	"bytes"
	"reflect"
	"runtime"
	"sync/atomic"
	"unsafe"
)

// OnHeap calls use with values that equal args and have no part on the stack. Parts
// that are on the heap already are shared. What use changes in the other parts is
// copied back when it returns.
//
// Two things cannot be copied, since their size is unknown. A closure on the stack is
// replaced by a function that calls it, and that panics on another goroutine or after
// use has returned. An unsafe.Pointer to something that no argument holds becomes nil.
func OnHeap(args []any, use func([]any)) {
	hidden := hide(unsafe.Pointer(&args))
	if depthOf(hidden) == 0 {
		use(*(*[]any)(hidden))
		return
	}
	m := &mover{}
	defer m.returned.Store(true)
	root := span{reflect.TypeFor[[]any](), 1, depthOf(hidden)}
	m.find(root)
	use(*(*[]any)(m.copyOf(root)))
	for _, b := range m.blocks {
		b.copyBack()
	}
	for _, c := range m.maps {
		c.copyBack()
	}
	runtime.KeepAlive(args)
}

// A mover holds the copies of one call of OnHeap.
type mover struct {
	blocks   []block
	maps     []mapCopy
	returned atomic.Bool
}

// A block is a span with its copy, once that is made.
type block struct {
	span
	moved  unsafe.Pointer
	before []byte // the copy as it was made
}

// find adds a block for s, and for all on the stack that can be reached from it.
func (m *mover) find(s span) {
	if s.size() == 0 || m.largestAround(s) != nil {
		return
	}
	m.blocks = append(m.blocks, block{span: s})
	s.eachField(func(t reflect.Type, offset uintptr) {
		p := pointerAt(t, s.depth-offset)
		if p.target.of != nil {
			m.find(p.target)
		}
	})
}

// largestAround returns the largest block that contains s, or nil. Only that one
// is copied, so that a pointer to a field still points into its struct.
func (m *mover) largestAround(s span) *block {
	var largest *block
	for i := range m.blocks {
		b := &m.blocks[i]
		if b.contains(s) && (largest == nil || b.size() > largest.size()) {
			largest = b
		}
	}
	return largest
}

// copyOf returns the address of the copy of s, or nil if s is in no block.
func (m *mover) copyOf(s span) unsafe.Pointer {
	if s.size() == 0 {
		return s.allocate()
	}
	b := m.largestAround(s)
	if b == nil {
		return nil
	}
	if b.moved == nil {
		b.moved = b.allocate()
		b.eachField(func(t reflect.Type, offset uintptr) { m.copyField(t, unsafe.Add(b.moved, offset), b.depth-offset) })
		b.before = bytes.Clone(bytesAt(b.moved, b.size()))
	}
	return unsafe.Add(b.moved, b.depth-s.depth)
}

func (m *mover) copyField(t reflect.Type, to unsafe.Pointer, depth uintptr) {
	p := pointerAt(t, depth)
	if p.of == nil {
		view(t, to).Set(view(t, atDepth(depth)))
		return
	}
	// The other words are lengths, flags or a type, which is never collected.
	for offset := uintptr(0); offset < t.Size(); offset += wordSize {
		if offset != p.offset {
			*(*uintptr)(unsafe.Add(to, offset)) = *(*uintptr)(atDepth(depth - offset))
		}
	}
	*(*unsafe.Pointer)(unsafe.Add(to, p.offset)) = m.replacement(p)
}

// replacement returns what stands for p in a copy.
func (m *mover) replacement(p pointer) unsafe.Pointer {
	switch p.of.Kind() {
	case reflect.Map:
		return m.copyOfMap(p.of, p.target.depth)
	case reflect.Func:
		return m.forward(p.of, p.target.depth)
	case reflect.UnsafePointer:
		return m.copyOf(span{reflect.TypeFor[byte](), 1, p.target.depth})
	default:
		return m.copyOf(p.target)
	}
}

// copyBack stores the fields that have changed in the copy. A changed pointer keeps
// pointing to the heap, since an original might not live as long as the field.
func (b block) copyBack() {
	if b.moved == nil || bytes.Equal(b.before, bytesAt(b.moved, b.size())) {
		return
	}
	b.eachField(func(t reflect.Type, offset uintptr) {
		field := unsafe.Add(b.moved, offset)
		if !bytes.HasPrefix(b.before[offset:], bytesAt(field, t.Size())) {
			view(t, atDepth(b.depth-offset)).Set(view(t, field))
		}
	})
}

// forward returns a function that calls a closure on the stack, for as long as that is safe.
func (m *mover) forward(t reflect.Type, depth uintptr) unsafe.Pointer {
	owner := goroutine()
	f := reflect.New(t)
	f.Elem().Set(reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		if m.returned.Load() || goroutine() != owner {
			panic("a function in an argument of a log line was called later or by another goroutine; format that argument with fmt.Sprint first")
		}
		closure := atDepth(depth)
		original := view(t, hide(unsafe.Pointer(&closure)))
		if t.IsVariadic() {
			return original.CallSlice(args)
		}
		return original.Call(args)
	}))
	return *(*unsafe.Pointer)(f.UnsafePointer())
}
