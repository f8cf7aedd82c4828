package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned"
)

// asideFolder is hidden, so that those who read the folder above it pass it over.
const asideFolder = ".earlier"

// A survey looks at what earlier campaigns have left in the result folders.
type survey struct {
	*Campaign
	points   map[string]Part // by iterationvars
	networks map[string]bool
	seen     map[string]bool
	folders  map[string]bool // of the files seen
}

func (c *Campaign) newSurvey() *survey {
	s := &survey{c, map[string]Part{}, map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, run := range c.model.Runs() {
		vars := run.Variable("iterationvars")
		s.points[vars], s.networks[run.Variable("network")] = append(s.points[vars], run), true
	}
	return s
}

func (s *survey) see(file string) {
	s.seen[filepath.Clean(file)], s.folders[filepath.Dir(file)] = true, true
}

// neighbours yields the headers of this configuration's other files in the folders of those seen.
func (s *survey) neighbours(yield func(*resultfile.Header) bool) {
	for _, folder := range slices.Sorted(maps.Keys(s.folders)) {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			file := filepath.Join(folder, entry.Name())
			if s.seen[file] || !strings.HasPrefix(entry.Name(), s.model.Config()) || resultfile.Extension(file) == "" {
				continue
			}
			if header := headerOf(file); header != nil && header.Config() == s.model.Config() && !yield(header) {
				return
			}
		}
	}
}

// headerOf returns nil for what is no result file. The file may be truncated.
func headerOf(file string) *resultfile.Header {
	header, _ := resultfile.ReadHeader(file)
	return header
}

// isCurrent reports whether a file has the digest of a run of the model, further repetitions included.
func (s *survey) isCurrent(header *resultfile.Header) bool {
	point := s.points[header.Attrs["iterationvars"]]
	if len(point) == 0 {
		return false
	}
	if further, err := point[0].Repeat(header.Repetition()); err == nil {
		point = append(Part{further}, point...)
	}
	return slices.ContainsFunc(point, func(run ned.Run) bool {
		return run.Repetition == header.Repetition() && s.digest(run) == header.Attrs["digest"]
	})
}

// isForeign reports whether a file is of another model or simulator, rather than of some version of this model.
func (s *survey) isForeign(header *resultfile.Header, run ned.Run) bool {
	theirs, _ := filepath.Abs(header.Attrs["inifile"])
	ours, _ := filepath.Abs(run.Variable("inifile"))
	same := theirs == ours && s.networks[header.Attrs["network"]] && header.Attrs["digest"] != ""
	return !same && !s.isCurrent(header)
}

// moveForeignResults moves the results of other models out of the way, and says so.
// Names of result files say nothing of the model, so every General-#0.sca would replace the last.
func (c *Campaign) moveForeignResults() (err error) {
	var folders []string
	s, runs := c.newSurvey(), slices.Concat(c.parts...)
	consider := func(header *resultfile.Header) {
		if err == nil && header != nil && s.isForeign(header, runs[0]) {
			folder := asideFolderOf(header)
			if err = moveInto(folder, header.File); err == nil && !slices.Contains(folders, folder) {
				folders = append(folders, folder)
			}
		}
	}
	for _, run := range runs {
		paths := c.names.Of(run)
		for _, file := range []string{paths.Scalars, paths.Vectors} {
			s.see(file)
			consider(headerOf(file))
		}
	}
	// Each of a cluster's thousands of tasks must not read the files of all the others.
	if len(folders) > 0 || len(runs) >= len(c.model.Runs()) {
		for header := range s.neighbours {
			consider(header)
		}
	}
	for _, folder := range folders {
		note := fmt.Sprintf("Another model's results were in the way, and are now in %s.", phrase.Printable(folder+string(filepath.Separator)))
		c.moved = append(c.moved, note)
		fmt.Fprintln(c.options.Log, note)
	}
	return err
}

var unportable = regexp.MustCompile(`[^\pL\pN+.-]+`)

// asideFolderOf is the same for all results of a model, so that taking turns with two does not fill the disk.
func asideFolderOf(header *resultfile.Header) string {
	name := header.Attrs["inifile"] + "-" + header.Attrs["network"]
	if header.Attrs["digest"] == "" {
		name += "-OMNeT++"
	}
	name = strings.Trim(unportable.ReplaceAllString(name, "_"), "._-")
	return filepath.Join(filepath.Dir(header.File), asideFolder, strings.ToValidUTF8(name[max(0, len(name)-200):], ""))
}

func moveInto(folder, file string) error {
	files := []string{file}
	if resultfile.Extension(file) == ".vec" {
		files = append(files, resultfile.Paths{Vectors: file}.Index())
	}
	err := os.MkdirAll(folder, 0o777)
	for _, file := range files {
		// There need be no index, and another shard may have been quicker.
		if failure := os.Rename(file, filepath.Join(folder, filepath.Base(file))); !errors.Is(failure, fs.ErrNotExist) {
			err = cmp.Or(err, failure)
		}
	}
	if err != nil {
		return fmt.Errorf("%s holds another model's results, and cannot be moved aside: %w; choose another --result-dir", file, err)
	}
	return nil
}

// CheckFolder warns if beside a report's files there are results of this configuration from
// another version of the model, other data, or other values of the variables.
func (c *Campaign) CheckFolder(r *Report) []string {
	if c.options.Shards > 0 {
		return nil // the other shards may be about to replace what is there
	}
	s := c.newSurvey()
	for _, file := range r.Files() {
		s.see(file)
	}
	var stale []string
	for header := range s.neighbours {
		if resultfile.Extension(header.File) != ".sca" || header.Incomplete != "" {
			continue
		}
		if note, _ := readEndNote(header); !s.isCurrent(header) || !c.hasSameInputs(note) {
			stale = append(stale, header.File)
		}
	}
	if len(stale) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("an earlier campaign left %s of %s, such as %s. They are not among these results, but \"nedsim summary\" reads them too; "+
		"another --result-dir keeps campaigns apart", phrase.Plural(len(stale), "run"), c.model.Config(), phrase.Printable(stale[0]))}
}
