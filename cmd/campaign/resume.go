package campaign

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/ned"
)

// digest changes with all that is known to shape a run before it starts. Its endNote has the rest.
func (c *Campaign) digest(run ned.Run) string {
	hash := sha256.New()
	fmt.Fprintln(hash, run.Digest(), programID())
	if l := c.lengthening; l != nil {
		fmt.Fprintf(hash, "%v %q %v %v", l.goal, l.goal.patterns, l.leastTime(run), c.options.Confidence)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// programID changes with the Go code of the modules. The linker puts a hash of the whole
// program, its build ID, near the start of the file, so the rest need not be read.
var programID = sync.OnceValue(func() string {
	path := "/proc/self/exe" // still this program after a rebuild has replaced it
	if _, err := os.Stat(path); err != nil {
		path, _ = os.Executable()
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close() //nolint:errcheck // only read
	hash := sha256.New()
	_, _ = io.CopyN(hash, file, 32<<10)
	size, _ := file.Seek(0, io.SeekEnd)
	fmt.Fprint(hash, size)
	return hex.EncodeToString(hash.Sum(nil)[:8])
})

// An endNote is what a run writes into a comment at the end of its .sca file.
type endNote struct {
	Outcome
	Vectors    bool              `json:"vectors,omitempty"`    // it wrote a .vec file too
	Random     bool              `json:"random,omitempty"`     // it used random numbers
	Inputs     map[string]string `json:"inputs,omitempty"`     // the digests of the data files that it read, by name
	Confidence float64           `json:"confidence,omitempty"` // if a result depends on it
}

func (n endNote) json() string {
	text, _ := json.Marshal(n)
	return string(text)
}

func readEndNote(header *resultfile.Header) (note endNote, err error) {
	err = json.Unmarshal([]byte(header.Outcome), &note)
	return note, err
}

// hasSameInputs reports whether a run would now find what it read then.
func (c *Campaign) hasSameInputs(note endNote) bool {
	for name, digest := range note.Inputs {
		input := ned.Input{Name: name, Digest: digest}
		if _, known := c.unchanged[input]; !known {
			c.unchanged[input] = c.model.Unchanged(input)
		}
		if !c.unchanged[input] {
			return false
		}
	}
	return note.Confidence == 0 || note.Confidence == c.options.Confidence
}

// recall returns the outcome that the run's files hold. It is Missing unless they are whole and current.
func (c *Campaign) recall(run ned.Run) Outcome {
	none, paths := missing(run), c.names.Of(run)
	header, err := resultfile.ReadHeader(paths.Scalars)
	if err != nil || header.Attrs["digest"] != c.digest(run) {
		return none
	}
	note, err := readEndNote(header)
	if err != nil || !c.hasSameInputs(note) {
		return none
	}
	if note.Vectors {
		if vectors, err := resultfile.ReadHeader(paths.Vectors); err != nil || vectors.ID != header.ID {
			return none
		}
		note.VectorFile = paths.Vectors
	}
	note.Run, note.File, note.FromFile, note.label = run.Number, paths.Scalars, true, none.label
	note.random = note.Random
	return note.Outcome
}
