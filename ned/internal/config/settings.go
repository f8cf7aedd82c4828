package config

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Settings are the values of a run's global options. Nothing else evaluates these options.
type Settings struct {
	OldDialect    bool
	CheckSignals  bool
	CheckMutable  bool
	CheckMessages bool

	Resolution kernel.Resolution
	Limits     kernel.Limits
	Warmup     kernel.Time
	TimeStep   kernel.Time
	EventSet   string // "" for the default

	NumRNGs int64
	Seeds   map[int]int64 // of the generators that have a seed-N-mt

	ScalarPrecision, VectorPrecision int
	VectorMemory                     int64 // in bytes; 0 for the default
	RecordConfig                     bool

	MaxModules, MaxGates, MaxConnections, MaxPasses, MaxNesting int64

	Fingerprints []string // one of them must match
	Warnings     []error

	// Unsupported is what stops the network from running, though it can be built and described.
	Unsupported error
}

// deepestNesting is how far max-module-nesting can be raised without risk to the stack.
const deepestNesting = 100_000

// Settings evaluates the run's global options, once.
func (r *Run) Settings() (*Settings, error) {
	r.settingsOnce.Do(func() { r.settings, r.settingsErr = (&optionReader{run: r}).read() })
	return r.settings, r.settingsErr
}

// optionReader collects all that is wrong with the options of a run.
type optionReader struct {
	Settings
	run               *Run
	errs, unsupported source.List
}

func (o *optionReader) read() (*Settings, error) {
	o.OldDialect = o.integer("ned-dialect", 5, 6) == 5
	o.CheckSignals = o.flag("check-signals") && !o.OldDialect
	o.CheckMessages = o.flag("check-messages")
	o.CheckMutable = o.flag("parameter-mutability-check") && !o.OldDialect

	o.readResolution()
	o.Limits = kernel.Limits{
		Time:   o.timeLimit(),
		Events: uint64(o.integer("event-limit", 1, math.MaxInt64)),
		CPU:    o.durationLimit("cpu-time-limit"),
		Real:   o.durationLimit("real-time-limit"),
	}
	o.Warmup = o.time("warmup-period")
	o.readTimeStep()
	o.readEventSet()

	o.NumRNGs = o.integer("num-rngs", 1, math.MaxInt32)
	o.readSeeds()

	o.ScalarPrecision = int(o.integer("output-scalar-precision", 1, math.MaxInt32))
	o.VectorPrecision = int(o.integer("output-vector-precision", 1, math.MaxInt32))
	o.VectorMemory = o.bytes("output-vectors-memory-limit")
	o.RecordConfig = o.run.Setting("config-recording").Unquoted() != "none"

	o.MaxModules = o.integer("max-modules", 1, math.MaxInt32)
	o.MaxGates = o.integer("max-gates", 1, math.MaxInt32)
	o.MaxConnections = o.integer("max-connections", 1, math.MaxInt32)
	o.MaxPasses = o.integer("max-loop-passes", 1, math.MaxInt64/2)
	o.MaxNesting = o.integer("max-module-nesting", 1, deepestNesting)

	o.readFingerprints()
	o.findUnsupported()
	o.Unsupported = o.unsupported.Err()
	settings := o.Settings
	return &settings, o.errs.Err()
}

// integer returns 0 for an option that is not set and has no default.
func (o *optionReader) integer(name string, low, high int64) int64 {
	e := o.run.Setting(name)
	if e.Text == "" {
		return 0
	}
	n, err := e.Int(low, high)
	o.errs.Add(err)
	return n
}

func (o *optionReader) flag(name string) bool {
	value, err := o.run.Setting(name).Bool()
	o.errs.Add(err)
	return value
}

// time returns 0 for an option that is not set.
func (o *optionReader) time(name string) kernel.Time {
	e := o.run.Option(name)
	if e == nil {
		return 0
	}
	ticks, err := e.Ticks(o.Resolution)
	o.errs.Add(err)
	return ticks
}

// limit returns a limit in seconds. A negative one lifts the limit of a base section.
func (o *optionReader) limit(name string) (seconds float64, isSet bool) {
	e := o.run.Option(name)
	if e == nil {
		return 0, false
	}
	seconds, err := e.signedSeconds()
	o.errs.Add(err)
	return seconds, err == nil && seconds >= 0
}

func (o *optionReader) durationLimit(name string) time.Duration {
	const century = 100 * 365 * 24 * 3600
	seconds, isSet := o.limit(name)
	if !isSet {
		return 0
	}
	return time.Duration(math.Ceil(min(seconds, century) * float64(time.Second)))
}

// timeLimit lets an event at exactly the limit happen, however its time came about. Beyond 2^53
// ticks, a time that was computed from seconds differs from one that is a sum of short delays.
func (o *optionReader) timeLimit() *kernel.Time {
	seconds, isSet := o.limit("sim-time-limit")
	if !isSet {
		return nil
	}
	ticks := o.time("sim-time-limit")
	if ticks < 1<<50 {
		return &ticks
	}
	digits, exponent := scientific(seconds, 14)
	decimal, _ := new(big.Rat).SetString(digits + "e" + strconv.Itoa(exponent-o.Resolution.Exponent()))
	if decimal.IsInt() && decimal.Num().IsInt64() {
		ticks = max(ticks, kernel.Time(decimal.Num().Int64()))
	}
	return &ticks
}

