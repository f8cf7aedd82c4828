// Package pcap writes captures.
package pcap

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[recorder]("inet.common.packet.recorder.PcapRecorder")
}

type recorder struct{ module.Module }

func (r *recorder) Initialize() { r.Fail("captures are not available") }

func (r *recorder) HandleMessage(*module.Message) {}
