package ned

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/fes"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// optionReader evaluates the options of a run and collects all that is wrong with them.
type optionReader struct {
	run        *config.Run
	resolution kernel.Resolution
	errs       source.List
}

// settingsFor turns a run's options into settings, all but those for random numbers and output.
func settingsFor(run *config.Run, o BuildOptions) (module.Settings, error) {
	r := &optionReader{run: run}
	r.readResolution()
	oldDialect := r.integer("ned-dialect", 5, 6) == 5
	s := module.Settings{
		Resolution: r.resolution,
		Limits: kernel.Limits{
			Time:   r.time("sim-time-limit"),
			Events: uint64(r.integer("event-limit", 1, math.MaxInt64)),
			CPU:    r.duration("cpu-time-limit"),
			Real:   r.duration("real-time-limit"),
		},
		TimeStep:          r.timeStep(),
		TieBreak:          o.TieBreak,
		Log:               r.filterLog(o.Log),
		LogLevel:          o.LogLevel,
		StructureOnly:     o.StructureOnly,
		UndeclaredSignals: !r.flag("check-signals") || oldDialect,
		AllMutable:        !r.flag("parameter-mutability-check") || oldDialect,
	}
	if warmup := r.time("warmup-period"); warmup != nil {
		s.WarmupPeriod = *warmup
	}
	r.flag("resultdir-subdivision")
	r.integer("output-scalar-precision", 1, math.MaxInt32)
	r.integer("output-vector-precision", 1, math.MaxInt32)
	if !o.StructureOnly {
		s.EventSet = r.eventSet()
		r.refuse()
	}
	return s, r.errs.Err()
}

// refuse reports what only matters once the network runs.
func (r *optionReader) refuse() {
	for _, err := range r.run.Refusals() {
		r.errs.Add(err)
	}
	if e := r.run.Setting("rng-class"); e.ClassName() != "cMersenneTwister" && !r.run.PerModuleStreams() {
		r.errs.Add(e.Errorf("%s is not supported", e.Text).WithHint(`the generators are "cMersenneTwister" and "per-module"`))
	}
	_, _, err := expectedFingerprints(r.run)
	r.errs.Add(err)
}

// integer returns 0 for an option that is not set and has no default.
func (r *optionReader) integer(name string, low, high int64) int64 {
	e := r.run.Setting(name)
	if e.Text == "" {
		return 0
	}
	n, err := e.Int(low, high)
	r.errs.Add(err)
	return n
}

func (r *optionReader) flag(name string) bool {
	value, err := r.run.Setting(name).Bool()
	r.errs.Add(err)
	return value
}

func (r *optionReader) duration(name string) time.Duration {
	e := r.run.Option(name)
	if e == nil {
		return 0
	}
	seconds, err := e.Seconds()
	r.errs.Add(err)
	const century = 100 * 365 * 24 * 3600
	return time.Duration(math.Ceil(min(seconds, century) * float64(time.Second)))
}

// time returns nil for an option that is not set.
func (r *optionReader) time(name string) *kernel.Time {
	e := r.run.Option(name)
	if e == nil {
		return nil
	}
	seconds, err := e.Seconds()
	if err != nil {
		r.errs.Add(err)
		return nil
	}
	ticks, err := r.resolution.Ticks(seconds)
	if err != nil {
		r.errs.Add(e.Errorf("%v", err))
		return nil
	}
	return &ticks
}

func (r *optionReader) timeStep() kernel.Time {
	step := r.time("time-step")
	if step == nil {
		return 0
	}
	if *step == 0 {
		r.errs.Add(r.run.Option("time-step").Errorf("a step must be at least one tick of simtime-resolution long").
			WithHint("remove the option to advance from event to event"))
	}
	return *step
}

func (r *optionReader) readResolution() {
	r.resolution = kernel.Picoseconds()
	e := r.run.Option("simtime-resolution")
	if e == nil {
		e = r.run.Option("simtime-scale")
	}
	if e == nil {
		return
	}
	exponent, ok := tickExponent(e.Unquoted())
	resolution, err := kernel.NewResolution(exponent)
	if !ok || err != nil {
		r.errs.Add(e.Errorf("%s is not a resolution", e.Text).
			WithHint("write a unit from s down to as, a power of ten such as 100ms, or an exponent from -18 to 0"))
		return
	}
	r.resolution = resolution
}

// tickExponent reads "us", "100ms" or "-6" as a power of ten of seconds.
func tickExponent(text string) (int, bool) {
	if exponent, err := strconv.Atoi(text); err == nil {
		return exponent, true
	}
	number := strings.TrimRight(text, "munpfas")
	thousands := slices.Index([]string{"s", "ms", "us", "ns", "ps", "fs", "as"}, text[len(number):])
	if number == "" {
		number = "1"
	}
	factor, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(factor, 'e', -1, 64), "e")
	shift, _ := strconv.Atoi(exponent)
	return shift - 3*thousands, err == nil && thousands >= 0 && digits == "1"
}

func (r *optionReader) eventSet() string {
	e := r.run.Option("futureeventset-class")
	if e == nil || e.ClassName() == "cEventHeap" {
		return ""
	}
	name := e.Unquoted()
	if !slices.Contains(fes.Names(), name) {
		r.errs.Add(e.Errorf("there is no event set %q", name).
			WithHint("the event sets are %s", strings.Join(fes.Names(), ", ")).Suggest(name, fes.Names()))
	}
	return name
}
