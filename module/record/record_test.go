package record_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module/record"
)

func ExampleResults() {
	var results record.Results // as ned.Model.Simulate returns them
	results.AddScalar(record.Scalar{Info: record.Info{Module: "Net.queue", Name: "waitingTime:mean"}, Value: 3.2})

	fmt.Println(results.Scalar("Net.queue", "waitingTime:mean"))
	fmt.Println(results.Scalar("Net.queue", "waitingTime:max"))
	// Output:
	// 3.2 true
	// NaN false
}

func TestResultsFindVectorsAndStatistics(t *testing.T) {
	var results record.Results
	info := record.Info{Module: "Net.m", Name: "x"}
	require.NoError(t, results.AddVector(record.Vector{Info: info, Resolution: kernel.Picoseconds()})(7, 15e11, 2))
	results.AddStatistic(record.Statistic{Info: info, Fields: []record.Field{{Name: "mean", Value: 2}}})

	points, _ := results.Vector("Net.m", "x")
	assert.Equal(t, []record.Point{{Event: 7, Time: 1.5, Value: 2}}, points)
	statistic, _ := results.Statistic("Net.m", "x")
	assert.Equal(t, 2.0, statistic.Field("mean"))
	assert.True(t, math.IsNaN(statistic.Field("median")))
	_, found := results.Vector("Net.other", "x")
	assert.False(t, found)
}
