package campaign

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/ned"
)

// digest changes with all that can change the run's results.
func (c *Campaign) digest(run ned.Run) string {
	hash := sha256.New()
	fmt.Fprintln(hash, run.Digest(), programID())
	if l := c.options.Lengthening; l != nil {
		fmt.Fprintf(hash, "%v %q %v %v", l.goal, l.goal.patterns, l.least[run.Number], tabulate.Percent(c.options.Confidence))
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

const outcomeMark = "outcome "

// A receipt is what a run notes at the end of its .sca file.
type receipt struct {
	Outcome
	Vectors bool `json:"vectors,omitempty"` // it wrote a .vec file too
}

func (r receipt) comment() string {
	text, _ := json.Marshal(r)
	return outcomeMark + string(text)
}

// recall returns the outcome that the run's files hold. It is Missing unless they are whole and current.
func (c *Campaign) recall(run ned.Run) Outcome {
	missing, paths := c.missing(run), c.names.Of(run)
	header, err := resultfile.ReadHeader(paths.Scalars)
	if err != nil || header.Attrs["digest"] != c.digest(run) {
		return missing
	}
	o := receipt{Outcome: missing}
	if json.Unmarshal(lastComment(paths.Scalars, outcomeMark), &o) != nil {
		return missing
	}
	if o.Vectors {
		if vectors, err := resultfile.ReadHeader(paths.Vectors); err != nil || vectors.ID != header.ID {
			return missing
		}
	}
	o.Run, o.File, o.Recalled = run.Number, paths.Scalars, true
	return o.Outcome
}

// lastComment returns the rest of the last line that starts with "# " and mark, or nil.
func lastComment(path, mark string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // only read
	size, _ := file.Seek(0, io.SeekEnd)
	start := []byte("\n# " + mark)
	for _, length := range []int64{1 << 10, 1 << 20} {
		tail := make([]byte, min(length, size))
		if _, err := file.ReadAt(tail, size-int64(len(tail))); err != nil {
			return nil
		}
		if at := bytes.LastIndex(tail, start); at >= 0 {
			comment, _, _ := bytes.Cut(tail[at+len(start):], []byte("\n"))
			return comment
		}
	}
	return nil
}
