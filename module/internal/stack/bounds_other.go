//go:build !amd64 && !arm64

package stack

import "unsafe"

// Here the compiler sees through hide, and so puts all arguments on the heap itself.

func hide(p unsafe.Pointer) unsafe.Pointer { return p }

func depthOf(unsafe.Pointer) uintptr { return 0 }

func atDepth(uintptr) unsafe.Pointer { return nil }

func goroutine() uintptr { return 0 }
