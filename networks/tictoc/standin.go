package tictoc

import "github.com/nedsim/nedsim/module"

// The NED file of any first tic-toc tutorial then runs before its reader has written Go.
func init() {
	module.RegisterStandIn[txc1]("Txc1", `the Txc1 of the example tictoc, in which the module named "tic" sends the first message`)
}
