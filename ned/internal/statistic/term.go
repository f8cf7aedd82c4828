package statistic

import (
	"iter"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A term is a stream of samples: the source of a statistic, the input of a mode, or a part of those.
type term struct {
	kind   termKind
	inputs []*term

	signal          string
	below           []step // the submodules on the way to a signal
	at              source.Pos
	spellingChecked bool
	demux           bool // each label of the signal's details is recorded apart

	name    string // of a filter
	filter  func(*record.Context) record.Filter
	formula *formula
	carries bool // whether a cut passes on the level that holds at the end of the warm-up
}

type termKind uint8

const (
	signalTerm termKind = iota
	sourceTerm          // in a mode: the statistic's source
	filterTerm
	mergeTerm
	formulaTerm
	cutTerm // drops the samples of the warm-up
)

type step struct {
	name  string
	index int // -1 for none
}

// all yields t and all the terms that feed it.
func (t *term) all() iter.Seq[*term] {
	return func(yield func(*term) bool) { t.contains(func(part *term) bool { return !yield(part) }) }
}

func (t *term) contains(wanted func(*term) bool) bool {
	if wanted(t) {
		return true
	}
	for _, input := range t.inputs {
		if input.contains(wanted) {
			return true
		}
	}
	return false
}

// withInputs returns a copy of t whose inputs have been replaced.
func (t *term) withInputs(replace func(*term) *term) *term {
	if len(t.inputs) == 0 {
		return t
	}
	changed := *t
	changed.inputs = make([]*term, len(t.inputs))
	for i, input := range t.inputs {
		changed.inputs[i] = replace(input)
	}
	return &changed
}

// A behaviour says how a filter or recorder treats its samples.
type behaviour uint8

const (
	unknown    behaviour = iota // as one that a model registered
	memoryless                  // each output follows from the latest input
	totalling                   // it adds up its samples
	bySample                    // it sums up in another way, and each sample counts once
	byValue                     // only which values occurred matters, as for max
	byTime                      // each sample counts for the time that it held
)

var filterBehaviours = map[string]behaviour{
	"last": memoryless, "identity": memoryless, "skipNan": memoryless, "removeRepeats": memoryless,
	"constant0": memoryless, "constant1": memoryless, "time": memoryless,
	"packetBits": memoryless, "packetBytes": memoryless, "messageAge": memoryless,
	"count": totalling, "totalCount": totalling, "nanCount": totalling, "sum": totalling,
	"mean": bySample, "avg": bySample, "stddev": bySample, "variance": bySample,
	"sumPerDuration": bySample, "interarrivalTime": bySample,
	"min": byValue, "max": byValue, "timeavg": byTime,
}

func (t *term) behaviour() behaviour {
	if t.kind == filterTerm {
		return filterBehaviours[t.name]
	}
	return memoryless
}

// needsNumbers reports whether what t does with its inputs makes sense only for numbers.
// downstream is the same for what t feeds.
func (t *term) needsNumbers(downstream bool) bool {
	switch t.name {
	case "":
		return downstream || t.kind == formulaTerm
	case "last", "identity", "warmup", "skipNan", "errorNan":
		return downstream
	case "count", "totalCount", "constant0", "constant1", "time", "interarrivalTime", "packetBits", "packetBytes", "messageAge":
		return false
	}
	return t.behaviour() != unknown
}
