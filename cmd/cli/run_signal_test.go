//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

// A holder keeps its run going while the file "hold" exists, and makes the file "held" to say so.
type holder struct {
	module.Module
	Holds bool   `ned:"holds"`
	Label string `ned:"label"`
}

func init() { module.Register[holder]("Holder") }

func (h *holder) Initialize() { h.ScheduleAfter(h.NewMessage("look"), 0) }

func (h *holder) HandleMessage(msg *module.Message) {
	if _, err := os.Stat("hold"); err == nil && h.Holds {
		_ = os.WriteFile("held", nil, 0o666)
		time.Sleep(5 * time.Millisecond)
		h.ScheduleAfter(msg, 0)
	}
}

func (h *holder) Finish() { h.RecordScalar("labelLength", float64(len(h.Label))) }

// A studyFolder holds a campaign of six runs, of which run 2 can be held.
type studyFolder struct {
	*testing.T
	path string
}

func newStudyFolder(t *testing.T, name string) studyFolder {
	f := studyFolder{t, filepath.Join(t.TempDir(), name)}
	require.NoError(t, os.Mkdir(f.path, 0o777))
	f.write("net.ned", `import nedsim.queueing.*;
		simple Holder { bool holds; string label = default(""); }
		network Net {
			submodules: source: Source; queue: Queue { serviceTime = exponential(1s); } sink: Sink; holder: Holder;
			connections: source.out --> queue.in++; queue.out --> sink.in++;
		}`)
	f.write("omnetpp.ini", "network = Net\nsim-time-limit = 500s\nrepeat = 3\n*.source.interArrivalTime = exponential(${gap=2,3}s)\n"+
		"*.holder.holds = ${runnumber} == 2\n*.sink.lifeTime.result-recording-modes = +vector\n")
	return f
}

func (f studyFolder) write(name, text string) {
	require.NoError(f, os.WriteFile(filepath.Join(f.path, name), []byte(text), 0o666))
}

func (f studyFolder) read(name string) string {
	text, err := os.ReadFile(filepath.Join(f.path, name))
	require.NoError(f, err)
	return string(text)
}

func (f studyFolder) release() { require.NoError(f, os.Remove(filepath.Join(f.path, "hold"))) }

func (f studyFolder) awaitHeld() {
	require.Eventually(f, func() bool {
		_, err := os.Stat(filepath.Join(f.path, "held"))
		return err == nil
	}, time.Minute, 5*time.Millisecond)
}

// results returns the .sca and .vec files of a folder without their headers, which hold the date.
func (f studyFolder) results(folder string) map[string]string {
	entries, err := os.ReadDir(filepath.Join(f.path, folder))
	require.NoError(f, err)
	bodies := map[string]string{}
	for _, entry := range entries {
		if !entry.IsDir() && filepath.Ext(entry.Name()) != ".vci" {
			_, bodies[entry.Name()], _ = strings.Cut(f.read(filepath.Join(folder, entry.Name())), "\n\n")
		}
	}
	return bodies
}

type runningCommand struct {
	*exec.Cmd
	stdout, stderr strings.Builder
}

func (f studyFolder) start(args ...string) *runningCommand {
	c := &runningCommand{Cmd: exec.CommandContext(f.Context(), "nedsim", append([]string{"run"}, args...)...)}
	c.Dir, c.Stdout, c.Stderr = f.path, &c.stdout, &c.stderr
	require.NoError(f, c.Start())
	return c
}

// finish waits for the command, which must end with the status.
func (f studyFolder) finish(c *runningCommand, status int) (stdout, stderr string) {
	f.Helper()
	_ = c.Wait()
	require.Equal(f, status, c.ProcessState.ExitCode(), c.stderr.String())
	return c.stdout.String(), c.stderr.String()
}

func (f studyFolder) run(status int, args ...string) (stdout, stderr string) {
	f.Helper()
	return f.finish(f.start(args...), status)
}

func TestInterruptFinishesTheModulesAndKeepsTheResults(t *testing.T) {
	f := newStudyFolder(t, "study")
	f.write("hold", "")
	command := f.start("-r", "2")
	f.awaitHeld()
	require.NoError(t, command.Process.Signal(os.Interrupt))
	stdout, stderr := f.finish(command, 130)
	assert.Contains(t, stdout, "labelLength")
	assert.Contains(t, stderr, "interrupted: the results so far are in results/General-gap=2-#2.sca")
	assert.Contains(t, f.read("results/General-gap=2-#2.sca"), "attr status interrupted")
}

func TestResumeAfterASignal(t *testing.T) {
	for signal, status := range map[os.Signal]int{os.Interrupt: 130, syscall.SIGTERM: 130, os.Kill: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			f := newStudyFolder(t, "study")
			whole, _ := f.run(0, "--json", "--result-dir", "whole")

			f.write("hold", "")
			command := f.start("-j", "1")
			f.awaitHeld()
			require.NoError(t, command.Process.Signal(signal))
			if _, stderr := f.finish(command, status); signal != os.Kill {
				assert.Contains(t, stderr, "2 of 6 runs are complete")
			}
			f.release()

			resumed, stderr := f.run(0, "--json", "--resume")
			assert.Contains(t, stderr, "2 of 6 runs were complete already")
			assert.Equal(t, whole, resumed)
			assert.Equal(t, f.results("whole"), f.results("results"))
		})
	}
}

func TestEachRunGetsItsProcessorTimeHoweverManyShareACore(t *testing.T) {
	t.Setenv("GOMAXPROCS", "1")
	f := newStudyFolder(t, "study")
	command := f.start("tictoc", "--set=sim-time-limit=9000000s", "--set=cpu-time-limit=0.1s", "--set=repeat=8", "-j", "8", "--json")
	stdout, _ := f.finish(command, 0)
	assert.Equal(t, 8, strings.Count(stdout, "cpu-time-limit"))
	assert.Greater(t, command.ProcessState.UserTime()+command.ProcessState.SystemTime(), 700*time.Millisecond)
}
