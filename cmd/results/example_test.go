package results_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nedsim/nedsim/cmd/results"
)

func Example() {
	options := results.Options{Configs: []string{"Sweep"}, Select: []string{"lifeTime:mean"}, Confidence: 0.5}
	study, err := results.Read(context.Background(), options, "testdata/release")
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range study.Estimates {
		fmt.Printf("service %s: %.2f ± %.2f %s\n", e.Vars["service"], e.Mean, e.HalfWidth(), e.Unit)
	}
	// Output:
	// service 0.5: 2.10 ± 1.61 s
	// service 1.5: 1.49 ± 0.63 s
}
