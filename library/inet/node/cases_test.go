package node_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/pattern"
	_ "github.com/nedsim/nedsim/library/inet/node"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// An answer is a line of a case's file expected: what INET 4.5.4 gave for the sum
// of a result over some modules, averaged over the runs of a configuration.
type answer struct {
	modules, result, tolerance string
	value                      float64
}

func TestAnswersAgreeWithINET(t *testing.T) {
	cases, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, cases)
	for _, name := range cases {
		archive, err := txtar.ParseFile(name)
		require.NoError(t, err)
		files := fstest.MapFS{}
		for _, f := range archive.Files {
			files[f.Name] = &fstest.MapFile{Data: f.Data}
		}
		for config, answers := range readAnswers(t, string(files["expected"].Data)) {
			t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar")+"/"+config, func(t *testing.T) {
				t.Parallel()
				model, err := ned.Load("omnetpp.ini", ned.Options{FS: files, Config: config})
				require.NoError(t, err)
				checkAnswers(t, model, answers)
			})
		}
	}
}

func readAnswers(t *testing.T, text string) map[string][]answer {
	byConfig := map[string][]answer{}
	for line := range strings.Lines(text) {
		var config string
		var a answer
		_, err := fmt.Sscan(line, &config, &a.modules, &a.result, &a.tolerance, &a.value)
		require.NoError(t, err, line)
		byConfig[config] = append(byConfig[config], a)
	}
	return byConfig
}

func checkAnswers(t *testing.T, model *ned.Model, answers []answer) {
	means := make([]float64, len(answers))
	for _, run := range model.Runs() {
		results, err := model.Simulate(t.Context(), run)
		require.NoError(t, err)
		for i, a := range answers {
			means[i] += total(t, results, a.modules, a.result) / float64(len(model.Runs()))
		}
	}
	for i, a := range answers {
		number, relative := strings.CutSuffix(a.tolerance, "%")
		allowed, err := strconv.ParseFloat(number, 64)
		require.NoError(t, err)
		if relative {
			allowed *= math.Abs(a.value) / 100
		}
		assert.InDelta(t, a.value, means[i], allowed, "%s %s", a.modules, a.result)
	}
}

// total sums a scalar, or a field such as rtt:histogram/mean, over the modules that match. There must be one.
func total(t *testing.T, results *record.Results, modules, result string) (sum float64) {
	t.Helper()
	matcher, err := pattern.Compile(modules)
	require.NoError(t, err)
	found := false
	for _, s := range results.Scalars {
		if s.Name == result && matcher.Match(s.Module) {
			sum, found = sum+s.Value, true
		}
	}
	name, field, _ := strings.Cut(result, "/")
	for _, s := range results.Statistics {
		if s.Name == name && matcher.Match(s.Module) {
			sum, found = sum+s.Field(field), true
		}
	}
	require.True(t, found, "%s has no result %s", modules, result)
	return sum
}
