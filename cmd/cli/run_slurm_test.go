//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// needSlurm keeps the tests off any cluster but the private one, whose MaxArraySize is 4.
func needSlurm(t *testing.T) {
	if conf := os.Getenv("NEDSIM_TEST_SLURM"); conf == "" || conf != os.Getenv("SLURM_CONF") {
		t.Skip("no Slurm for testing; \".ci/slurm go test -run Slurm ./cmd/cli\" starts one")
	}
	t.Parallel()
}

func slurmCommand(t *testing.T, program string, args ...string) string {
	output, err := exec.Command(program, args...).CombinedOutput()
	require.NoError(t, err, string(output))
	return string(output)
}

func TestSlurmGivesTheResultsOfALocalCampaign(t *testing.T) {
	needSlurm(t)
	for _, name := range []string{`it's "50%j" $HOME; größe`, "back\\slash `true`\nand line"} {
		f := newStudyFolder(t, name)
		folder := "-out " + name
		common := []string{"--set", `*.holder.label="it's $(true) ` + "`true`" + ` \"%A\", #SBATCH"`, "--confidence", "90%"}
		local, _ := f.run(0, append(common, "--result-dir=local")...)
		remote, stderr := f.run(0, append(common, "--result-dir="+folder, "--slurm", "--wait", "--report=report.html")...)

		assert.Contains(t, stderr, "arrays of 4 tasks at most")
		assert.Contains(t, stderr, "6 runs in 3 tasks")
		table := func(output string) string { return output[:strings.Index(output, "The result files")] }
		assert.Equal(t, table(local), table(remote))
		assert.Equal(t, f.results("local"), f.results(folder))
		assert.Contains(t, f.read("report.html"), "<svg")
		id := regexp.MustCompile(`job (\d+)`).FindStringSubmatch(stderr)[1]
		assert.Contains(t, f.read(filepath.Join(folder, "slurm", "nedsim-General-"+id+"_2.log")), `{"run":5,`)
	}
}

func TestSlurmResumesAfterATaskIsCancelled(t *testing.T) {
	needSlurm(t)
	f := newStudyFolder(t, "study")
	local, _ := f.run(0, "--json", "--result-dir=local")

	f.write("hold", "")
	stdout, _ := f.run(0, "--slurm", "--runs-per-task=2", "--partition=other", "--time=7", "--sbatch=--comment=two words")
	id := strings.TrimSpace(stdout)
	f.awaitHeld()
	assert.Equal(t, "other 7:00 two words\n", slurmCommand(t, "squeue", "--noheader", "--format=%P %l %k", "--jobs="+id+"_1"))
	_, stderr := f.run(1, "--slurm", "--resume")
	assert.Contains(t, stderr, "job "+id+" is still at work")

	slurmCommand(t, "scancel", id+"_1")
	require.Eventually(t, func() bool {
		_, err := os.Stat(filepath.Join(f.path, "results", "General-gap=2-#2.sca"))
		return err == nil
	}, time.Minute, 5*time.Millisecond)
	f.release()
	remote, stderr := f.run(0, "--slurm", "--resume", "--wait", "--json")
	assert.Contains(t, stderr, "2 runs in 2 tasks")
	assert.Equal(t, local, remote)
	assert.Equal(t, f.results("local"), f.results("results"))

	_, stderr = f.run(0, "--slurm", "--resume")
	assert.Contains(t, stderr, "Nothing to submit")
}

func TestSlurmReachesTheSamePrecision(t *testing.T) {
	needSlurm(t)
	for _, method := range []string{"--max-repetitions=100", "--max-sim-time=1e5s"} {
		f := newStudyFolder(t, "study")
		common := []string{"--precision=5%", "--select=lifeTime:mean", method, "-r", "2..3"}
		_, local := f.run(0, append(common, "--result-dir=local")...)
		_, remote := f.run(0, append(common, "--slurm", "--wait")...)
		assert.Contains(t, local, "Precision ±5% reached")
		assert.Contains(t, remote, local)
		assert.Equal(t, f.results("local"), f.results("results"))
	}
}

func TestSlurmReportsWhatWentWrong(t *testing.T) {
	needSlurm(t)
	f := newStudyFolder(t, "study")
	_, stderr := f.run(1, "--slurm", "--partition=none")
	assert.Contains(t, stderr, "invalid partition")

	f.write("hold", "")
	command := f.start("--slurm", "--wait", "--set=repeat=1", "--set=gap=2,-1,3,2 2", "--sbatch=--job-name=troubled")
	f.awaitHeld()
	slurmCommand(t, "scancel", strings.Fields(slurmCommand(t, "squeue", "--noheader", "--format=%F", "--name=troubled"))[0]+"_2")
	stdout, stderr := f.finish(command, 1)
	assert.Contains(t, stdout, "lifeTime:mean")
	assert.Contains(t, stderr, "3 of 4 runs failed")
	assert.Regexp(t, `run 1 .*\nNet.source, event`, stderr)
	assert.Regexp(t, `run 2 .*\nits task \d+_2 was cancelled`, stderr)
	assert.Regexp(t, `run 3 .*\nomnetpp.ini:4:`, stderr)
}

func TestSlurmLimitsTheTasksAtATime(t *testing.T) {
	needSlurm(t)
	stdout, _ := newStudyFolder(t, "study").run(0, "--slurm", "--sbatch=--array=0-3%1", "--sbatch=--hold")
	id := strings.TrimSpace(stdout)
	assert.Contains(t, slurmCommand(t, "scontrol", "show", "job", id), "ArrayTaskThrottle=1")
	slurmCommand(t, "scancel", id)
}
