package report

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
	"github.com/nedsim/nedsim/ned"
)

const network = `
simple Part { parameters: int x = default(0); gates: input in[]; output out[]; }
module Box { submodules: inner: Part; }
network Net {
	parameters: int size;
	submodules:
		hub: Part { parameters: x = 40; @display("p=$x,70"); }
		leaf[size]: Part { @display("p=200,30,column,80"); }
		box: Box { @display("p=300,70"); }
	connections:
		for i = 0..size-1 { hub.out++ --> leaf[i].in++; }
		leaf[0].out++ --> hub.in++;
}`

const configuration = "[General]\nnetwork = Net\n*.size = ${k=1,2}\n"

func init() {
	ned.RegisterExample("star", fstest.MapFS{"net.ned": {Data: []byte(network)}, "omnetpp.ini": {Data: []byte(configuration)}})
}

func written(t *testing.T, folder string, o Options) string {
	source, err := analysis.Open(t.Context(), []string{folder}, analysis.Filter{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, Write(t.Context(), &text, source, o))
	return text.String()
}

func TestTopology(t *testing.T) {
	f := resulttest.NewFolder(t)
	file := f.Add("General", "k=2", "scalar Net.hub x 1")
	f.Edit(file, "attr status", "attr inifile model.ini\nattr network Net\nattr status")
	assert.Contains(t, written(t, f.Path, Options{}), "The network is not drawn: model.ini was not found.")

	page := written(t, f.Path, Options{Target: "star"})
	assert.Contains(t, page, `translate(40.0 70.0)"><title>hub: Part</title>`)
	assert.Contains(t, page, `translate(200.0 110.0)"><title>leaf[1]: Part</title>`)
	assert.Contains(t, page, "Net.box (Box)")
	assert.Equal(t, []int{2, 1}, []int{strings.Count(page, `class="link"`), strings.Count(page, `class="arrow"`)})

	for name, text := range map[string]string{"net.ned": network, "model.ini": configuration} {
		require.NoError(t, os.WriteFile(filepath.Join(f.Path, "..", name), []byte(text), 0o644))
	}
	assert.Equal(t, page, written(t, f.Path, Options{}), "the model beside the results")
	f.Edit(file, "model.ini", "star")
	assert.Contains(t, written(t, f.Path, Options{}), "leaf[1]", "a built-in example")
	f.Edit(file, "network Net", "network Other")
	assert.Contains(t, written(t, f.Path, Options{}), "the results are of Other")
}

func TestSweepIsChartedAgainstItsFormula(t *testing.T) {
	const body = "scalar Net.q wait:mean %g\nscalar Net.q wait:expected 2"
	f := resulttest.NewFolder(t)
	f.Add("A", "load=0.5", resulttest.Each(body, 1, 2, 3)...)
	f.Add("A", "load=0.9", resulttest.Each(body, 11, 12, 13)...)
	f.Edit(f.Add("B", "", "scalar Net.q x 1"), "# end", "")
	page := written(t, f.Path, Options{})
	assert.Equal(t, 1, strings.Count(page, "<svg"))
	assert.Contains(t, page, "The expected value lies within 1 of 2 intervals.")
	assert.Contains(t, page, `<td class="number">12.0</td><td class="number">2.5</td>`)
	assert.Contains(t, page, "B-0.sca: the file is truncated")
}

func TestUserTextStaysText(t *testing.T) {
	const tag = "</text></svg><script>x</script>"
	const unit = "\nattr unit " + tag + "\nattr title " + tag
	f := resulttest.NewFolder(t)
	for _, value := range []string{"a", "b"} {
		vars := tag + "=" + tag + value
		file := f.Add("A", vars, "scalar "+tag+" "+tag+" 1"+unit+"\nstatistic m "+tag+"\nfield count 1\nfield mean 1"+unit+"\nbin 0 1\nbin 1 0")
		f.Edit(file, "configname A", "configname "+tag+"\nattr network "+tag+"\nattr inifile "+tag+"\nconfig "+tag+" "+tag)
	}
	f.Add("B", "", "vector 0 "+tag+" "+tag+" TV"+unit+"\n0 1 2\n0 2 3")
	page := written(t, f.Path, Options{Title: tag})
	assert.GreaterOrEqual(t, strings.Count(page, "<svg"), 3)
	assert.Contains(t, page, "&lt;script&gt;")
	assert.NotContains(t, page, "<script")
	assert.NotRegexp(t, `src=|href="[^#]|url\(`, page, "the page loads nothing")
}

func TestStatisticGetsOneChart(t *testing.T) {
	const body = "scalar Net.q wait:mean %g\nscalar Net.q wait:batchmeans.mean %[1]g"
	f := resulttest.NewFolder(t)
	f.Add("A", "load=0.5", resulttest.Each(body, 1, 2)...)
	f.Add("A", "load=0.9", resulttest.Each(body, 11, 12)...)
	page := written(t, f.Path, Options{})
	assert.Equal(t, 1, strings.Count(page, "<svg"))
	assert.Contains(t, page, "wait:batchmeans.mean", "it still has a table")
}

func TestImportantResultsLead(t *testing.T) {
	var scalars, vectors string
	for i := range 100 {
		scalars += fmt.Sprintf("scalar Net.m%d counter:count 1\nattr importance low\n", i)
		vectors += fmt.Sprintf("vector %d Net.m%[1]d plain TV\n%[1]d 1 1\n", i)
	}
	f := resulttest.NewFolder(t)
	file := f.Add("A", "", scalars+"scalar Net.q busy:timeavg 1")
	f.AddVectors(file, vectors+"vector 100 Net.idle cwnd TV\nattr importance high\n100 1 0\nvector 101 Net.tcp cwnd TV\nattr importance high\n101 1 2")
	page := written(t, f.Path, Options{})
	assert.Regexp(t, `(?s)busy:timeavg.*<figcaption>Net.tcp cwnd.*<figcaption>Net.m0 plain.*<details><summary>101 results.*counter:count`, page)
	assert.NotContains(t, page, "Net.idle")
	assert.Equal(t, 100, strings.Count(page, "counter:count"))
}
