package main

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned"
)

// These names came after the first release, so a program may have them already.
func init() {
	ned.RegisterFunction("jobsWaiting", func() int { return 1 })
	ned.RegisterFunction("gamma_mean_sd", func() int { return 2 })
	ned.RegisterExample("callcentre", fstest.MapFS{
		"nedsim.toml": {Data: []byte(`network = "Mine"`)},
		"mine.ned":    {Data: []byte(`network Mine { int n = jobsWaiting() + gamma_mean_sd(); }`)},
	})
}

func TestAProgramsOwnNamesWinOverNewOnes(t *testing.T) {
	model, err := ned.Load("callcentre", ned.Options{})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	require.Equal(t, 3, sim.Root().Param("n").Int())
}
