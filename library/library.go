// Package library registers every built-in component. Import it for its effect:
//
//	import _ "github.com/nedsim/nedsim/library"
//
// The components are used from NED, and docs/library.md describes them.
package library

import (
	_ "github.com/nedsim/nedsim/library/basic"     // nedsim.basic
	_ "github.com/nedsim/nedsim/library/inet/node" // inet
	_ "github.com/nedsim/nedsim/library/net"       // nedsim.net
	_ "github.com/nedsim/nedsim/library/queueing"  // nedsim.queueing
)
