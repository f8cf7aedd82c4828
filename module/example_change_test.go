package module_test

import "github.com/nedsim/nedsim/module"

// Operator reports links that go down or come up, anywhere in the network.
type Operator struct{ module.Module }

func init() { module.Register[Operator]("Operator") }

func (o *Operator) Initialize() {
	o.OnChange(o.Simulation().Root(), func(c module.Change) {
		if c.Kind == module.ParamSet && c.Param == "disabled" {
			o.Infof("the link from %v to %v is up: %v", c.From.Owner(), c.To.Owner(), c.From.LinkUp())
		}
	})
}

func (o *Operator) HandleMessage(*module.Message) {}

func ExampleComponent_OnChange() {
	simulate(playerNED+`
		simple Digger {}
		simple Operator {}
		network Court {
			submodules: tic: Player; toc: Player; digger: Digger; operator: Operator;
			connections:
				tic.out --> { delay = 1s; } --> toc.in;
				toc.out --> { delay = 1s; } --> tic.in;
		}`, "")
	// Output:
	// #1 t=2.5s Court.operator: the link from Court.tic to Court.toc is up: false
}
