package campaign_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/nedsim/nedsim/cmd/campaign"
	"github.com/nedsim/nedsim/ned"
	_ "github.com/nedsim/nedsim/networks"
)

// At load 0.5 a job spends 2 s in an M/M/1 queue whose service takes 1 s.
func ExampleRun() {
	folder, err := os.MkdirTemp("", "results")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()

	model, err := ned.Load("dispatcher", ned.Options{Config: "Sweep", ResultDir: folder})
	if err != nil {
		log.Fatal(err)
	}
	options := campaign.Options{Runs: "$servers == 1 && $load == 0.5", Select: []string{"lifeTime:mean"}, Precision: "2%"}
	study, err := campaign.Run(context.Background(), model, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range study.Estimates {
		fmt.Printf("load %s: %.1f %s, within 2%%: %v\n", e.Vars["load"], e.Mean, e.Unit, e.HalfWidth() <= 0.02*e.Mean)
	}
	// Output:
	// load 0.5: 2.0 s, within 2%: true
}
