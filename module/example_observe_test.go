package module_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// wall builds a player that plays against a wall, for two events.
func wall(tomlText string) *module.Simulation {
	model, err := ned.Parse(playerNED+`
		network Wall {
			submodules: player: Player { serves = true; }
			connections: player.out --> { delay = 1.4s; } --> player.in;
		}`, "event-limit = 2\n"+tomlText, ned.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return sim
}

func ExampleSimulation_AddObserver() {
	sim, count := wall(""), 0
	sim.AddObserver(func(*module.Message) { count++ })
	sim.AddObserver(func(msg *module.Message) { fmt.Println(count, msg, "arrives at", msg.Owner()) })
	if err := sim.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1 ball arrives at Wall.player
	// 2 ball arrives at Wall.player
}

func ExampleSimulation_Warnings() {
	sim := wall(`simtime-resolution = "s"`)
	if err := sim.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	for _, warning := range sim.Warnings() {
		fmt.Println(warning.Text)
	}
	// Output:
	// the value 1.4s of parameter delay is rounded to 1s, because a tick is 1s; choose a finer simtime-resolution
}
