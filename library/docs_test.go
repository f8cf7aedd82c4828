package library_test

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/library/internal/trial"
	"github.com/nedsim/nedsim/ned"
)

var update = flag.Bool("update", false, "rewrite the reference in docs/library.md")

const (
	page   = "../docs/library.md"
	marker = "go test ./library -update -->\n"
)

func readPage(t *testing.T) string {
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestReferenceIsCurrent(t *testing.T) {
	introduction, _, found := strings.Cut(readPage(t), marker)
	require.True(t, found)
	var want strings.Builder
	want.WriteString(introduction + marker)
	for _, pkg := range []string{"nedsim.queueing", "nedsim.net", "nedsim.basic"} {
		want.WriteString("\n## " + pkg + "\n\n")
		require.NoError(t, ned.Document(&want, pkg, ned.DocOptions{Markdown: true}))
	}
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(want.String()), 0o644))
	}
	assert.Equal(t, want.String(), readPage(t), "run: go test ./library -update")
}

func TestLinksLeadToTypes(t *testing.T) {
	text := readPage(t)
	for _, link := range regexp.MustCompile(`\[([A-Z]\w+)\]\(#(\w+)\)`).FindAllStringSubmatch(text, -1) {
		assert.Equal(t, strings.ToLower(link[1]), link[2])
		assert.True(t, strings.Contains(text, "\n### "+link[1]+"\n"), link[1])
	}
}

func TestIntroductoryNetworkRuns(t *testing.T) {
	model, err := ned.Parse(regexp.MustCompile("(?s)```ned\n(.*?)```").FindStringSubmatch(readPage(t))[1], "", ned.Options{})
	require.NoError(t, err)
	results, err := model.Simulate(t.Context(), model.Runs()[0])
	require.NoError(t, err)
	served, _ := results.Scalar("Shop.exit", "lifeTime:count")
	assert.InDelta(t, 8*60, served, 70)
}

func TestWardOfServiceSystemsRuns(t *testing.T) {
	text, err := os.ReadFile("../docs/service-systems.md")
	require.NoError(t, err)
	r := trial.Run(t, strings.Replace(regexp.MustCompile("(?s)```ned\r?\n(import .*?)```").FindStringSubmatch(string(text))[1], "Ward", "Net", 1))
	assert.Equal(t, 1000.0, r.Scalar("home", "lifeTime:count"))
	assert.Equal(t, 6.0, r.Scalar("beds", "inUse:max"))
}
