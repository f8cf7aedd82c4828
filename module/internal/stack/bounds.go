//go:build amd64 || arm64

package stack

import "unsafe"

// depthOf returns how far p lies below the top of this goroutine's stack, or 0 if
// it is not on it. The depth stays the same when the stack moves.
//
//go:noescape
func depthOf(p unsafe.Pointer) uintptr

// atDepth is the inverse of depthOf.
func atDepth(depth uintptr) unsafe.Pointer

// hide returns p. The compiler cannot see that, so it lets what p points to stay on the stack.
//
//go:noescape
func hide(p unsafe.Pointer) unsafe.Pointer

// goroutine returns a number that no other living goroutine has.
func goroutine() uintptr
