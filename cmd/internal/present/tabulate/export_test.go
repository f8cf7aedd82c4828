package tabulate

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

func exported(t *testing.T, f *resulttest.Folder, o ExportOptions, patterns ...string) string {
	source, err := analysis.Open(t.Context(), []string{f.Path}, analysis.Filter{Select: patterns})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, Export(t.Context(), &text, source, o))
	return text.String()
}

func TestTables(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "load=-0.5 name=10ms", `par Net.q policy "\"fifo\""
scalar Net.q wait:mean -nan
attr unit s
statistic Net.q wait:histogram
field count 3
field mean 1e-9
attr unit s
bin -inf 0
bin 0 2
bin 5 1`)
	f.Add("B", "", "vector 0 Net.q size ETV\nattr unit B\nvector 1 Net.q flag TV\n0 7 1234567.000000000001 1500000\n1 2e-3 inf")
	const head, lead = "run,config,repetition,load,var_name,module,name,", "0,A,0,-0.5,10ms,Net.q,"
	for kind, want := range map[string][]string{
		"scalars":    {head + "field,unit,value", lead + "wait:mean,,s,NaN", lead + "wait:histogram,count,,3", lead + "wait:histogram,mean,s,1e-09"},
		"histograms": {head + "unit,lower,upper,count", lead + "wait:histogram,s,-Inf,0,0", lead + "wait:histogram,s,0,5,2", lead + "wait:histogram,s,5,Inf,1"},
		"parameters": {head + "unit,value", lead + "policy,,fifo"},
		"vectors":    {head + "unit,event,time,value", "0,B,0,,,Net.q,size,B,7,1234567.000000000001,1500000", "0,B,0,,,Net.q,flag,,,0.002,Inf"},
	} {
		assert.Equal(t, strings.Join(want, "\n")+"\n", exported(t, f, ExportOptions{Kind: kind}))
		var objects []map[string]any
		require.NoError(t, json.Unmarshal([]byte(exported(t, f, ExportOptions{Kind: kind, JSON: true})), &objects))
		assert.Len(t, objects, len(want)-1)
	}
	assert.JSONEq(t, `[{"run":0,"config":"A","repetition":0,"load":-0.5,"var_name":"10ms","module":"Net.q","name":"wait:histogram",
		"field":"count","unit":"","value":3}]`, exported(t, f, ExportOptions{Kind: "scalars", JSON: true}, "wait:histogram.count"))
}

func TestSummary(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "k=1", resulttest.Each("scalar m x %g", 1, 3)...)
	var rows []struct{ K, N, Mean, Low, High float64 }
	// At 50%, t with one degree of freedom is 1.
	require.NoError(t, json.Unmarshal([]byte(exported(t, f, ExportOptions{Kind: "summary", JSON: true, Confidence: 0.5})), &rows))
	assert.InDeltaSlice(t, []float64{1, 2, 2, 1, 3}, []float64{rows[0].K, rows[0].N, rows[0].Mean, rows[0].Low, rows[0].High}, 1e-9)
}

func TestTextNeverBecomesAFormula(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", `@v=-1+2 w=-inf`, `scalar "=HYPERLINK(\"x\")" " +a" -1`+"\nattr unit x;=1")
	assert.Equal(t, `run,config,repetition,'@v,w,module,name,field,unit,value
0,A,0,'-1+2,'-inf,"'=HYPERLINK(""x"")",' +a,,"x;=1",-1
`, exported(t, f, ExportOptions{Kind: "scalars"}))
}

func TestVectorsStream(t *testing.T) {
	f := resulttest.NewFolder(t)
	f.Add("A", "", "vector 0 m v ETV\n"+strings.Repeat("0\t1\t2.5\t3.25\n", 20_000))
	source, err := analysis.Open(t.Context(), []string{f.Path}, analysis.Filter{})
	require.NoError(t, err)
	assert.Less(t, testing.AllocsPerRun(1, func() { require.NoError(t, Export(t.Context(), io.Discard, source, ExportOptions{Kind: "vectors"})) }), 300.0)
	assert.ErrorContains(t, Export(t.Context(), io.Discard, source, ExportOptions{Kind: "histograms"}), "recorded no histograms")
}
