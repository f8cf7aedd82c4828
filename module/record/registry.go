package record

import (
	"fmt"
	"maps"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module"
)

// A Context describes the statistic for which a filter or recorder is made.
type Context struct {
	Component  *module.Component // that declares the statistic
	Info                         // its name and its keys other than record; Module is empty
	Warmup     kernel.Time
	Confidence float64 // of intervals, such as 0.95; give a result that depends on it the attribute "confidence"

	// TimeWeighted is the statistic's key timeWeighted.
	TimeWeighted bool
	// Level reports that the samples hold until the next one, like a queue's
	// length. It is TimeWeighted if that key is given, and otherwise whether the
	// statistic declares a time average and no mean.
	Level bool

	// Signal is the one being emitted, or nil while initial values are announced.
	Signal *module.Signal
}

// A Filter transforms the samples of one statistic.
type Filter struct {
	// Apply returns what to pass on for a sample, and whether to.
	Apply func(t kernel.Time, value float64) (float64, bool)
	// Announce, if not nil, returns a value to pass on before the run starts.
	Announce func() float64
}

// A Recorder turns the samples of one statistic into results.
type Recorder struct {
	// Collect takes a sample, which may be NaN.
	Collect func(t kernel.Time, value float64)
	// Finish gives the results to the sink when the run, or the module's life,
	// ends. The result's name is "statistic:mode".
	Finish func(end kernel.Time, result Info, sink Sink)
	// Estimate, if not nil, returns the confidence interval so far, for a run that
	// ends when its results are precise enough.
	Estimate func(now kernel.Time) stats.Estimate
}

var (
	userFilters    = map[string]func(*Context) Filter{}
	libraryFilters = map[string]func(*Context) Filter{}
	userRecorders  = map[string]func(*Context) Recorder{}
)

// RegisterFilter makes a filter available to every @statistic, in place of any
// built-in one of that name. Call it from an init function. create is called
// for each use, so what it returns may have state.
func RegisterFilter(name string, create func(*Context) Filter) {
	register(userFilters, "filter", name, create)
}

// RegisterLibraryFilter is [RegisterFilter] for a library. A model's own filter of the same name wins.
func RegisterLibraryFilter(name string, create func(*Context) Filter) {
	register(libraryFilters, "filter", name, create)
}

// RegisterRecorder is like [RegisterFilter], for a recording mode.
func RegisterRecorder(name string, create func(*Context) Recorder) {
	register(userRecorders, "recorder", name, create)
}

// IsRegistered reports whether a model has registered a recorder of this name.
func IsRegistered(recorder string) bool { return userRecorders[recorder] != nil }

func register[T any](registry map[string]T, kind, name string, create T) {
	if _, taken := registry[name]; taken {
		panic(fmt.Sprintf("record: the %s %q is registered twice", kind, name))
	}
	registry[name] = create
}

// Filters returns the built-in and the registered filters by name.
func Filters() map[string]func(*Context) Filter {
	all := builtinFilters()
	maps.Copy(all, libraryFilters)
	maps.Copy(all, userFilters)
	return all
}

// Recorders returns the built-in and the registered recorders by name. It lacks
// vector and the running totals (count, sum, mean and the like), which a
// statistic computes together.
func Recorders() map[string]func(*Context) Recorder {
	all := builtinRecorders()
	maps.Copy(all, userRecorders)
	return all
}
