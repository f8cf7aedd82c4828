package bench

import (
	"context"
	"io/fs"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

func simulate(t *testing.T, w Workload) *record.Results {
	folder, workload := "workloads", w.Name
	if w.baseline == onProtocols {
		folder = "protocols"
	}
	files, err := fs.Sub(workloadFiles, folder)
	require.NoError(t, err)
	model, err := ned.Load("omnetpp.ini", ned.Options{FS: files, Config: workload, Set: []string{"event-limit=2000", "*.side=3"}})
	require.NoError(t, err)
	results, err := model.Simulate(context.Background(), model.Runs()[0])
	require.NoError(t, err, workload)
	return results
}

func TestEveryWorkloadRunsAndTheOwnQueueMatchesTheLibrarys(t *testing.T) {
	results := map[string]*record.Results{}
	for _, w := range Workloads() {
		results[w.Name] = simulate(t, w)
	}
	for _, name := range []string{"queueLength:timeavg", "waitingTime:mean", "busy:timeavg"} {
		want, ok := results["mm1"].Scalar("Single.queue", name)
		require.True(t, ok)
		got, _ := results["mm1-own"].Scalar("OwnSingle.queue", name)
		require.Equal(t, want, got, name)
	}
}

func TestMedian(t *testing.T) {
	require.Equal(t, 2.0, median([]float64{9, 1, 2}))
	require.Equal(t, 2.5, median([]float64{9, 1, 2, 3}))
}
