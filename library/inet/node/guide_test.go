package node_test

import (
	"os"
	"regexp"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheGuidesNetworkRuns(t *testing.T) {
	page, err := os.ReadFile("../../../docs/internet.md")
	require.NoError(t, err)
	block := func(language, start string) *fstest.MapFile {
		return &fstest.MapFile{Data: regexp.MustCompile("(?s)```" + language + `\s+(` + start + ".*?)```").FindSubmatch(page)[1]}
	}
	files := fstest.MapFS{"net.ned": block("ned", ""), "omnetpp.ini": block("ini", ""), "plan.xml": block("xml", "<config>")}
	files["omnetpp.ini"].Data = append(slices.Clone(files["omnetpp.ini"].Data), `*.configurator.config = xmldoc("plan.xml")`...)
	r, err := buildFiles(t, files)
	require.NoError(t, err)
	require.NoError(t, r.sim.Run(t.Context()))
	assert.Empty(t, r.log)
	assert.InDelta(t, 0.8, total(t, &r.results, "Office.router.ppp[0].ppp", "transmissionState:timeavg"), 0.002)
}
