package networks_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned"
)

// The race detector gets the most out of this test.
func TestOneModelServesManyGoroutines(t *testing.T) {
	for _, example := range ned.Examples() {
		model, err := ned.Load(example.Name, ned.Options{Set: []string{"event-limit=3000"}})
		require.NoError(t, err)
		var group sync.WaitGroup
		var got [4]string
		for i := range got {
			group.Go(func() {
				run := model.Runs()[0]
				results, err := model.Simulate(t.Context(), run)
				if assert.NotNil(t, results, "%s: %v", example.Name, err) {
					got[i] = fmt.Sprint(run.Digest(), results.Scalars, results.Warnings, model.Warnings(), err)
				}
			})
		}
		group.Wait()
		require.Equal(t, [4]string{got[0], got[0], got[0], got[0]}, got, example.Name)
	}
}
