package ned

import (
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
)

const logLevelOption = "cmdenv-log-level"

// filterLog drops the lines that are more detailed than their component's cmdenv-log-level.
func filterLog(run *config.Run, log func(module.LogEntry)) (func(module.LogEntry), error) {
	group := run.ObjectOption(logLevelOption)
	if group == nil {
		return log, nil
	}
	levels := map[*config.Entry]module.Level{}
	for _, e := range run.Entries() {
		if e.LastName() != logLevelOption {
			continue
		}
		level, ok := logLevel(e.Unquoted())
		levels[e] = level
		if !ok {
			return nil, e.Errorf("there is no log level %q", e.Unquoted()).WithHint("the levels are off, warn, info and debug")
		}
	}
	if log == nil {
		return nil, nil
	}
	return func(line module.LogEntry) {
		e := group.All()
		if e == nil && line.Source != nil {
			e = group.First(line.Source.Path())
		}
		if e == nil || line.Level <= levels[e] {
			log(line)
		}
	}, nil
}

// logLevel also knows the names of OMNeT++'s finer levels.
func logLevel(name string) (module.Level, bool) {
	switch strings.ToLower(name) {
	case "off", "fatal", "error":
		return module.LogOff, true
	case "warn":
		return module.LogWarn, true
	case "info":
		return module.LogInfo, true
	case "detail", "debug", "trace":
		return module.LogDebug, true
	}
	return module.LogOff, false
}
