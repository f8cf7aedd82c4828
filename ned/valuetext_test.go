package ned_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

func TestParametersKnowTheirPlaceAndTakeText(t *testing.T) {
	model, err := ned.Parse("network Net {\nvolatile double gap @unit(ms) @mutable = default(1ms);\n}", "", ned.Options{})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	gap := sim.Root().Param("gap")
	assert.Contains(t, gap.Place(), "model.ned:2:")

	gap.Set(module.ValueText("2s"))
	assert.Equal(t, 2000.0, gap.Float())
	gap.Set(module.ValueText("uniform(1s, 2s)"))
	assert.NotEqual(t, gap.Float(), gap.Float())
	assert.ErrorContains(t, sim.Call(func() { gap.Set(module.ValueText("3m")) }), "gap")
}
