package arp

import (
	"strings"

	"github.com/nedsim/nedsim/library/inet/internal/meter"
)

type results struct {
	requests, replies            meter.Tally
	initiated, completed, failed meter.Tally
}

func (a *arp) note(t *meter.Tally, signal string) {
	a.Signal(signal).Emit(1)
	if a.Counting() {
		t.Packets++
	}
}

func (a *arp) KeptScalar(result string) (float64, bool) {
	switch name, mode, _ := strings.Cut(result, ":"); name {
	case "arpRequestSent":
		return a.requests.Result(mode)
	case "arpReplySent":
		return a.replies.Result(mode)
	case "arpResolutionInitiated":
		return a.initiated.Result(mode)
	case "arpResolutionCompleted":
		return a.completed.Result(mode)
	case "arpResolutionFailed":
		return a.failed.Result(mode)
	}
	return 0, false
}
