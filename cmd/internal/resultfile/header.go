package resultfile

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module/record"
)

// A Header describes a run at the top of each of its files.
type Header struct {
	ID      string
	Attrs   map[string]string
	Vars    []record.Attr // iteration variables, with their values as written
	Entries []record.Attr // of the configuration, in search order

	// Reading sets the rest.
	File       string
	Incomplete string // why the run did not reach its end, or ""
	Outcome    string // the JSON that nedsim notes at the end of a .sca file
	Doubt      string // why a file without an end mark may have been cut short, or ""
}

// Config returns the name of the run's configuration.
func (h *Header) Config() string { return cmp.Or(h.Attrs["configname"], "General") }

// Network returns the name of the run's network without its package, or "".
func (h *Header) Network() string {
	name := h.Attrs["network"]
	return name[strings.LastIndexByte(name, '.')+1:]
}

// Number returns the run number, or 0 if the file has none.
func (h *Header) Number() int { return h.intAttr("runnumber") }

// Repetition returns the number of the repetition, or 0 if the file has none.
func (h *Header) Repetition() int { return h.intAttr("repetition") }

func (h *Header) intAttr(name string) int {
	n, _ := strconv.Atoi(h.Attrs[name])
	return n
}

// complete fills in what follows from the attributes of a header that has been read.
func (h *Header) complete() {
	// OMNeT++ writes no itervar line for a variable without a name, and version 4 writes none at all.
	listed := record.Info{Attrs: h.Vars}
	for _, v := range splitIterationVars(h.Attrs["iterationvars"]) {
		if listed.Attr(v.Name) == "" && v.Value != "" {
			h.Vars = append(h.Vars, v)
		}
	}
	if status := Status(h.Attrs["status"]); status != "" && status != Complete {
		h.Incomplete = string(status)
		if message, _, _ := strings.Cut(h.Attrs["error"], "\n"); message != "" {
			h.Incomplete += ": " + message
		}
	}
}

// splitIterationVars reads `$load=0.5, $policy="a, b"`.
func splitIterationVars(text string) (vars []record.Attr) {
	text, ok := strings.CutPrefix(text, "$")
	if !ok {
		return nil
	}
	for part := range strings.SplitSeq(text, ", $") {
		name, value, found := strings.Cut(part, "=")
		if len(vars) > 0 && (!found || hasOpenQuote(vars[len(vars)-1].Value)) {
			vars[len(vars)-1].Value += ", $" + part
		} else {
			vars = append(vars, record.Attr{Name: name, Value: value})
		}
	}
	return vars
}

var withoutEscapes = strings.NewReplacer(`\\`, "", `\"`, "")

func hasOpenQuote(text string) bool { return strings.Count(withoutEscapes.Replace(text), `"`)%2 == 1 }
