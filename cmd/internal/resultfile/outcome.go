package resultfile

import (
	"bytes"
	"io"
)

// outcomeMark starts the comment near the end of a .sca file that says how the run went.
const outcomeMark = "# outcome "

// NoteOutcome writes one line of JSON into the .sca file, which comes back as [Header.Outcome].
func (f *Files) NoteOutcome(json string) { f.scalars.line(outcomeMark + json) }

// lastOutcome finds the comment without reading the results before it.
func lastOutcome(file io.ReaderAt, size int64) string {
	for _, length := range []int64{1 << 10, 1 << 16, maxLine} {
		tail := make([]byte, min(length, size))
		if _, err := file.ReadAt(tail, size-int64(len(tail))); err != nil {
			break
		}
		if at := bytes.LastIndex(tail, []byte("\n"+outcomeMark)); at >= 0 {
			outcome, _, _ := bytes.Cut(tail[at+1+len(outcomeMark):], []byte("\n"))
			return string(outcome)
		}
	}
	return ""
}
