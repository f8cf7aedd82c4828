// Package tcp is the Transmission Control Protocol: the NED module Tcp, and sockets for applications.
//
// An application in handler style calls [Dial] or [Listen] and implements [Handler].
// One in process style calls [Connect] or [NewServer]. Congestion controls are in package congestion.
// docs/tcp.md describes the behaviour, and says in which order to read the files.
package tcp

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

const traceType = "inet.transportlayer.tcp.TcpConnection"

func init() {
	subset.Register(files)
	module.Register[protocol]("inet.transportlayer.tcp.Tcp")
	module.Register[traceModule](traceType)
}
