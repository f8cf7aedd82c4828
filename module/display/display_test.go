package display_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module/display"
	"github.com/nedsim/nedsim/ned"
)

func TestParse(t *testing.T) {
	tags := display.Parse(`p=1;p=10, 20 ;i=block/queue,,30;;t=a\;b=c\,\\`)
	assert.Equal(t, display.Tags{{Name: "p", Args: []string{"10", "20"}}, {Name: "i", Args: []string{"block/queue", "", "30"}}, {Name: "t", Args: []string{`a;b=c,\`}}}, tags)
	assert.Equal(t, tags, display.Parse(tags.String()))
	assert.Equal(t, "30", tags.Arg("i", 2))
	assert.Empty(t, tags.Arg("p", 2))
}

func TestOfMergesAndFillsIn(t *testing.T) {
	model, err := ned.Parse(`
		module Box { double x = 0.5; string label = "a;b"; volatile int n = intuniform(1, 9); @display("t=1\\,2,left;i=old,red;tt=$label$n"); }
		network N { int y = 7; submodules: b: Box { @display("p=$x,${y};i=new;t=,right"); } }`, "", ned.Options{})
	require.NoError(t, err)
	sim, err := model.Build(model.Runs()[0], ned.BuildOptions{})
	require.NoError(t, err)
	assert.Equal(t, `t=1\,2,right;i=new,red;tt=a\;b;p=0.5,7`, display.Of(&sim.Root().Find("b").Component).String())
}
