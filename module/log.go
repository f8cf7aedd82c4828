package module

import (
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/module/internal/stack"
)

// A Level says how much is logged. Each includes those before it.
type Level int8

// The levels.
const (
	LogOff Level = iota
	LogWarn
	LogInfo
	LogDebug
)

func (l Level) String() string { return [...]string{"off", "warn", "info", "debug"}[l] }

// A LogEntry is one line of the log.
type LogEntry struct {
	Level  Level
	Event  uint64
	Time   Time
	Source *Component
	Text   string
}

func (e LogEntry) String() string {
	text := e.Text
	if e.Level == LogWarn {
		text = "warning: " + text
	}
	return fmt.Sprintf("#%d t=%ss %s: %s", e.Event, e.Source.sim.format(e.Time), e.Source.Path(), text)
}

// Logging reports whether lines of a level are logged. A line that is off allocates
// nothing, but Go still evaluates its arguments, so test this before a costly one.
func (c *Component) Logging(level Level) bool { return c.sim.settings.LogLevel >= level }

// Warnf logs something that the user should know. The command line shows it by
// default, and a Go program finds it in [Simulation.Warnings].
func (c *Component) Warnf(format string, args ...any) {
	if c.sim.settings.LogLevel >= LogWarn || len(c.sim.warnings) < mostWarnings {
		c.log(LogWarn, format, args...)
	}
}

// Infof logs what the model does. As in Warnf, Debugf and Fail, %v shows a Time in seconds.
func (c *Component) Infof(format string, args ...any) {
	if c.sim.settings.LogLevel >= LogInfo {
		c.log(LogInfo, format, args...)
	}
}

// Debugf logs detail.
func (c *Component) Debugf(format string, args ...any) {
	if c.sim.settings.LogLevel >= LogDebug {
		c.log(LogDebug, format, args...)
	}
}

func (c *Component) log(level Level, format string, args ...any) {
	s := c.sim
	show, keep := s.settings.Log != nil && c.Logging(level), level == LogWarn && len(s.warnings) < mostWarnings
	if show || keep {
		stack.OnHeap(args, func(args []any) {
			entry := LogEntry{level, s.Events(), c.Now(), c, fmt.Sprintf(format, s.showTimes(args)...)}
			if keep {
				s.warnings = append(s.warnings, entry)
			}
			if show {
				s.settings.Log(entry)
			}
		})
	}
	if false {
		_ = fmt.Sprintf(format, args...) // has go vet check the callers
	}
}

// showTimes returns the arguments of a format, with its times made to print in seconds.
func (s *Simulation) showTimes(args []any) []any {
	shown := slices.Clone(args)
	for i, arg := range args {
		if t, ok := arg.(Time); ok {
			shown[i] = shownTime{t, s}
		}
	}
	return shown
}

type shownTime struct {
	ticks Time
	sim   *Simulation
}

func (t shownTime) Format(to fmt.State, verb rune) {
	var value any = t.ticks
	if verb == 'v' {
		value = t.sim.format(t.ticks) + "s"
	}
	_, _ = fmt.Fprintf(to, fmt.FormatString(to, verb), value)
}

// mostWarnings bounds the memory of a model that warns at every event.
const mostWarnings = 1000

// Warnings returns the first 1000 warnings of the run, whatever the log level.
func (s *Simulation) Warnings() []LogEntry { return slices.Clone(s.warnings) }

// SetLogLevel changes how much is logged from now on.
func (s *Simulation) SetLogLevel(level Level) { s.settings.LogLevel = level }
