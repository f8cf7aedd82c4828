// Package bench times whole runs beside a C++ baseline. Only the stock program imports it.
package bench

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

//go:embed workloads protocols
var workloadFiles embed.FS

// A Workload is a configuration of workloads/omnetpp.ini or protocols/omnetpp.ini.
type Workload struct {
	Name     string
	baseline string // the argument that makes baseline.cc do the same events
}

// Workloads lists them all. The baseline has no set-up, so that is held against its tictoc.
func Workloads() []Workload {
	return []Workload{
		{"tictoc", "tictoc"}, {"farm", "farm"}, {"mm1", "mm1"}, {"mm1-own", "mm1"}, {"vectors", "vectors"},
		{"ordinary", "ordinary"}, {"phold-16k", "phold-16k"}, {"phold-1m", "phold-1m"}, {"setup", ""},
		{"dumbbell", onProtocols}, {"fattree", onProtocols}, {"routes", onProtocols},
	}
}

// A Comparison holds the medians of one workload's rounds.
type Comparison struct {
	Workload string  `json:"workload"`
	Events   uint64  `json:"events"`
	Seconds  float64 `json:"seconds"`
	PeakMiB  float64 `json:"peakMiB"`       // 0 where the system does not tell
	Bare     float64 `json:"bare"`          // our time as a multiple of the bare loop's
	NS3      float64 `json:"ns3,omitempty"` // and of ns-3's
}

// A Rig is a temporary folder with the workloads and the compiled baselines.
type Rig struct {
	nedsim, folder string
	baselines      []string // bare, then perhaps ns-3
	withNS3        bool
}

// NewRig prepares to measure the nedsim binary at a path.
func NewRig(ctx context.Context, nedsim string, withNS3 bool) (*Rig, error) {
	folder, err := os.MkdirTemp("", "nedsim-bench")
	if err != nil {
		return nil, err
	}
	r := &Rig{nedsim: nedsim, folder: folder, withNS3: withNS3}
	files, err := fs.Sub(workloadFiles, "workloads")
	if err == nil {
		err = os.CopyFS(folder, files)
	}
	if err == nil {
		err = r.compile(ctx, "bare", "install g++, or name a C++17 compiler in CXX")
	}
	if err == nil && withNS3 {
		err = r.compile(ctx, "ns3", "install ns-3's headers and libraries (on Debian, libns3-dev), or leave out --ns3", "-DNS3", "-lns3-core")
	}
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Close removes the folders.
func (r *Rig) Close() {
	_ = os.RemoveAll(r.folder)
	_ = os.RemoveAll(r.protocolFolder())
}

func (r *Rig) compile(ctx context.Context, name, remedy string, flags ...string) error {
	program := filepath.Join(r.folder, name+".exe")
	args := append([]string{"-O3", "-std=c++17", "baseline.cc", "-o", program}, flags...)
	if _, err := r.measure(ctx, cmp.Or(os.Getenv("CXX"), "g++"), args...); err != nil {
		return fmt.Errorf("cannot compile the baseline; %s\n%w", remedy, err)
	}
	r.baselines = append(r.baselines, program)
	return nil
}

// Compare runs nedsim and the baselines in turns, and checks that they did the same number of events.
func (r *Rig) Compare(ctx context.Context, w Workload, rounds int) (Comparison, error) {
	if w.baseline == onProtocols {
		return r.compareProtocols(ctx, w.Name, rounds)
	}
	result := Comparison{Workload: w.Name}
	var seconds []float64
	var ratios [2][]float64
	for range rounds {
		ours, err := r.measure(ctx, r.nedsim, "run", "omnetpp.ini", "-c", w.Name, "--json", "--result-dir", "results")
		if err != nil {
			return result, err
		}
		if err := os.RemoveAll(filepath.Join(r.folder, "results")); err != nil {
			return result, err
		}
		if err := json.Unmarshal(ours.output, &result); err != nil {
			return result, err
		}
		seconds, result.PeakMiB = append(seconds, ours.seconds), max(result.PeakMiB, ours.peakMiB)
		for i, baseline := range r.baselines {
			theirs, err := r.measure(ctx, baseline, cmp.Or(w.baseline, "tictoc"))
			if err != nil {
				return result, err
			}
			if events := string(bytes.TrimSpace(theirs.output)); w.baseline != "" && events != strconv.FormatUint(result.Events, 10) {
				return result, fmt.Errorf("%s is not the same work: %d events against the baseline's %s", w.Name, result.Events, events)
			}
			ratios[i] = append(ratios[i], ours.seconds/theirs.seconds)
		}
	}
	result.Seconds, result.Bare, result.NS3 = median(seconds), median(ratios[0]), median(ratios[1])
	return result, nil
}

type measurement struct {
	seconds, peakMiB float64
	output           []byte
}

func (r *Rig) measure(ctx context.Context, program string, args ...string) (measurement, error) {
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Stderr = r.folder, &complaints
	start := time.Now()
	output, err := command.Output()
	if err != nil {
		return measurement{}, fmt.Errorf("%s: %w\n%s", filepath.Base(program), cmp.Or(ctx.Err(), err), bytes.TrimSpace(complaints.Bytes()))
	}
	return measurement{time.Since(start).Seconds(), peakMiB(command.ProcessState), output}, nil
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
