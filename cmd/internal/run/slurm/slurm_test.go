//go:build unix

package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheScriptPassesEveryTextOnUnchanged(t *testing.T) {
	awkward := []string{"", "two words", "it's", `"$HOME" $(echo no) ` + "`echo no`", `a\b; c & * ~`, "line\n#SBATCH --partition=none", "dos\r\nline", "größe %j"}
	folder, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	folder = filepath.Join(folder, strings.Join(awkward, " "))
	require.NoError(t, os.Mkdir(folder, 0o777))

	echo := []string{"sh", "-c", `printf '%s|' "$PWD" "$GOMAXPROCS" "$@"`, "sh"}
	job := Job{Name: "job", Command: append(echo, awkward...), Tasks: awkward}
	script := job.script(folder, folder)
	assert.NotContains(t, script, "\r\n")

	shell := exec.Command("sh", "-c", script)
	shell.Env = append(os.Environ(), "SLURM_ARRAY_JOB_ID=7", "SLURM_ARRAY_TASK_ID=3", "SLURM_CPUS_PER_TASK=4")
	require.NoError(t, shell.Run())
	log, err := os.ReadFile(filepath.Join(folder, "job-7_3.log"))
	require.NoError(t, err)
	assert.Equal(t, folder+"|4|"+strings.Join(awkward, "|")+"|"+awkward[3]+"|", string(log))
}

func TestLogPattern(t *testing.T) {
	assert.Equal(t, "/a 50%%j/job-%A_%a.log", Job{Name: "job"}.logPattern("/a 50%j"))
}

func TestMaxTasks(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 1001\nMaxJobCount             = 10000\n":                       1001,
		"MaxArraySize            = 100001\nMaxJobCount             = 10000\n":                     5000,
		"MaxArraySize            = 100001\nSchedulerParameters     = defer,max_array_tasks=500\n": 500,
		"MaxArraySize            = 0\n":                                                           0,
	} {
		got, err := maxTasks(config)
		assert.Equal(t, want, got)
		assert.Equal(t, want == 0, err != nil)
	}
}

func TestOnlyATemporaryProgramIsCopied(t *testing.T) {
	folder, program := t.TempDir(), filepath.Join(t.TempDir(), "nedsim")
	require.NoError(t, os.WriteFile(program, []byte("code"), 0o777))
	kept, err := lastingProgram(program, folder)
	require.NoError(t, err)
	assert.Equal(t, folder, filepath.Dir(filepath.Dir(kept)))
	assert.Equal(t, "nedsim", filepath.Base(kept))
	content, err := os.ReadFile(kept)
	require.NoError(t, err)
	assert.Equal(t, "code", string(content))

	kept, err = lastingProgram("/opt/bin/nedsim", folder)
	require.NoError(t, err)
	assert.Equal(t, "/opt/bin/nedsim", kept)
}

func TestWithoutSlurm(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := Options{}.MaxTasks(t.Context())
	assert.ErrorContains(t, err, "scontrol, which is not on the PATH")
}

func TestARestartedTaskResumesAndKeepsItsLog(t *testing.T) {
	folder := filepath.Join(t.TempDir(), `back\slash`) // so that the script opens the log itself
	require.NoError(t, os.Mkdir(folder, 0o777))
	job := Job{Name: "job", Folder: folder, Command: []string{"echo"}, OnRestart: "--resume", Tasks: []string{"-r0"}}
	for _, restarts := range []string{"", "1"} {
		shell := exec.Command("sh", "-c", job.script(folder, folder))
		shell.Env = append(os.Environ(), "SLURM_ARRAY_JOB_ID=7", "SLURM_ARRAY_TASK_ID=0", "SLURM_RESTART_COUNT="+restarts)
		require.NoError(t, shell.Run())
	}
	log, err := os.ReadFile(filepath.Join(folder, "job-7_0.log"))
	require.NoError(t, err)
	assert.Equal(t, "-r0\n"+restartMark+"\n--resume -r0\n", string(log))
	latest, err := (&Submission{ID: "7", job: job}).Log(0)
	require.NoError(t, err)
	assert.Equal(t, []string{"--resume -r0"}, latest)
}

func TestOptionsInEverySpelling(t *testing.T) {
	for line, want := range map[string]Options{
		"--array=0-3%1 --hold":               {AtOnce: 1, indices: "0-3", passedOn: []string{"--hold"}},
		"-a %5":                              {AtOnce: 5},
		"-a0-9%2":                            {AtOnce: 2, indices: "0-9"},
		"--arr 0-9%3":                        {AtOnce: 3, indices: "0-9"},
		"-M a,b":                             {passedOn: []string{"-M", "a,b"}, clusters: "a,b"},
		"--cluster=a":                        {passedOn: []string{"--cluster=a"}, clusters: "a"},
		"--cluster-constraint=x --account=a": {passedOn: []string{"--cluster-constraint=x", "--account=a"}},
		"-omy.log":                           {passedOn: []string{"-omy.log"}, output: "my.log"},
	} {
		got, err := ParseOptions(strings.Fields(line))
		require.NoError(t, err, line)
		assert.Equal(t, want, got, line)
	}
	for _, option := range []string{"--array=0-3", "--wrap=true"} {
		_, err := ParseOptions([]string{option})
		assert.Error(t, err, option)
	}
	t.Setenv("SBATCH_CLUSTERS", "far")
	t.Setenv("SBATCH_ARRAY_INX", "0-9%4")
	got, err := ParseOptions(nil)
	require.NoError(t, err)
	assert.Equal(t, Options{AtOnce: 4, clusters: "far"}, got)
}

func TestCause(t *testing.T) {
	s := &Submission{ID: "7", job: Job{Name: "job", Folder: t.TempDir()}}
	assert.Contains(t, s.Cause(0, "FAILED"), "left no log")
	assert.Contains(t, s.Cause(0, "NODE_FAIL"), "node that failed")
	for log, want := range map[string]string{
		"slurmstepd: error: *** JOB 8 ON n CANCELLED AT 2025-01-01T00:00:00 DUE TO TIME LIMIT ***\ninterrupted": "time limit",
		"slurmstepd: error: *** JOB 8 ON n CANCELLED AT 2025-01-01T00:00:00 ***":                                "was cancelled",
		"slurmstepd: error: Detected 1 oom_kill event in StepId=8.batch.":                                       "out of memory",
		"*** JOB 8 ON n CANCELLED AT noon DUE TO PREEMPTION ***\n" + restartMark + "\nexec: nedsim: not found":  "nedsim: not found",
		"panic: lost\n1\n2\n3\n4": "panic: lost",
	} {
		require.NoError(t, os.WriteFile(s.logFile("0"), []byte(log), 0o666))
		assert.Contains(t, s.Cause(0, ""), want)
	}
}
