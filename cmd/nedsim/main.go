// Command nedsim runs, inspects and analyses network simulations.
package main

import (
	"github.com/nedsim/nedsim/cmd/cli"
	_ "github.com/nedsim/nedsim/library"
	_ "github.com/nedsim/nedsim/networks"
)

func main() { cli.MainWith(cli.Options{Commands: []cli.Command{newBenchCompareCommand()}}) }
