package module

import (
	"unsafe"

	"github.com/nedsim/nedsim/kernel/fes"
)

// choosePrefetching has the event set fetch ahead what is too large to stay in the
// cache. For less, that would only cost time. It never affects results.
func (s *Simulation) choosePrefetching() {
	switch {
	case len(s.moduleStatus) > 3000:
		s.clock.Queue().SetScouts(receiverState, receiverOutputs)
	case len(s.moduleStatus) > 1500 || s.heardSignals() > 1000:
		s.clock.Queue().SetScouts(receiverState)
	}
}

// heardSignals counts the signals with listeners, whose statistics crowd the modules out of the cache.
func (s *Simulation) heardSignals() (count int) {
	for _, m := range s.modules {
		if m == nil || m.extra == nil {
			continue
		}
		for _, signal := range m.extra.signals {
			if signal.Heard() {
				count++
			}
		}
	}
	return count
}

// receiverState names the receiver's busiest fields: the last of its Module, and
// the first of the user's struct, which follow.
func receiverState(e *fes.Event) (unsafe.Pointer, uintptr) {
	m := messageOf(e).holder
	if m == nil {
		return unsafe.Pointer(e), 0
	}
	return unsafe.Pointer(&m.id), 128
}

// receiverOutputs names the gates on which the receiver is likely to send.
func receiverOutputs(e *fes.Event) (unsafe.Pointer, uintptr) {
	m := messageOf(e).holder
	if m == nil || m.outputs == nil {
		return unsafe.Pointer(e), 0
	}
	return unsafe.Pointer(m.outputs), unsafe.Sizeof(*m.outputs)
}
