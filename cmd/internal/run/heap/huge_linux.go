package heap

import (
	"math/bits"
	"runtime"
	"runtime/debug"
	"syscall"
)

// preferHugePages asks for 2 MiB pages under the memory that Go will hand out
// next. With small ones, a large model misses the TLB several times an event.
// Go has no setting for this, so a large block is allocated, advised without
// being touched, and freed for reuse.
func preferHugePages() {
	const size = 512 << 20
	if bits.UintSize < 64 {
		return
	}
	// Failing to allocate is fatal in Go, so first see that no limit is near.
	probe, err := syscall.Mmap(-1, 0, 4*size-1, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil || syscall.Munmap(probe) != nil {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
