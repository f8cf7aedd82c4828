package hold

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/fes"
)

func TestHoldKeepsTheNumberOfEvents(t *testing.T) {
	for _, set := range fes.Names() {
		for _, load := range Loads() {
			h, err := newHoldModel(set, 100, load)
			require.NoError(t, err)
			h.fill(100)
			h.hold(1000)
			require.Equal(t, 100, h.queue.Len(), "%s, %s", set, load.Name)
		}
	}
}
