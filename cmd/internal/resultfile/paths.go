package resultfile

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/nedsim/nedsim/ned"
)

// Paths are the names of a run's files.
type Paths struct {
	Scalars, Vectors string
}

// Index returns the name of the vector file's index.
func (p Paths) Index() string { return strings.TrimSuffix(p.Vectors, ".vec") + ".vci" }

// Names gives each run of a model files of its own.
type Names struct {
	alike     map[string]bool // folded iterationvarsf that different values share
	identical map[string]bool // iterationvars of combinations that are listed twice
}

// Locate names the files of a model's runs.
func Locate(model *ned.Model) *Names {
	n := &Names{alike: map[string]bool{}, identical: map[string]bool{}}
	spelling, first := map[string]string{}, map[string]ned.Run{}
	for _, run := range model.Runs() {
		vars, folded := run.Variable("iterationvars"), strings.ToLower(run.Variable("iterationvarsf"))
		if other, ok := spelling[folded]; ok && other != vars {
			n.alike[folded] = true
		}
		spelling[folded] = vars
		if other, ok := first[vars]; !ok {
			first[vars] = run
		} else if other.Repetition == run.Repetition {
			n.identical[vars] = true
		}
	}
	return n
}

// CheckDistinct fails if the configuration gives two of the runs the same file.
func (n *Names) CheckDistinct(runs []ned.Run) error {
	writer := map[string]int{}
	for _, run := range runs {
		paths := n.Of(run)
		for _, file := range []struct{ option, path string }{{"output-scalar-file", paths.Scalars}, {"output-vector-file", paths.Vectors}} {
			folded := strings.ToLower(file.path)
			switch other, taken := writer[folded]; {
			case taken && other == run.Number:
				return fmt.Errorf("output-scalar-file and output-vector-file are both %s; give them the endings .sca and .vec", file.path)
			case taken:
				return fmt.Errorf("runs %d and %d would both write %s; put ${runnumber}, or ${iterationvarsf} and ${repetition}, into %s",
					other, run.Number, file.path, file.option)
			}
			writer[folded] = run.Number
		}
	}
	return nil
}

// Of returns the names of a run's files, also of a further repetition.
func (n *Names) Of(run ned.Run) Paths {
	vars, inName := run.Variable("iterationvars"), run.Variable("iterationvarsf")
	stem := strings.TrimSuffix(inName, "-")
	if !isPortable(stem) || n.alike[strings.ToLower(inName)] {
		stem = shorten(stem, vars)
	}
	if n.identical[vars] {
		stem += fmt.Sprint("~", run.Number)
	}
	inFolders := run.Variable("iterationvarsd")
	folders := strings.Split(inFolders, "/")
	for i, folder := range folders {
		if !isPortable(folder) {
			folders[i] = shorten(folder, folder)
		}
	}
	path := func(option string) string {
		text, _ := run.Option(option)
		folder, name := filepath.Split(text)
		return filepath.Join(replaceLast(folder, inFolders, strings.Join(folders, "/")), replaceLast(name, inName, stem+"-"))
	}
	return Paths{path("output-scalar-file"), path("output-vector-file")}
}

func replaceLast(text, old, replacement string) string {
	if i := strings.LastIndex(text, old); i >= 0 && old != "" {
		return text[:i] + replacement + text[i+len(old):]
	}
	return text
}

const longestStem = 100

func isPortable(text string) bool {
	return len(text) <= longestStem && strings.Map(portableRune, text) == text
}

func portableRune(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("_-+=,.#()", r) {
		return r
	}
	return '_'
}

// shorten returns a portable beginning of text, made unique by a hash of identity.
func shorten(text, identity string) string {
	text = strings.Map(portableRune, text)
	hash := sha256.Sum256([]byte(identity))
	return fmt.Sprintf("%s~%x", text[:min(len(text), longestStem-13)], hash[:6])
}
