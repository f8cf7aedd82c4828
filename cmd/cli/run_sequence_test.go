package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Whatever earlier commands and accidents have left in the result folder, a command must
// not panic, and a run must print what it prints in an empty folder.
func TestRandomSequencesOfCommandsInOneFolder(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Chdir(t.TempDir())
			s := &commandSequence{T: t, random: rand.New(rand.NewPCG(seed, 0))}
			s.writeModel()
			for range 30 {
				[]func(){s.run, s.run, s.run, s.read, s.read, s.damage, s.writeModel}[s.random.IntN(7)]()
			}
		})
	}
}

type commandSequence struct {
	*testing.T
	random *rand.Rand
}

func (s *commandSequence) oneOf(choices ...string) string {
	return choices[s.random.IntN(len(choices))]
}

func (s *commandSequence) writeModel() {
	for _, file := range [][2]string{
		{"t.csv", s.oneOf("0.5\n", "0.7\n")},
		{"net.ned", `import nedsim.queueing.*;
			network Net {
				submodules: source: Source; queue: Queue { serviceTime = get(get(readCSV("t.csv"), intuniform(0, 0)), 0) * 1s; } sink: Sink;
				connections: source.out --> queue.in++; queue.out --> sink.in++;
			}`},
		{"omnetpp.ini", "sim-time-limit = 40s\n*.source.interArrivalTime = exponential(${gap=2}s)\n[Vectors]\n**.result-recording-modes = +vector,+batchmeans\n"},
	} {
		require.NoError(s, os.WriteFile(file[0], []byte(file[1]), 0o666))
	}
}

func (s *commandSequence) execute(line string) (status int, stdout string) {
	s.Log(line)
	var out, errs strings.Builder
	status = execute(s.Context(), strings.Fields(line), &out, &errs)
	require.Contains(s, []int{0, statusFailed}, status, errs.String())
	return status, out.String()
}

func (s *commandSequence) run() {
	line := strings.Join([]string{
		"run -s lifeTime", s.oneOf("", "", "-c Vectors"), s.oneOf("", "--set repeat=2", "--set repeat=3"),
		s.oneOf("", "", "--set gap=2,3", "--set gap=2,2", "--set gap=-1,3"), s.oneOf("", "", "-r 0", "--shard 1/2"), s.oneOf("", "--confidence 80%"),
		s.oneOf("", "", "--precision 20% --max-sim-time 400s", "--precision 1% --max-repetitions 4"), s.oneOf("", "", "--json"),
	}, " ")
	fresh := s.TempDir()
	wantStatus, want := s.execute(line + " --result-dir " + fresh)
	status, got := s.execute(line + s.oneOf("", " --resume", " --resume"))
	require.Equal(s, wantStatus, status)
	require.Equal(s, strings.ReplaceAll(want, fresh, "results"), got)
}

func (s *commandSequence) read() {
	s.execute(s.oneOf("summary", "summary --json", "export", "export --kind vectors", "export --kind summary", "summary --compare gap=2,gap=3", "plot -s lifeTime:mean", "report") +
		s.oneOf("", " --incomplete", " -c General", " -r 1"))
}

func (s *commandSequence) damage() {
	files, _ := filepath.Glob("results/*.*")
	if len(files) == 0 {
		return
	}
	file := s.oneOf(files...)
	text, err := os.ReadFile(file)
	if err != nil {
		return // a folder
	}
	s.Log("damaging", file)
	switch s.random.IntN(3) {
	case 0:
		require.NoError(s, os.Remove(file))
	case 1:
		require.NoError(s, os.Truncate(file, s.random.Int64N(int64(len(text))+1)))
	default:
		require.NoError(s, os.WriteFile(s.oneOf(files...), text, 0o666))
	}
}
