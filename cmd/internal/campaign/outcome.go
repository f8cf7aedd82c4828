package campaign

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// What can become of a run.
const (
	Complete                      = resultfile.Complete
	Interrupted                   = resultfile.Interrupted
	Failed                        = resultfile.Failed
	Missing     resultfile.Status = "missing" // it has not been executed, or left no trace
)

// An Outcome is how a run ended. Its JSON form is what "run --json" prints.
type Outcome struct {
	Run         int               `json:"run"`
	Events      uint64            `json:"events"`
	SimTime     json.Number       `json:"simTime"`
	Fingerprint string            `json:"fingerprint"`
	Status      resultfile.Status `json:"status"`
	Ending      kernel.Ending     `json:"ending,omitempty"`
	Error       string            `json:"error,omitempty"`
	Mismatch    string            `json:"mismatch,omitempty"` // with the fingerprint option
	Precision   *Verdict          `json:"precision,omitempty"`

	Label    string `json:"-"` // names the run to the user
	File     string `json:"-"` // its .sca file, if it wrote one
	Recalled bool   `json:"-"` // it was read from that file
}

func (c *Campaign) missing(run ned.Run) Outcome {
	return Outcome{Run: run.Number, SimTime: "0", Status: Missing, Label: label(run)}
}

func (o *Outcome) fail(err error) { o.Status, o.Error = Failed, err.Error() }

// label returns text such as "run 7 (load=0.5, repetition 1)".
func label(run ned.Run) string {
	details := append(assignments(run), fmt.Sprintf("repetition %d", run.Repetition))
	return fmt.Sprintf("run %d (%s)", run.Number, strings.Join(details, ", "))
}

func assignments(run ned.Run) (texts []string) {
	for _, v := range run.Vars {
		texts = append(texts, phrase.Printable(v.Name+"="+v.Value))
	}
	return texts
}

// With returns the outcomes that have the status.
func With(status resultfile.Status, outcomes []Outcome) (chosen []Outcome) {
	for _, o := range outcomes {
		if o.Status == status {
			chosen = append(chosen, o)
		}
	}
	return chosen
}

// Files returns the .sca files that the runs wrote.
func Files(outcomes []Outcome) (files []string) {
	for _, o := range outcomes {
		if o.File != "" {
			files = append(files, o.File)
		}
	}
	return files
}
