package ned_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// fileReader reads files only once the run has begun.
type fileReader struct{ module.Module }

func init() { module.Register[fileReader]("FileReader") }

func (r *fileReader) Initialize() {
	r.Param("late").Int()
	_, _ = r.ReadFile("own.bin")
	_, _ = r.ReadFile("own.bin")
	_, _ = r.ReadFile("optional.txt")
}

func (r *fileReader) HandleMessage(*module.Message) {}

func TestEveryFileThatARunReadsIsAnInput(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	write("a.ned", `simple FileReader { object early = readJSON("early.json"); volatile int late = get(readJSON("late" + string(intuniform(1, 1)) + ".json"), 0); }
		network N { submodules: r: FileReader; }`)
	write("early.json", "[1]")
	write("late1.json", "[2]")
	write("own.bin", "abc")
	model, err := ned.Load(filepath.Join(dir, "a.ned"), ned.Options{})
	require.NoError(t, err)
	var inputs []ned.Input
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{OnRead: func(in ned.Input) { inputs = append(inputs, in) }})
	require.NoError(t, err)
	require.NoError(t, sim.Run(context.Background()))

	require.Len(t, inputs, 4)
	assert.Equal(t, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", inputs[2].Digest)
	for i, name := range []string{"early.json", "late1.json", "own.bin", "optional.txt"} {
		assert.Equal(t, name, inputs[i].Name)
		assert.True(t, model.Unchanged(inputs[i]), name)
		write(name, "[3]")
		assert.False(t, model.Unchanged(inputs[i]), name)
	}
}
