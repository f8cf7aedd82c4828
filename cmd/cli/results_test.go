package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/cmd/internal/resultfile/resulttest"
)

// onResults runs a command line on the folder's results.
func onResults(t *testing.T, f *resulttest.Folder, line string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = execute(t.Context(), append(strings.Fields(line), f.Path), &out, &errs)
	return status, out.String(), errs.String()
}

func TestResultCommandsNameATruncatedFileAndGoOn(t *testing.T) {
	t.Chdir(t.TempDir())
	f := resulttest.NewFolder(t)
	f.Edit(f.Add("A", "k=1", resulttest.Each("scalar Net.q wait %g", 1, 3, 50)...), "0\n# end\n", "")
	for line, want := range map[string]string{
		"summary --json": `"n":2,"mean":2,`, "summary": "A (k = 1): 2 runs", "export": "1,A,1,1,Net.q,wait,,,3\n",
		"plot -o out/a.png": "", "report": "",
	} {
		status, stdout, stderr := onResults(t, f, line)
		assert.Equal(t, statusFailed, status, line)
		assert.Contains(t, stdout, want)
		assert.Contains(t, stderr, "A-2.sca: the file is truncated")
	}
	assert.FileExists(t, filepath.Join("out", "a.png"))
	assert.FileExists(t, "report.html")

	status, _, stderr := onResults(t, f, "summary --incomplete")
	assert.Zero(t, status)
	assert.Contains(t, stderr, "A-2.sca: the file is truncated")
}

func TestResultCommandsRefuseBadUsage(t *testing.T) {
	f := resulttest.NewFolder(t)
	for _, line := range []string{
		"summary --confidence 100%", "summary --compare A", "summary -r 1...2",
		"export --kind all", "export --compare A,B", "export -o a.sca", "report -o a.vec",
		"plot -o a.gif", "plot --size big", "plot --x-range 5..1", "plot --kind pie",
	} {
		status, _, _ := onResults(t, f, line)
		assert.Equal(t, statusUsage, status, line)
	}
}

func TestMistypedSelectionKeepsAnOlderExport(t *testing.T) {
	t.Chdir(t.TempDir())
	f := resulttest.NewFolder(t)
	f.Add("A", "", "scalar Net.q wait 1")
	status, _, _ := onResults(t, f, "export -o a.json")
	require.Zero(t, status)
	status, _, stderr := onResults(t, f, "export -o a.json -s wiat")
	assert.Equal(t, statusFailed, status)
	assert.Contains(t, stderr, "the names are wait")
	text, err := os.ReadFile("a.json")
	require.NoError(t, err)
	assert.JSONEq(t, `[{"run":0,"config":"A","repetition":0,"module":"Net.q","name":"wait","field":null,"unit":"","value":1}]`, string(text))
}

func TestAnalysisScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/analysis"})
}
