package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/results"
)

// onProtocols marks a workload that is held against ns-3's own protocols. It has no bare baseline.
const onProtocols = "protocols"

// protocolFolder lies beside the rig's folder. Inside it, its NED files would be loaded with the other workloads.
func (r *Rig) protocolFolder() string { return r.folder + "-" + onProtocols }

// prepareProtocols returns the folder of those workloads, with ns-3's side compiled if that is wanted.
func (r *Rig) prepareProtocols(ctx context.Context) (*Rig, error) {
	own := &Rig{nedsim: r.nedsim, folder: r.protocolFolder()}
	if _, err := os.Stat(own.folder); err == nil {
		return own, nil
	}
	files, err := fs.Sub(workloadFiles, onProtocols)
	if err == nil {
		err = os.CopyFS(own.folder, files)
	}
	if err != nil || !r.withNS3 {
		return own, err
	}
	args := []string{"-O2", "-std=c++17", "ns3.cc", "-o", "ns3.exe"}
	for _, library := range []string{"core", "network", "internet", "applications", "point-to-point", "traffic-control"} {
		args = append(args, "-lns3-"+library)
	}
	_, err = own.measure(ctx, cmp.Or(os.Getenv("CXX"), "g++"), args...)
	return own, err
}

// compareProtocols runs ns-3 only once, as that takes many seconds, and checks that as much data arrived.
func (r *Rig) compareProtocols(ctx context.Context, name string, rounds int) (Comparison, error) {
	result := Comparison{Workload: name}
	own, err := r.prepareProtocols(ctx)
	if err != nil {
		return result, err
	}
	var seconds []float64
	for range rounds {
		ours, err := own.measure(ctx, r.nedsim, "run", "omnetpp.ini", "-c", name, "--json", "--result-dir", name)
		if err == nil {
			err = json.Unmarshal(ours.output, &result)
		}
		if err != nil {
			return result, err
		}
		seconds, result.PeakMiB = append(seconds, ours.seconds), max(result.PeakMiB, ours.peakMiB)
	}
	result.Seconds = median(seconds)
	if !r.withNS3 {
		return result, nil
	}
	theirs, err := own.measure(ctx, filepath.Join(own.folder, "ns3.exe"), name)
	if err != nil {
		return result, err
	}
	result.NS3 = result.Seconds / theirs.seconds
	want, _ := strconv.ParseFloat(string(bytes.TrimSpace(theirs.output)), 64) // 0 fails below
	got, err := bytesReceived(ctx, filepath.Join(own.folder, name))
	if err == nil && !(math.Abs(got/want-1) < 0.06) {
		err = fmt.Errorf("%s is not the same work: %.0f bytes arrived, against %.0f in ns-3", name, got, want)
	}
	return result, err
}

// bytesReceived sums what the applications got, in the results in a folder.
func bytesReceived(ctx context.Context, folder string) (sum float64, _ error) {
	study, err := results.Read(ctx, results.Options{}, folder)
	if err != nil {
		return 0, err
	}
	recorded, err := study.Runs[0].Load(ctx)
	if err != nil {
		return 0, err
	}
	for _, s := range recorded.Scalars {
		if s.Name == "packetReceived:sum(packetBytes)" && strings.Contains(s.Module, ".app[") {
			sum += s.Value
		}
	}
	return sum, nil
}
