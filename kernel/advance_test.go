//go:build unix

package kernel

import (
	"context"
	"math"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestEachRunGetsItsProcessorTimeThoughTheyShareACore(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	const runs, limit = 4, 100 * time.Millisecond
	before := processorTime()
	var group sync.WaitGroup
	for range runs {
		group.Go(func() {
			s := &Scheduler{limits: Limits{CPU: limit}}
			s.Queue().Insert(new(Event), 1, 0)
			assert.NoError(t, s.Advance(context.Background(), Forever, math.MaxUint64, func() {
				for e := s.Next(); e != nil; e = s.Next() {
					s.Queue().Insert(e, e.Time()+1, 0)
				}
			}))
			assert.Equal(t, CPUTimeLimit, s.Ending())
		})
	}
	group.Wait()
	// Were each charged for the whole process, all would be over after about one limit.
	assert.Greater(t, processorTime()-before, runs*limit*2/3)
}
