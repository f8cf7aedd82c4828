package networks_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned"
)

// Each line of the file is an example, a configuration, and the events and fingerprint
// that release 5680336 printed for: run EXAMPLE -c CONFIG -r 0 --set event-limit=20000 --json
func TestExamplesRunTheEventsOfTheRelease(t *testing.T) {
	released, err := os.ReadFile("testdata/fingerprints.txt")
	require.NoError(t, err)
	for line := range strings.Lines(string(released)) {
		fields := strings.Fields(line)
		example, config, want := fields[0], fields[1], fields[2:]
		t.Run(example+"/"+config, func(t *testing.T) {
			model, err := ned.Load(example, ned.Options{Config: config, Set: []string{"event-limit=20000"}})
			require.NoError(t, err)
			sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
			require.NoError(t, err)
			_ = sim.Run(t.Context()) // some examples are meant to fail; the count shows an early end
			assert.Equal(t, want, []string{fmt.Sprint(sim.Events()), sim.Fingerprint().String()})
		})
	}
}
