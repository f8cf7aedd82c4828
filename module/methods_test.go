package module_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

type (
	british     struct{ idle }
	fromBritish struct{ british }
	fromCpp     struct{ idle }
	runs        struct{ idle }
	ownHelpers  struct{ idle }
)

func (*british) Initialise()        {}
func (*fromCpp) NumInitStages() int { return 2 }
func (*runs) Run()                  {}

func (m *ownHelpers) Initialize() { m.Init() }
func (*ownHelpers) Init()         {}
func (*ownHelpers) Finished()     {}
func (*ownHelpers) States() int   { return 0 }
func (*ownHelpers) Finis(int)     {}

func init() {
	module.Register[british]("British")
	module.Register[fromBritish]("FromBritish")
	module.Register[fromCpp]("FromCpp")
	module.Register[runs]("Runs")
	module.Register[ownHelpers]("OwnHelpers")

	module.RegisterStandIn[idle]("Borrowed", "a module that does nothing")
	module.RegisterStandIn[idle]("Owned", "a module that does nothing")
	module.Register[ownHelpers]("Owned")
}

func TestGoTypesThatAreLikelyMistakesDrawOneWarning(t *testing.T) {
	for name, want := range map[string]string{
		"British":     "never calls the method Initialise of module_test.british; did you mean Initialize?",
		"FromBritish": "did you mean Initialize?",
		"FromCpp":     "did you mean Stages?",
		"Runs":        "never calls the method Run of module_test.runs; for a process, embed module.Process",
		"Borrowed":    "Borrowed has no Go type of its own, so it runs as a module that does nothing",
		"OwnHelpers":  "",
		"Owned":       "",
	} {
		sim := parse(t, "simple "+name+" {} network Net { submodules: m[2]: "+name+"; }")
		require.NoError(t, sim.Run(t.Context()))
		if want == "" {
			require.Empty(t, sim.Warnings())
		} else {
			requireWarning(t, sim, want)
		}
	}
	require.False(t, module.Registered("Borrowed"))
}
