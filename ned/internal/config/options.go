package config

import (
	"slices"
	"strings"
	"sync"
)

// An effect is what an option does in nedsim.
type effect uint8

const (
	works   effect = iota
	ignored        // it cannot change results
	refused        // it would change results, so a run does not start
	retired        // OMNeT++ 4 or 5 had it; ignored under ned-dialect = 5
)

// An option describes a known key. In its name % stands for a number and a final * for anything.
type option struct {
	name        string
	fallback    string // the value when no entry sets it
	effect      effect
	perObject   bool
	generalOnly bool
	accepted    []string // values of a refused option that are accepted
	remedy      string   // for a refused option
}

// docs/configuration.md describes these; a test keeps the two in step.
var workingOptions = []option{
	{name: "network"},
	{name: "description"},
	{name: "abstract", fallback: "false"},
	{name: "extends", fallback: General},
	{name: "ned-path", generalOnly: true},
	{name: "ned-package-exclusions", generalOnly: true},
	{name: "ned-dialect", fallback: "6"},
	{name: "cmdenv-config-name", fallback: General},
	{name: "cmdenv-runs-to-execute"},

	{name: "repeat", fallback: "1"},
	{name: "constraint"},
	{name: "iteration-nesting-order"},
	{name: "experiment-label", fallback: "${configname}"},
	{name: "measurement-label", fallback: "${iterationvars}"},
	{name: "replication-label", fallback: "#${repetition}"},
	{name: "runnumber-width", fallback: "0"},

	{name: "sim-time-limit"},
	{name: "event-limit"},
	{name: "cpu-time-limit"},
	{name: "real-time-limit"},
	{name: "warmup-period", fallback: "0s"},
	{name: "warmup-rule"},
	{name: "simtime-resolution", fallback: "ps", generalOnly: true},
	{name: "simtime-scale", generalOnly: true},
	{name: "time-step"},
	{name: "futureeventset-class"},
	{name: "fingerprint"},
	{name: "check-messages", fallback: "false"},
	{name: "check-signals", fallback: "true"},
	{name: "parameter-mutability-check", fallback: "true"},

	{name: "rng-class", fallback: "cMersenneTwister"},
	{name: "num-rngs", fallback: "1"},
	{name: "seed-set", fallback: "${runnumber}"},
	{name: "seed-%-mt"},
	{name: "rng-%", perObject: true},

	{name: "result-dir", fallback: "results"},
	{name: "resultdir-subdivision", fallback: "false"},
	{name: "output-scalar-file", fallback: "${resultdir}/${configname}-${iterationvarsf}#${repetition}.sca"},
	{name: "output-vector-file", fallback: "${resultdir}/${configname}-${iterationvarsf}#${repetition}.vec"},
	{name: "output-scalar-precision", fallback: "14"},
	{name: "output-vector-precision", fallback: "14"},
	{name: "output-vectors-memory-limit", fallback: "16MiB"},
	{name: "config-recording", fallback: "all"},
	{name: "derive"},

	{name: "typename", perObject: true},
	{name: "cmdenv-log-level", perObject: true},
	{name: "result-recording-modes", fallback: "default", perObject: true},
	{name: "statistic-recording", fallback: "true", perObject: true},
	{name: "scalar-recording", fallback: "true", perObject: true},
	{name: "vector-recording", fallback: "true", perObject: true},
	{name: "bin-recording", fallback: "true", perObject: true},
	{name: "param-recording", fallback: "true", perObject: true},
	{name: "param-record-as-scalar", fallback: "false", perObject: true},
	{name: "vector-record-eventnumbers", fallback: "true", perObject: true},
	{name: "vector-record-empty", fallback: "true", perObject: true},
	{name: "vector-recording-intervals", perObject: true},

	{name: "max-runs", fallback: "1000000"},
	{name: "max-modules", fallback: "10000000"},
	{name: "max-gates", fallback: "40000000"},
	{name: "max-connections", fallback: "20000000"},
	{name: "max-loop-passes", fallback: "1000000000"},
	{name: "max-module-nesting", fallback: "50"},
}

const (
	textFilesOnly = "nedsim writes .sca and .vec text files; remove the option"
	noAppending   = "each run has files of its own, and summary and export read whole folders; remove the option"
	noReaders     = "nedsim reads ini and TOML files; remove the option"
)

