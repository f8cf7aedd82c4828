package project_test

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/project"
)

func TestMethodsThatKeptTheirCppNamesDrawAWarning(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"go.mod": {Data: []byte("module example.com/lab\n")},
		"main.go": {Data: []byte(`package main
import _ "example.com/lab/radio"
func (a *A) initialize() {}
func (a *A) finish()     {}
func (a *A) Finish()     { a.finish() }
func stages()            {}`)},
		"radio/radio.go": {Data: []byte("package radio\nfunc (r *Radio) numInitStages() int { return 2 }")},
		"old/old.go":     {Data: []byte("package old\nfunc (o *Old) initialize() {}")},
	}))
	t.Chdir(folder)
	assert.Equal(t, []string{
		"main.go: nothing calls the method initialize of A; did you mean Initialize?",
		filepath.Join("radio", "radio.go") + ": nothing calls the method numInitStages of Radio; did you mean Stages?",
	}, project.UncalledMethods(folder))
}
