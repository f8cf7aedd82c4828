package record_test

import (
	"context"
	"fmt"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

type Meter struct {
	module.Module
	Reading *module.Signal `ned:"reading"`
}

func (m *Meter) Initialize() {
	for _, x := range []float64{4, -3, 8} {
		m.Reading.Emit(x)
	}
}

func (m *Meter) HandleMessage(*module.Message) {}

func init() {
	module.Register[Meter]("Meter")
	record.RegisterFilter("positive", func(*record.Context) record.Filter {
		return record.Filter{Apply: func(_ module.Time, x float64) (float64, bool) { return x, x > 0 }}
	})
}

// A filter is registered once, in an init function. Any @statistic can then name it.
func ExampleRegisterFilter() {
	model, err := ned.Parse(`
		simple Meter { @signal[reading]; @statistic[reading](record=mean,mean(positive)); }
		network Lab { submodules: meter: Meter; }`, "", ned.Options{})
	if err != nil {
		panic(err)
	}
	results, err := model.Simulate(context.Background(), model.Runs()[0])
	if err != nil {
		panic(err)
	}
	for _, scalar := range results.Scalars {
		fmt.Println(scalar.Name, scalar.Value)
	}
	// Output:
	// reading:mean 3
	// reading:mean(positive) 6
}
