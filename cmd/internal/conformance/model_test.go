package conformance

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCore(t *testing.T)   { checkModels(t, "core") }
func TestModels(t *testing.T) { checkModels(t, "models") }
func TestStats(t *testing.T)  { checkModels(t, "stats") }
func TestNED(t *testing.T)    { checkModels(t, "ned") }
func TestIni(t *testing.T)    { checkModels(t, "ini") }

// expected is a case's expected.json: a refusal, the networks of its runs, or a simulation's results.
type expected struct {
	Refuses string // the command
	Runs    []network

	Events                       json.Number
	Trace                        []any
	Scalars, Statistics, Vectors map[string]any
}

// A modelCase is a case that has been unpacked into a folder.
type modelCase struct {
	*testing.T
	folder string
	header map[string]string
	want   expected
}

func checkModels(t *testing.T, folder string) {
	t.Parallel()
	paths, err := filepath.Glob(filepath.Join("testdata", folder, "*.txtar"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			switch c := unpack(t, path); {
			case c.want.Refuses != "":
				c.checkRefusal()
			case c.want.Runs != nil:
				c.checkNetworks()
			default:
				c.checkSimulation()
			}
		})
	}
}

func unpack(t *testing.T, path string) *modelCase {
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	c := &modelCase{T: t, folder: t.TempDir(), header: map[string]string{}}
	for line := range strings.Lines(string(archive.Comment)) {
		key, value, _ := strings.Cut(line, ":")
		c.header[key] = strings.TrimSpace(value)
	}
	archive.Files = slices.DeleteFunc(archive.Files, func(file txtar.File) bool {
		if file.Name == "expected.json" {
			c.want = decode[expected](t, file.Data)
		}
		return file.Name == "expected.json"
	})
	require.NoError(t, txtar.Write(archive, c.folder))
	return c
}

func (c *modelCase) args(command string, more ...string) []string {
	return append([]string{command, "omnetpp.ini", "-c", cmp.Or(c.header["config"], "General")}, more...)
}

func (c *modelCase) checkRefusal() {
	_, message, status := nedsim(c.T, c.folder, c.args(c.want.Refuses, "-r", "0")...)
	require.Equal(c, 1, status, message)
	require.NotEmpty(c, strings.TrimSpace(message))
	require.NotContains(c, message, "goroutine ")
	for word := range strings.FieldsSeq(c.header["mentions"]) {
		pattern := regexp.QuoteMeta(word)
		if last := word[len(word)-1]; last >= '0' && last <= '9' {
			pattern += `(\D|$)` // line 4 is not line 41
		}
		assert.Regexp(c, pattern, message)
	}
}

func (c *modelCase) checkNetworks() {
	runs := make([]any, len(c.want.Runs))
	for i, want := range c.want.Runs {
		runs[i] = want.Run
		got := decode[network](c.T, answer(c.T, c.folder, c.args("describe", "-r", strconv.Itoa(i), "--json")...))
		same(c.T, "run "+strconv.Itoa(i), want.byName(), got.byName(), values)
	}
	same(c.T, "runs", runs, decode[any](c.T, answer(c.T, c.folder, c.args("runs", "--json")...)), values)
}

func (c *modelCase) checkSimulation() {
	traced := c.checkResults("traced", "--trace", "trace.csv")
	trace := c.readTrace()
	same(c.T, "trace", c.want.Trace, trace[:min(len(trace), len(c.want.Trace))], times)
	same(c.T, "events", c.want.Events, json.Number(strconv.Itoa(len(trace))), exact)

	// Without a trace, the events go through another, faster loop.
	assert.Equal(c, traced, c.checkResults("plain"))
}

// A history is what run --json says about the events of a run.
type history struct {
	Events, SimTime json.Number
	Fingerprint     string
}

// checkResults runs the case with its results in a folder of their own.
func (c *modelCase) checkResults(folder string, flags ...string) history {
	out := answer(c.T, c.folder, c.args("run", append(flags, "-r", "0", "--json", "--result-dir", folder)...)...)
	scalars, statistics := readScalars(c.T, filepath.Join(c.folder, folder))
	same(c.T, "scalars", c.want.Scalars, scalars, results)
	same(c.T, "statistics", c.want.Statistics, statistics, results)
	same(c.T, "vectors", c.want.Vectors, readVectors(c.T, filepath.Join(c.folder, folder)), results)
	var h history
	require.NoError(c, json.Unmarshal(out, &h))
	require.NotEmpty(c, h.Fingerprint)
	return h
}

// readTrace returns the time and the module of each event.
func (c *modelCase) readTrace() (events []any) {
	data, err := os.ReadFile(filepath.Join(c.folder, "trace.csv"))
	require.NoError(c, err)
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	require.NoError(c, err)
	require.NotEmpty(c, rows)
	require.Subset(c, rows[0], []string{"time", "module"})
	time, module := slices.Index(rows[0], "time"), slices.Index(rows[0], "module")
	for _, row := range rows[1:] {
		events = append(events, []any{number(c.T, row[time]), row[module]})
	}
	return events
}

// A network is the output of describe --json.
type network struct {
	Run     any
	Modules []struct {
		Path, Type string
		Params     map[string]any
		Gates      []string
	}
	Connections []struct {
		From, To string
		Channel  *struct {
			Type   string
			Params map[string]any
		}
	}
}

// byName keys the network by paths, so that the order of its lists does not matter.
func (n network) byName() map[string]any {
	modules, connections := map[string]any{}, map[string]any{}
	for _, m := range n.Modules {
		gates := strings.Join(slices.Sorted(slices.Values(m.Gates)), " ")
		modules[m.Path] = map[string]any{"type": m.Type, "params": m.Params, "gates": gates}
	}
	for _, c := range n.Connections {
		connection := map[string]any{"to": c.To}
		if c.Channel != nil {
			connection["channel"] = map[string]any{"type": c.Channel.Type, "params": c.Channel.Params}
		}
		connections[c.From] = connection
	}
	return map[string]any{"modules": modules, "connections": connections}
}
