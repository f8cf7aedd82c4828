// Package node holds the NED types of hosts, routers and switches, and imports every protocol that they are made of.
package node

import (
	"embed"

	_ "github.com/nedsim/nedsim/library/inet/arp" // and the other protocols
	_ "github.com/nedsim/nedsim/library/inet/configurator"
	_ "github.com/nedsim/nedsim/library/inet/ethernet"
	_ "github.com/nedsim/nedsim/library/inet/icmp"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	_ "github.com/nedsim/nedsim/library/inet/ipv4"
	_ "github.com/nedsim/nedsim/library/inet/pcap"
	_ "github.com/nedsim/nedsim/library/inet/ppp"
	_ "github.com/nedsim/nedsim/library/inet/scenario"
	_ "github.com/nedsim/nedsim/library/inet/tcp"
	_ "github.com/nedsim/nedsim/library/inet/tcp/tcpapp"
	_ "github.com/nedsim/nedsim/library/inet/udp"
	_ "github.com/nedsim/nedsim/library/inet/udp/udpapp"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned contract/*.ned
var files embed.FS

// inert is a module that only holds parameters.
type inert struct{ module.Module }

func (m *inert) Initialize() { subset.Check(&m.Module) }

func (m *inert) HandleMessage(*module.Message) {}

func init() {
	subset.Register(files)
	module.Register[inert]("inet.common.Inert")
}
