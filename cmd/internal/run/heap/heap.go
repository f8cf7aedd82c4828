// Package heap tunes the Go heap of a process that runs simulations.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it takes no memory. The collector counts it all
// the same, and so runs rarely while the real heap is small.
var ballast []byte

// Tune prepares the heap for a network that is built once and then read at random.
// It does nothing if the user has set GOGC or GOMEMLIMIT.
func Tune() {
	if ballast != nil || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	ballast = make([]byte, 32<<20)
	preferHugePages()
	collectOnceEarly()
}

// collectOnceEarly brings the first collection forward to about 10 MiB, so that a run reuses the memory that loading is done with.
func collectOnceEarly() {
	usual := debug.SetGCPercent(35)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
