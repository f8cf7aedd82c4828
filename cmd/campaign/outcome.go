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

// A Status is what has become of a run.
type Status string

// The statuses.
const (
	Complete           = Status(resultfile.Complete)
	Interrupted        = Status(resultfile.Interrupted)
	Failed             = Status(resultfile.Failed)
	Missing     Status = "missing" // it has not been executed, or has left no current file
)

// An Outcome is how a run ended. Its JSON form is what "run --json" prints.
type Outcome struct {
	Run         int           `json:"run"`
	Events      uint64        `json:"events"`
	SimTime     json.Number   `json:"simTime"` // in seconds, exactly
	Fingerprint string        `json:"fingerprint"`
	Status      Status        `json:"status"`
	Ending      kernel.Ending `json:"ending,omitempty"`
	Error       string        `json:"error,omitempty"`
	Mismatch    string        `json:"mismatch,omitempty"`  // says that the option fingerprint expects another
	Precision   *Verdict      `json:"precision,omitempty"` // of a lengthened run
	Warnings    []string      `json:"warnings,omitempty"`  // the first 20, whatever the log level

	File       string `json:"-"` // its .sca file, if it wrote one
	VectorFile string `json:"-"` // its .vec file, if it wrote one
	FromFile   bool   `json:"-"` // it was read from those files, and not executed now

	label  string
	random bool // it used random numbers
}

// missing is the outcome that every run starts with.
func missing(run ned.Run) Outcome {
	details := append(assignments(run), fmt.Sprintf("repetition %d", run.Repetition))
	return Outcome{Run: run.Number, SimTime: "0", Status: Missing, label: fmt.Sprintf("run %d (%s)", run.Number, strings.Join(details, ", "))}
}

func (o *Outcome) fail(err error) { o.Status, o.Error = Failed, err.Error() }

func assignments(run ned.Run) (texts []string) {
	for _, v := range run.Vars {
		texts = append(texts, phrase.Printable(v.Name+"="+v.Value))
	}
	return texts
}
