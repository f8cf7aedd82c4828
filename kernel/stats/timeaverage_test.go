package stats

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTimeAverageLeavesOutTimeWithoutALevel(t *testing.T) {
	var a TimeAverage
	assert.True(t, math.IsNaN(a.Mean(5)))
	a.Set(2, 4)
	a.Set(3, math.NaN())
	a.Set(10, math.Inf(1))
	a.Set(10, 1)
	assert.Equal(t, (4*1+1*3)/4.0, a.Mean(13))
	assert.Equal(t, (4*1+1*1)/2.0, a.Mean(11), "asking changes nothing")
}
