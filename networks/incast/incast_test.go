package incast_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/networks/internal/example"
)

func TestDCTCPFinishesAsSoonAsTheLinkAllows(t *testing.T) {
	const ideal = 15 * 256e3 * 8 * 1507 / 1448 / 1e9
	outcome := example.Run(t, "incast", "")
	assert.Equal(t, 15.0, outcome.Scalar("", "flowCompletionTime:count"))
	assert.InEpsilon(t, ideal, outcome.Scalar("", "flowCompletionTime:p99"), 0.03)
}

func TestDropTailCostsATimeout(t *testing.T) {
	outcome := example.Run(t, "incast", "DropTail")
	assert.Equal(t, 15.0, outcome.Scalar("", "flowCompletionTime:count"))
	assert.Greater(t, outcome.Scalar("", "flowCompletionTime:p99"), 0.2)
}
