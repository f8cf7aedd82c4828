// Package networks registers every built-in example. Import it for its effect:
//
//	import _ "github.com/nedsim/nedsim/networks"
//
// Each folder is one example, and docs/examples.md describes them.
package networks

import (
	"embed"
	"io/fs"

	_ "github.com/nedsim/nedsim/library" // most examples need no other modules
	"github.com/nedsim/nedsim/ned"
	_ "github.com/nedsim/nedsim/networks/dispatcher" // ErlangC
	_ "github.com/nedsim/nedsim/networks/engine"     // Watchdog
	_ "github.com/nedsim/nedsim/networks/race"       // the dispatchers and their worker
	_ "github.com/nedsim/nedsim/networks/tictoc"     // Txc1 and its successors
)

//go:embed */nedsim.toml */*.ned */*.csv */*.go
var files embed.FS

func init() {
	// Neither call can fail on embedded folders.
	folders, _ := files.ReadDir(".")
	for _, folder := range folders {
		example, _ := fs.Sub(files, folder.Name())
		ned.RegisterExample(folder.Name(), example)
	}
}
