// Package trial runs small networks for the library's tests.
package trial

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// Model loads NED text with one network, Net. Each setting is KEY=VALUE. All statistics get vectors.
func Model(t require.TestingT, nedText string, settings ...string) *ned.Model {
	const toml = "network = 'Net'\n[params]\n'**.result-recording-modes' = 'default,+vector'\n"
	model, err := ned.Parse(nedText, toml, ned.Options{Set: settings})
	require.NoError(t, err)
	return model
}

// Results are those of a run. Modules are named without the leading "Net.".
type Results struct {
	Err      error
	Warnings string // a line each

	t   *testing.T
	all *record.Results
}

// A Change is made to the network during a run, after the events of its time.
type Change struct {
	At float64 // in seconds
	Do func(net *module.Module)
}

// Set returns the change that sets a parameter, given with its module as in "queue.servers".
func Set(at float64, path string, value any) Change {
	dot := strings.LastIndexByte(path, '.')
	return Change{at, func(net *module.Module) { net.Find("." + path[:dot]).Param(path[dot+1:]).Set(value) }}
}

// Try simulates a network that may fail. Any parameter may be changed.
func Try(t *testing.T, nedText string, changes []Change, settings ...string) Results {
	t.Helper()
	if changes != nil {
		nedText = strings.Replace(nedText, "submodules:", "submodules: script: Script;", 1) + "\nsimple Script {}"
		settings = append(settings, "parameter-mutability-check=false")
	}
	model, r := Model(t, nedText, settings...), Results{t: t, all: new(record.Results)}
	log := func(entry module.LogEntry) { r.Warnings += entry.String() + "\n" }
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{Sink: r.all, Log: log, LogLevel: module.LogWarn})
	if err == nil {
		*module.Shared[plan](sim) = changes
		err = sim.Run(t.Context())
	}
	r.Err = err
	return r
}

type plan []Change

// A script makes the planned changes.
type script struct{ module.Module }

func init() { module.Register[script]("Script") }

func (s *script) Initialize() {
	for _, change := range *module.Shared[plan](s.Simulation()) {
		timer := s.NewMessage("change")
		timer.SetPayload(change)
		timer.SetPriority(10)
		s.ScheduleAt(timer, s.FromSeconds(change.At))
	}
}

func (s *script) HandleMessage(timer *module.Message) { module.PayloadOf[Change](timer).Do(s.Parent()) }

// Run simulates a network that must not fail.
func Run(t *testing.T, nedText string, settings ...string) Results {
	t.Helper()
	return RunWith(t, nedText, nil, settings...)
}

// RunWith is Run with changes.
func RunWith(t *testing.T, nedText string, changes []Change, settings ...string) Results {
	t.Helper()
	r := Try(t, nedText, changes, settings...)
	require.NoError(t, r.Err, settings)
	return r
}

// Refused checks that a network fails, with a message that holds want.
func Refused(t *testing.T, want, nedText string, settings ...string) {
	t.Helper()
	require.ErrorContains(t, Try(t, nedText, nil, settings...).Err, want)
}

// Scalar returns a scalar that must have been recorded.
func (r Results) Scalar(module, name string) float64 {
	r.t.Helper()
	value, ok := r.all.Scalar("Net."+module, name)
	require.True(r.t, ok, "%s has no scalar %s", module, name)
	return value
}

// Values returns the samples of a statistic.
func (r Results) Values(module, statistic string) []float64 {
	r.t.Helper()
	return r.column(module, statistic, func(p record.Point) float64 { return p.Value })
}

// Times returns when the samples of a statistic were taken.
func (r Results) Times(module, statistic string) []float64 {
	r.t.Helper()
	return r.column(module, statistic, func(p record.Point) float64 { return p.Time })
}

func (r Results) column(module, statistic string, pick func(record.Point) float64) (column []float64) {
	r.t.Helper()
	points, ok := r.all.Vector("Net."+module, statistic+":vector")
	require.True(r.t, ok, "%s has no vector %s", module, statistic)
	for _, p := range points {
		column = append(column, pick(p))
	}
	return column
}
