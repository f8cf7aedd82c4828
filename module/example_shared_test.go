package module_test

import "github.com/nedsim/nedsim/module"

// tickets is shared by all clerks of one run.
type tickets struct{ last int }

// Clerk takes the next ticket.
type Clerk struct{ module.Module }

func init() { module.Register[Clerk]("Clerk") }

func (c *Clerk) Initialize() {
	roll := module.Shared[tickets](c.Simulation())
	roll.last++
	c.Infof("has ticket %d", roll.last)
}

func (c *Clerk) HandleMessage(*module.Message) {}

func ExampleShared() {
	for range 2 {
		simulate(`simple Clerk {} network Office { submodules: clerk[2]: Clerk; }`, "")
	}
	// Output:
	// #0 t=0s Office.clerk[0]: has ticket 1
	// #0 t=0s Office.clerk[1]: has ticket 2
	// #0 t=0s Office.clerk[0]: has ticket 1
	// #0 t=0s Office.clerk[1]: has ticket 2
}
