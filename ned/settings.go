package ned

import (
	"errors"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
)

// Settings are the values of the options that a program which drives runs may need.
type Settings struct {
	Resolution   kernel.Resolution
	Limits       kernel.Limits
	WarmupPeriod kernel.Time

	ScalarPrecision, VectorPrecision int   // significant digits in result files
	VectorMemory                     int64 // bytes of samples that may be held back; 0 if the option is not set
	RecordConfig                     bool  // result files list the configuration's entries
}

// Settings returns the values of the run's options, or all that is wrong with its global options.
func (r Run) Settings() (Settings, error) {
	if r.run == nil {
		return Settings{}, errNoRun
	}
	s, err := r.run.Settings()
	if err = errors.Join(err, s.Unsupported); err != nil {
		return Settings{}, err
	}
	limits := s.Limits
	if limits.Time != nil {
		limits.Time = new(*limits.Time)
	}
	return Settings{
		Resolution: s.Resolution, Limits: limits, WarmupPeriod: s.Warmup,
		ScalarPrecision: s.ScalarPrecision, VectorPrecision: s.VectorPrecision, VectorMemory: s.VectorMemory, RecordConfig: s.RecordConfig,
	}, nil
}

// simulationSettings has all settings but those for random numbers and files.
func simulationSettings(run *config.Run, o BuildOptions) (module.Settings, error) {
	s, err := run.Settings()
	log, logErr := filterLog(run, o.Log)
	err = errors.Join(err, logErr)
	if !o.StructureOnly {
		err = errors.Join(err, s.Unsupported)
	}
	return module.Settings{
		Resolution:        s.Resolution,
		Limits:            s.Limits,
		WarmupPeriod:      s.Warmup,
		EventSet:          s.EventSet,
		TimeStep:          s.TimeStep,
		TieBreak:          o.TieBreak,
		Log:               log,
		LogLevel:          o.LogLevel,
		StructureOnly:     o.StructureOnly,
		CheckMessages:     s.CheckMessages,
		UndeclaredSignals: !s.CheckSignals,
		AllMutable:        !s.CheckMutable,
	}, err
}
