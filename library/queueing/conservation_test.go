package queueing_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/library/queueing"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// Jobs may go round two facilities, and hold a unit of a resource all the while.
const twoFacilities = `import nedsim.queueing.*;
network Net {
	submodules:
		source: Source { interArrivalTime = intuniform(0s, 3s); jobClass = intuniform(0, 2); limit = 60; }
		pool: Resource { units = 12; } acquire: Acquire { resource = "pool"; }
		station[2]: Facility { serviceTime = intuniform(0s, 4s); classes = 3; }
		again: RandomSwitch { probabilities = [3, 1]; }
		sink: Sink;
	connections:
		source.out --> acquire.in++; acquire.out --> station[0].in++; station[0].out --> station[1].in++;
		station[1].out --> again.in++; again.out++ --> sink.in++; again.out++ --> station[0].in++;
		station[0].unserved --> sink.in++; station[1].unserved --> sink.in++;
}`

// randomFeatures returns the parameters of a facility with any of the features that go together.
func randomFeatures(random *rand.Rand) (settings []string) {
	pick := func(choices ...string) string {
		choice := choices[random.IntN(len(choices))]
		settings = append(settings, strings.Fields(choice)...)
		return choice
	}
	discipline := strings.TrimPrefix(pick("discipline=fifo", "discipline=lifo", "discipline=random", "discipline=priority", "discipline=sjf", "discipline=ps"), "discipline=")
	pick("servers=1", "servers=3", "shifts=[[0s,2],[5s,0],[8s,3],[11s,1]] period=14s", "shifts=[[0s,0],[9s,3],[30s,1]]")
	pick("", "capacity=1", "capacity=3")
	pick("", "balkProbability=0.2")
	pick("", "timeToFailure=intuniform(1s,12s) repairTime=intuniform(0s,3s)")
	pick("", "repairers=1")
	if discipline == "ps" {
		return settings
	}
	if discipline != "fifo" && discipline != "random" {
		pick("", "preemption=resume", "preemption=restart")
	}
	if discipline != "sjf" {
		pick("", "batchSize=3", "batchSize=3 minBatchSize=2")
	}
	pick("", "patience=intuniform(0s,6s)")
	pick("", "onFailure=restart", "onFailure=finish")
	pick("", "failsWhenIdle=false")
	pick("", "setupTime=intuniform(0s,2s)")
	pick("", "setupWhen=afterIdle", "setupWhen=classChange")
	pick("", "blocking=true")
	return settings
}

// Whole seconds make most events tie, and the ties are broken at random.
func TestNoJobIsLostOrMade(t *testing.T) {
	deadlocks := 0
	const runs = 150
	for seed := range runs {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		settings := []string{fmt.Sprint("seed-set=", seed), "sim-time-limit=2000s", "check-messages=true"}
		for i := range 2 {
			for _, setting := range randomFeatures(random) {
				settings = append(settings, fmt.Sprintf("*.station[%d].%s", i, setting))
			}
		}
		err := auditFacilities(t, random, settings)
		if err != nil && strings.Contains(err.Error(), "deadlock") {
			deadlocks++
			continue
		}
		require.NoError(t, err, settings)
	}
	require.Less(t, deadlocks, runs/10)
}

// auditFacilities checks after each event that each facility holds what has come and not gone, and that no server idles in vain.
func auditFacilities(t *testing.T, random *rand.Rand, settings []string) error {
	model := trial.Model(t, twoFacilities, settings...)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{TieBreak: func(tied []*module.Message) int { return random.IntN(len(tied)) }})
	require.NoError(t, err)
	stations := []*module.Module{sim.Root().Find(".station[0]"), sim.Root().Find(".station[1]")}

	var jobs []*module.Message
	ended := map[*module.Message]bool{}
	sim.Observe(func(msg *module.Message) {
		switch {
		case msg.Name() != "job":
		case msg.Owner().Name() == "acquire":
			jobs = append(jobs, msg)
		case msg.Owner().Name() == "sink":
			require.False(t, ended[msg], settings)
			ended[msg] = true
		}
	})
	for more := true; more && len(ended) < 60; {
		if more, err = sim.Step(); err != nil {
			return err
		}
		held := map[*module.Module]int{}
		for _, job := range jobs {
			if !ended[job] && !job.IsScheduled() {
				held[job.Owner()]++
			}
		}
		for _, m := range stations {
			station := module.As[queueing.LimitedStation](m)
			waiting, inService := station.Jobs()
			_, idle := station.Servers()
			if held[nil] > 0 || held[m] != waiting+inService || idle > 0 && waiting >= m.Param("minBatchSize").Int() {
				t.Fatalf("%v: %s at %v has %d jobs, and reports %d waiting, %d in service and %d servers idle; %d are deleted",
					settings, m, sim.Now(), held[m], waiting, inService, idle, held[nil])
			}
		}
	}
	if all := strings.Join(settings, " "); !strings.Contains(all, "minBatchSize") { // which may leave a last job waiting
		require.Len(t, ended, 60, settings)
	}
	return nil
}
