package campaign

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	_ "github.com/nedsim/nedsim/library"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// With service at rate 1, a job spends 1/(1-load) seconds in an M/M/1 queue.
const network = `
import nedsim.queueing.*;
simple Talker { int lines = default(0); bool warn = default(false); double failAt @unit(s) = default(-1s); }
network Net {
	parameters:
		double load = default(0.5);
	submodules:
		source: Source { interArrivalTime = default(exponential(1s / parent.load)); }
		queue: Queue { serviceTime = default(exponential(1s)); }
		sink: Sink;
		talker: Talker;
	connections:
		source.out --> queue.in++;
		queue.out --> sink.in++;
}`

type talker struct {
	module.Module
	Lines  int         `ned:"lines"`
	Warn   bool        `ned:"warn"`
	FailAt module.Time `ned:"failAt"`
}

func init() { module.Register[talker]("Talker") }

func (t *talker) Initialize() {
	for i := range t.Lines {
		if t.Warn {
			t.Warnf("line %d", i)
		} else {
			t.Infof("line %d", i)
		}
	}
	if t.FailAt >= 0 {
		t.ScheduleAt(t.NewMessage("doom"), t.FailAt)
	}
}

func (t *talker) HandleMessage(*module.Message) { t.Fail("out of order") }

// load returns the network under the given ini lines, with its results in folder.
func load(t *testing.T, folder string, lines ...string) *ned.Model {
	t.Helper()
	model, err := ned.Load("omnetpp.ini", ned.Options{ResultDir: folder, FS: fstest.MapFS{
		"net.ned":     {Data: []byte(network)},
		"omnetpp.ini": {Data: []byte("network = Net\n**.param-recording = false\n" + strings.Join(lines, "\n"))},
	}})
	require.NoError(t, err)
	return model
}

func create(t *testing.T, model *ned.Model, o Options) *Campaign {
	t.Helper()
	c, err := New(model, o)
	require.NoError(t, err)
	return c
}

func execute(t *testing.T, model *ned.Model, o Options) *Report {
	t.Helper()
	report, err := create(t, model, o).Execute(t.Context())
	require.NoError(t, err)
	return report
}

func runAll(t *testing.T, model *ned.Model, o Options) []Outcome {
	t.Helper()
	return execute(t, model, o).Outcomes
}

// bodies returns each .sca file of a folder without its header, which holds the date.
func bodies(t *testing.T, folder string) map[string]string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(folder, "*.sca"))
	require.NoError(t, err)
	texts := map[string]string{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		_, texts[filepath.Base(file)], _ = strings.Cut(string(text), "\n\n")
	}
	return texts
}

func executed(outcomes []Outcome) (numbers []int) {
	for _, o := range slices.DeleteFunc(slices.Clone(outcomes), func(o Outcome) bool { return o.FromFile }) {
		numbers = append(numbers, o.Run)
	}
	return numbers
}

func goalOf(t *testing.T, width string, patterns ...string) *goal {
	t.Helper()
	g, err := newGoal(width, patterns)
	require.NoError(t, err)
	return g
}
