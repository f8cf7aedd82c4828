package ned

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

type typesDigest struct {
	sum        []byte
	readsFiles bool
}

// Digest returns a hash of all that decides the run's results, the Go code aside: the NED files, the
// files that their expressions read, the options, the parameters and the seeds. It does not depend on
// the time, on where the files are, or on which other runs there are. Files that are read only while
// the run goes on are not part of it: see BuildOptions.OnRead.
func (r Run) Digest() string {
	if r.run == nil {
		return ""
	}
	m, hash := r.model, sha256.New()
	types := m.typesDigest()
	hash.Write(types.sum)
	r.run.WriteIdentity(hash)
	if types.readsFiles || slices.ContainsFunc(r.run.Entries(), func(e *config.Entry) bool { return mayReadFiles(e.Text) }) {
		// Only building tells which files those are. If it fails, so will the run, which reports why.
		_, _ = m.buildWith(r, BuildOptions{StructureOnly: true}, build.Input{OnRead: func(file *source.File, _ bool) {
			fmt.Fprintf(hash, "%d %s", len(file.Text), file.Text)
		}})
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// digestModel hashes the NED files and the entries, which all runs of the configuration share.
func (m *Model) digestModel() string {
	hash := sha256.New()
	hash.Write(m.typesDigest().sum)
	m.config.WriteIdentity(hash)
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

func (m *Model) digestTypes() typesDigest {
	var d typesDigest
	var sums []string
	for _, file := range m.types.Files() {
		sums = append(sums, fmt.Sprintf("%x", sha256.Sum256([]byte(file.Text))))
		d.readsFiles = d.readsFiles || mayReadFiles(file.Text)
	}
	slices.Sort(sums)
	sum := sha256.Sum256([]byte(strings.Join(sums, "")))
	d.sum = sum[:]
	return d
}

// mayReadFiles reports whether text names a NED function that reads a file, other than in a comment.
// The library's comments do, and they must not cost every run a second build.
func mayReadFiles(text string) bool {
	for line := range strings.Lines(text) {
		if code, _, _ := strings.Cut(line, "//"); !strings.ContainsAny(code, `"'`) {
			line = code
		}
		for _, function := range []string{"xmldoc", "readFile", "readXML", "readJSON", "readCSV", "readExtended"} {
			if strings.Contains(line, function) {
				return true
			}
		}
	}
	return false
}
