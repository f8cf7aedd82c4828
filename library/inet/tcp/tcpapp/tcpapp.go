// Package tcpapp holds the NED package inet.applications.tcpapp: applications that use TCP.
package tcpapp

import (
	"embed"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	const pkg = "inet.applications.tcpapp."
	subset.Register(files)
	module.Register[session](pkg + "TcpSessionApp")
	module.Register[client](pkg + "TcpBasicClientApp")
	module.Register[flows](pkg + "TcpFlowApp")
	module.Register[sink](pkg + "TcpSinkApp")
	module.Register[echo](pkg + "TcpEchoApp")
	module.Register[genericServer](pkg + "TcpGenericServerApp")
}
