package stack

import (
	"bytes"
	"reflect"
	"unsafe"
)

// A mapCopy stands for a map on the stack. Go never lets a key or an element
// point into a stack, so these are shared.
type mapCopy struct {
	depth         uintptr
	moved, before reflect.Value
}

func (m *mover) copyOfMap(t reflect.Type, depth uintptr) unsafe.Pointer {
	for _, c := range m.maps {
		if c.depth == depth {
			return c.moved.UnsafePointer()
		}
	}
	c := mapCopy{depth, reflect.MakeMap(t), reflect.MakeMap(t)}
	header := atDepth(depth)
	var entries reflect.MapIter // MapRange might put it on the heap
	for entries.Reset(view(t, hide(unsafe.Pointer(&header)))); entries.Next(); {
		key, element := entries.Key(), entries.Value()
		c.moved.SetMapIndex(key, element)
		c.before.SetMapIndex(key, element)
	}
	m.maps = append(m.maps, c)
	return c.moved.UnsafePointer()
}

// copyBack stores only the entries that have changed, since the caller may be
// in a loop over the map.
func (c mapCopy) copyBack() {
	header := atDepth(c.depth)
	original := view(c.moved.Type(), hide(unsafe.Pointer(&header)))
	for _, key := range append(c.before.MapKeys(), c.moved.MapKeys()...) {
		was, is := c.before.MapIndex(key), c.moved.MapIndex(key)
		if was.IsValid() != is.IsValid() || !bytes.Equal(bytesOf(was), bytesOf(is)) {
			original.SetMapIndex(key, is)
		}
	}
}

func bytesOf(v reflect.Value) []byte {
	if !v.IsValid() {
		return nil
	}
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return bytesAt(p.UnsafePointer(), v.Type().Size())
}