var refusedOptions = []option{
	{name: "parallel-simulation", accepted: []string{"false"}, remedy: "nedsim spreads whole runs over the cores instead; remove the option"},
	{name: "scheduler-class", accepted: []string{"cSequentialScheduler"}, remedy: "remove the option; to keep pace with the wall clock, use run --real-time"},
	{name: "outputscalarmanager-class", accepted: []string{"OmnetppOutputScalarManager", "cFileOutputScalarManager"}, remedy: textFilesOnly},
	{name: "outputvectormanager-class", accepted: []string{"OmnetppOutputVectorManager", "cIndexedFileOutputVectorManager"}, remedy: textFilesOnly},
	{name: "output-scalar-file-append", accepted: []string{"false"}, remedy: noAppending},
	{name: "output-vector-file-append", accepted: []string{"false"}, remedy: noAppending},
	{name: "configuration-class", accepted: []string{"", "SectionBasedConfiguration"}, remedy: noReaders},
	{name: "sectionbasedconfig-configreader-class", accepted: []string{"", "InifileReader"}, remedy: noReaders},
}

const ignoredOptions = `allow-object-stealing-on-deletion
	cmdenv-autoflush cmdenv-event-banner-details cmdenv-event-banners cmdenv-express-mode cmdenv-extra-stack
	cmdenv-fake-gui* cmdenv-interactive cmdenv-log-prefix cmdenv-output-file cmdenv-performance-display
	cmdenv-redirect-output cmdenv-status-frequency cmdenv-stop-batch-on-error
	debug-on-errors debug-statistics-recording
	debugger-attach-command debugger-attach-on-error debugger-attach-on-startup debugger-attach-wait-time
	**.display-name **.display-string
	eventlog-file eventlog-index-frequency eventlog-max-size eventlog-message-detail-pattern
	eventlog-min-truncated-size eventlog-options eventlog-recording-intervals eventlog-snapshot-frequency
	eventlogmanager-class fingerprint-events fingerprint-ingredients fingerprint-modules
	fingerprint-results fingerprintcalculator-class fname-append-host image-path load-libs
	**.module-eventlog-recording output-scalar-db-commit-freq output-vector-db-indexing
	parsim-* **.partition-id
	print-instantiated-ned-types print-undisposed print-unused-parameters qtenv-* **.qtenv-*
	realtimescheduler-scaling record-eventlog seed-%-lcg32 seed-%-mt-p% snapshot-file snapshotmanager-class
	total-stack user-interface **.vector-buffer warnings`

const retiredOptions = `cmdenv-message-trace cmdenv-module-messages **.cmdenv-ev-output
	tkenv-* **.vector-max-buffered-values`

// allOptions lists every known option.
var allOptions = sync.OnceValue(func() []option {
	all := slices.Clone(workingOptions)
	for _, o := range refusedOptions {
		o.effect = refused
		all = append(all, o)
	}
	addNames := func(names string, effect effect) {
		for _, name := range strings.Fields(names) {
			name, perObject := strings.CutPrefix(name, "**.")
			all = append(all, option{name: name, effect: effect, perObject: perObject})
		}
	}
	addNames(ignoredOptions, ignored)
	addNames(retiredOptions, retired)
	return all
})

// findOption returns the global or per-object option that name is, or nil.
func findOption(name string, perObject bool) *option {
	all := allOptions()
	for i := range all {
		if o := &all[i]; o.perObject == perObject && o.isCalled(name) {
			return o
		}
	}
	return nil
}

func (o *option) isCalled(name string) bool {
	for i := range len(o.name) {
		switch {
		case o.name[i] == '*':
			return true
		case name == "":
			return false
		case o.name[i] == '%' && isDigit(name[0]):
			name = strings.TrimLeft(name, "0123456789")
		case o.name[i] == name[0] && name[0] != '%':
			name = name[1:]
		default:
			return false
		}
	}
	return name == ""
}

// optionNames returns the names to suggest for a misspelt option.
func optionNames(perObject bool) []string {
	var names []string
	for _, o := range allOptions() {
		if o.perObject == perObject && o.effect != retired && !strings.HasSuffix(o.name, "*") {
			names = append(names, strings.ReplaceAll(o.name, "%", "0"))
		}
	}
	return names
}

// ClassName returns the value of a -class option without its C++ namespace.
func (e *Entry) ClassName() string {
	name := e.Unquoted()
	return name[strings.LastIndexByte(name, ':')+1:]
}
