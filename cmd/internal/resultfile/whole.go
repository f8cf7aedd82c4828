package resultfile

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/nedsim/nedsim/module/record"
)

// nedsim ends each file with a mark, so any cut shows. OMNeT++ does not, and opp_scavetool drops
// the mark when it rewrites a file. A cut shows there if it falls within a line, a header or a
// histogram, or if the index of a .vec file remembers a greater size.
const endMark = "# end"

// isPaddedStatus recognises a header that nedsim itself wrote: opp_scavetool keeps the
// status, but not the spaces after it.
func isPaddedStatus(line []byte) bool {
	status, ok := bytes.CutPrefix(line, []byte("attr status "))
	return ok && bytes.HasSuffix(status, []byte(" "))
}

// An ending describes the last bytes of a file.
type ending struct {
	size       int64
	unfinished string // what follows the last line end
	blank      bool   // the last line is empty
	marked     bool   // the last line is the end mark
}

func endingOf(tail string, size int64) ending {
	return ending{
		size:       size,
		unfinished: tail[strings.LastIndexByte(tail, '\n')+1:],
		blank:      strings.HasSuffix(tail, "\n\n"),
		marked:     strings.HasSuffix(strings.TrimSpace(tail), "\n"+endMark),
	}
}

// harmless reports whether the unfinished line holds no number, which could have lost digits.
func (e ending) harmless() bool {
	line := strings.TrimSpace(e.unfinished)
	return line == "" || line[0] == '#' || strings.HasPrefix(line, "attr ")
}

// checkEnding looks for a cut in the last run of the file.
func (p *parser) checkEnding() {
	switch {
	case p.run == nil:
		p.truncate(`it has no "run" line`)
	case p.ending.marked:
	case !p.ending.harmless():
		p.truncate("it ends in the middle of a line")
	case p.needsMark:
		p.truncate("its last line is not %q", endMark)
	case p.inHeader && !p.ending.blank:
		p.truncate("it ends within the header")
	case Extension(p.file) == ".vec":
		indexed := p.indexedSize()
		if indexed > p.ending.size && indexed != p.ending.size+countLines(p.file) {
			p.truncate("it has %d bytes, and its index says %d", p.ending.size, indexed)
		}
	case p.ending.blank:
	case p.pending.keyword == "statistic" && lacksLines(p.pending.Statistic):
		p.truncate("it ends within the statistic %q", p.pending.Name)
	case p.run.Attrs["status"] != "": // neither nedsim nor opp_scavetool ends a file like this
		p.truncate("its last line is not %q", endMark)
	case p.run.Attrs["datetimef"] != "": // the releases that write this attribute end a .sca file with an empty line
		p.run.Doubt = "it lacks the empty line with which OMNeT++ ends a file"
	}
	if p.cut == nil && !p.ending.marked && p.ending.unfinished != "" {
		p.run.Doubt = "its last line has no end"
	}
}

func lacksLines(statistic record.Statistic) bool {
	total := 0.0
	for _, bin := range statistic.Bins {
		total += bin.Weight
	}
	counted := len(statistic.Bins) > 0 && math.IsNaN(statistic.Field("weights"))
	return len(statistic.Fields) < 2 || counted && total < statistic.Field("count")-0.5
}

// truncate notes a cut, and drops the statistic that it may have split.
func (p *parser) truncate(format string, args ...any) {
	if p.pending.keyword == "statistic" && lacksLines(p.pending.Statistic) {
		p.pending = pending{}
	}
	if p.cut == nil {
		p.cut = &Error{p.file, 0, fmt.Errorf("%w: %s", ErrTruncated, fmt.Sprintf(format, args...))}
	}
}

// indexedSize returns the size that the index of this very run gives for the file, or 0.
func (p *parser) indexedSize() (size int64) {
	index, _, err := open(strings.TrimSuffix(p.file, filepath.Ext(p.file)) + ".vci")
	if err != nil {
		return 0
	}
	defer index.Close() //nolint:errcheck // only read
	head, _ := io.ReadAll(io.LimitReader(index, 1024))
	if _, err := fmt.Sscanf(string(head), "file %d", &size); err != nil || !bytes.Contains(head, []byte(p.run.ID)) {
		return 0
	}
	return size
}

// countLines tells by how much a file shrank if it lost its carriage returns.
func countLines(path string) (count int64) {
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close() //nolint:errcheck // only read
	for lines := newLineScanner(file); lines.Scan(); {
		count++
	}
	return count
}
