package tictoc_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
	"github.com/nedsim/nedsim/networks/internal/example"
)

func TestTxc1IsLentWithANoticeAndOnlyToOthers(t *testing.T) {
	model, err := ned.Parse(`
		simple Txc1 { gates: input in; output out; }
		network Net { submodules: tic: Txc1; connections: tic.out --> { delay = 1s; } --> tic.in; }`, "event-limit = 3", ned.Options{})
	require.NoError(t, err)
	results, err := model.Simulate(t.Context(), model.Runs()[0])
	require.NoError(t, err)
	require.Len(t, results.Warnings, 1)
	require.Contains(t, results.Warnings[0], "Txc1 has no Go type of its own, so it runs as the Txc1 of the example tictoc")

	require.False(t, module.Registered("Txc1"), "the name is free for the user")
	require.Empty(t, example.Run(t, "tictoc", "", "event-limit=3").Sim.Warnings())
}
