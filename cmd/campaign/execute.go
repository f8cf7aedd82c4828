package campaign

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/cmd/internal/resultfile"
	"github.com/nedsim/nedsim/cmd/internal/run/progress"
	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// An execution is a run under way.
type execution struct {
	*Campaign
	endNote
	run     ned.Run
	turn    int // its place in the order of output
	watcher *watcher
	sim     *module.Simulation
	gauge   *progress.Gauge
}

func (c *Campaign) execute(ctx context.Context, run ned.Run, turn int) Outcome {
	e := &execution{Campaign: c, endNote: endNote{Outcome: missing(run), Inputs: map[string]string{}}, run: run, turn: turn, gauge: c.bar.Add()}
	defer e.gauge.End()
	// A run that is interrupted while its network is built has not begun, and stays Missing.
	if err := e.perform(ctx); err != nil && !errors.Is(err, ctx.Err()) {
		e.fail(err)
	}
	return e.Outcome
}

// perform returns an error for a run that leaves no results.
func (e *execution) perform(ctx context.Context) error {
	paths := e.names.Of(e.run)
	files, err := resultfile.ForRun(e.run, paths, record.Attr{Name: "digest", Value: e.digest(e.run)}, record.Attr{Name: "program", Value: programID()})
	if err != nil {
		return err
	}
	defer files.Discard()
	stop, err := e.build(ctx, notingSink{files, e})
	if err != nil {
		return err
	}

	failure := e.simulate(ctx, stop)
	e.checkFingerprint()
	files.NoteOutcome(e.json())
	if err := files.Close(resultfile.Status(e.Status), failure); err != nil {
		// A vector that cannot be written fails the run with the same cause.
		return cmp.Or(failure, err)
	}
	e.File = paths.Scalars
	if e.Vectors {
		e.VectorFile = paths.Vectors
	}
	return nil
}

// A notingSink fills in what the endNote says of the results.
type notingSink struct {
	*resultfile.Files
	of *execution
}

func (s notingSink) AddVector(v record.Vector) record.VectorWriter {
	s.of.Vectors = true
	return s.Files.AddVector(v)
}

func (s notingSink) AddScalar(result record.Scalar) {
	s.noteConfidence(result.Info)
	s.Files.AddScalar(result)
}

func (s notingSink) AddStatistic(result record.Statistic) {
	s.noteConfidence(result.Info)
	s.Files.AddStatistic(result)
}

func (s notingSink) noteConfidence(result record.Info) {
	if result.Attr("confidence") != "" {
		s.of.Confidence = s.of.options.Confidence
	}
}

// build returns what Options.Start wants called after the last event, or nil.
func (e *execution) build(ctx context.Context, sink record.Sink) (stop func(), err error) {
	if e.options.Confidence != analysis.DefaultConfidence || e.lengthening != nil {
		e.watcher = &watcher{Sink: sink, confidence: e.options.Confidence, lengthening: e.lengthening}
		sink = e.watcher
	}
	e.sim, err = e.model.Build(e.run, ned.BuildOptions{
		Context: ctx, Sink: sink, Log: e.log, LogLevel: e.options.LogLevel, OnRead: e.noteInput,
		OnRandom: func() { e.Random = true },
	})
	if err != nil || e.options.Start == nil {
		return nil, err
	}
	return e.options.Start(e.run, e.sim)
}

// noteInput keeps the first version of a file that changes during the run, so that the run does not count as current.
func (e *execution) noteInput(input ned.Input) {
	if _, known := e.Inputs[input.Name]; !known {
		e.Inputs[input.Name] = input.Digest
	}
}

// simulate runs and finishes the simulation, fills in the outcome, and returns the run's failure.
func (e *execution) simulate(ctx context.Context, stop func()) error {
	var stopped error
	if e.lengthening != nil {
		stopped = e.advanceUntilPrecise(ctx)
	} else {
		stopped = e.advance(ctx, kernel.Forever, 0)
	}
	if stop != nil {
		stop()
	}
	failure := e.sim.Finish()
	if e.options.LogLevel < module.LogWarn { // so the log has seen none
		for _, entry := range e.sim.Warnings() {
			e.keepWarning(entry)
		}
	}

	o := &e.Outcome
	o.Events, o.Fingerprint, o.random = e.sim.Events(), e.sim.Fingerprint().String(), e.Random
	o.SimTime = json.Number(e.sim.Resolution().Format(e.sim.Now()))
	o.Status, o.Ending = Complete, cmp.Or(o.Ending, e.sim.Ending())
	if failure == nil && stopped != nil && errors.Is(stopped, ctx.Err()) {
		o.Status = Interrupted
	} else if failure = cmp.Or(failure, stopped); failure != nil {
		o.fail(failure)
	}
	return failure
}

// sampleEvery is how often a run pauses to tell the progress bar where it is.
const sampleEvery = 100 * time.Millisecond

// advance is Simulation.Advance, with pauses if there is a progress bar.
func (e *execution) advance(ctx context.Context, untilTime kernel.Time, untilEvent uint64) error {
	if e.gauge == nil {
		return e.sim.Advance(ctx, untilTime, untilEvent)
	}
	for {
		slice, cancel := context.WithTimeout(ctx, sampleEvery)
		err := e.sim.Advance(slice, untilTime, untilEvent)
		cancel()
		e.gauge.Read(e.sim)
		if e.sim.Ending() != "" || !errors.Is(err, context.DeadlineExceeded) || ctx.Err() != nil {
			return err
		}
	}
}

// checkFingerprint passes over a run that did not end where the configuration says.
func (e *execution) checkFingerprint() {
	if e.Status != Complete || e.lengthening != nil {
		return
	}
	if err := e.run.CheckFingerprint(e.sim.Fingerprint()); err != nil {
		e.Mismatch = err.Error()
	}
}

func (e *execution) log(entry module.LogEntry) {
	if entry.Level == module.LogWarn {
		e.keepWarning(entry)
	}
	e.print(e.turn, e.Run, line{entry.String(), entry.Level == module.LogWarn})
}

func (e *execution) keepWarning(entry module.LogEntry) {
	if len(e.Warnings) < maxWarnings {
		e.Warnings = append(e.Warnings, phrase.PrintableLines(entry.String()))
	}
}

// logAgain repeats the warnings of a run that is not executed again, since they still hold for its results.
func (c *Campaign) logAgain(turn int, o Outcome) {
	for _, warning := range o.Warnings {
		if c.options.LogLevel >= module.LogWarn {
			c.print(turn, o.Run, line{warning, true})
		}
	}
}

func (c *Campaign) print(turn, run int, l line) {
	if len(c.parts) > 1 || c.addsRepetitions() {
		l.text = fmt.Sprintf("run %d: %s", run, l.text)
	}
	c.output.print(turn, l)
}