// scientific splits x as in 1.5e3, with so many decimals, or with -1 as few as will do.
func scientific(x float64, decimals int) (digits string, exponent int) {
	digits, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', decimals, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return digits, exponent
}

func (o *optionReader) bytes(name string) int64 {
	e := o.run.Option(name)
	if e == nil || e.Text == "0" {
		return 0
	}
	value, err := eval(e.Unquoted(), expr.Type{Kind: expr.Double, Unit: "B"})
	if err != nil || value.Float() < 0 || math.IsNaN(value.Float()) {
		o.errs.Add(e.Errorf("%s is not an amount of memory", e.Text).WithHint("give one with its unit, such as 16MiB"))
		return 0
	}
	return int64(min(value.Float(), 1<<62))
}

func (o *optionReader) readTimeStep() {
	known := o.errs.Len()
	o.TimeStep = o.time("time-step")
	if e := o.run.Option("time-step"); e != nil && o.TimeStep == 0 && o.errs.Len() == known {
		o.errs.Add(e.Errorf("a step must be at least one tick of simtime-resolution long").
			WithHint("remove the option to advance from event to event"))
	}
}

func (o *optionReader) readResolution() {
	o.Resolution = kernel.Picoseconds()
	e := o.run.Option("simtime-resolution")
	if e == nil {
		e = o.run.Option("simtime-scale")
	}
	if e == nil {
		return
	}
	exponent, ok := tickExponent(e.Unquoted())
	resolution, err := kernel.NewResolution(exponent)
	if !ok || err != nil {
		o.errs.Add(e.Errorf("%s is not a resolution", e.Text).
			WithHint("write a unit from s down to as, a power of ten such as 100ms, or an exponent from -18 to 0"))
		return
	}
	o.Resolution = resolution
}

// tickExponent reads "us", "100ms" or "-6" as a power of ten of seconds.
func tickExponent(text string) (int, bool) {
	if exponent, err := strconv.Atoi(text); err == nil {
		return exponent, true
	}
	if isIdentifier(text) {
		text = "1" + text
	}
	seconds, err := evalSeconds(text)
	digits, exponent := scientific(seconds, 10)
	return exponent, err == nil && digits == "1.0000000000"
}

func (o *optionReader) readEventSet() {
	e := o.run.Option("futureeventset-class")
	switch {
	case e == nil || e.ClassName() == "cEventHeap":
	case slices.Contains(fes.Names(), e.Unquoted()):
		o.EventSet = e.Unquoted()
	default:
		o.unsupported.Add(e.Errorf("there is no event set %q", e.Unquoted()).
			WithHint("the event sets are %s", strings.Join(fes.Names(), ", ")).Suggest(e.Unquoted(), fes.Names()))
	}
}

// readSeeds evaluates the options seed-N-mt, also of generators that nothing draws from.
func (o *optionReader) readSeeds() {
	o.Seeds = map[int]int64{}
	for _, name := range o.run.config.seedOptions {
		e := o.run.Option(name)
		if e != nil && !o.run.PerModuleStreams() {
			o.Seeds[e.SeededGenerator()] = o.integer(name, math.MinInt64, math.MaxInt64)
		}
	}
}

// SeededGenerator returns the N of an option seed-N-mt, or -1 for another entry.
func (e *Entry) SeededGenerator() int {
	n, err := strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(e.Key, "seed-"), "-mt"))
	if err != nil || e.kind != optionEntry {
		return -1
	}
	return n
}

func (o *optionReader) readFingerprints() {
	e := o.run.Option("fingerprint")
	if e == nil {
		return
	}
	ours := regexp.MustCompile(`^[0-9a-f]{16}$`)
	theirs := regexp.MustCompile(`^[0-9a-f]{4}-[0-9a-f]{4}(/.*)?$`)
	warned := false
	for _, value := range words(strings.ReplaceAll(strings.ToLower(e.Unquoted()), ";", ",")) {
		switch {
		case ours.MatchString(value):
			o.Fingerprints = append(o.Fingerprints, value)
		case !theirs.MatchString(value):
			o.unsupported.Add(e.Errorf("%q is not a fingerprint", value).
				WithHint("a fingerprint is 16 hexadecimal digits, as nedsim run --json prints it"))
		case !warned:
			warned = true
			o.Warnings = append(o.Warnings, e.Errorf("%s is in OMNeT++'s format and is not checked", value).
				WithHint("nedsim hashes a run in its own way; nedsim run --json prints the value"))
		}
	}
}

// findUnsupported reports the options that are set to something nedsim cannot do and that would change results.
func (o *optionReader) findUnsupported() {
	for _, refused := range refusedOptions {
		if e := o.run.Option(refused.name); e != nil && !slices.Contains(refused.accepted, e.ClassName()) {
			o.unsupported.Add(e.Errorf("%s is not supported", e.Text).WithHint("%s", refused.remedy))
		}
	}
	if e := o.run.Setting("rng-class"); e.ClassName() != "cMersenneTwister" && !o.run.PerModuleStreams() {
		o.unsupported.Add(e.Errorf("%s is not supported", e.Text).WithHint(`the generators are "cMersenneTwister" and "per-module"`))
	}
}
