package inspector

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/nedsim/nedsim/cmd/internal/races"
	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A Source says what to inspect.
type Source struct {
	Context context.Context // if it is set, it ends the building of a network
	Load    func(config string) (*ned.Model, error)
	Config  string // at the start, like Run
	Run     int
	Order   *races.Order // decides ties, if it is set
}

// A session is the one simulation that all pages of a server show.
type session struct {
	source Source
	closed atomic.Bool

	mu           sync.Mutex
	model        *ned.Model
	catalog      *catalog
	chosen       ned.Run
	run          *run
	choice       int    // counts the choices of a configuration or run
	seek         *seek  // under way in the background, if not nil
	notice       string // about the last seek
	layouts      map[string][]point
	pendingCount int // the size of the event set when it was last listed
}

// A request is a command, which may be none, and what the page is showing.
type request struct {
	Action string `json:"action"`
	Count  uint64 `json:"count"`  // of steps
	Until  string `json:"until"`  // a time, an event number or a path, as the user typed it
	Config string `json:"config"` // to choose, with Run
	Run    int    `json:"run"`
	View   view   `json:"view"`
}

func newSession(source Source) (*session, error) {
	s := &session{source: source}
	return s, s.choose(source.Config, source.Run)
}

// close ends the run, unless a handler that never returns has it.
func (s *session) close() {
	s.closed.Store(true)
	if s.mu.TryLock() {
		defer s.mu.Unlock()
		s.run.finish()
	}
}

func (s *session) handle(req request) *state {
	s.mu.Lock()
	defer s.mu.Unlock()
	err := s.execute(req)
	st := s.snapshot(req.View)
	if err != nil {
		st.Refusal = err.Error()
	}
	return st
}

func (s *session) execute(req request) error {
	if req.Action == "" {
		return nil
	}
	s.seek, s.notice = nil, ""
	events := s.run.sim.Events()
	switch until := strings.TrimSpace(req.Until); req.Action {
	case "stop":
	case "step":
		s.start(&seek{time: module.Forever, event: events + min(max(req.Count, 1), 1<<32)})
	case "back":
		return s.jump(max(events, 1) - 1)
	case "restart":
		return s.restart()
	case "fast":
		s.start(&seek{time: module.Forever})
	case "finish":
		s.run.finish()
	case "event":
		event, err := strconv.ParseUint(strings.TrimPrefix(until, "#"), 10, 63)
		if err != nil {
			return fmt.Errorf("%q is no event number; write one such as 14", until)
		}
		return s.jump(event)
	case "time":
		return s.runUntilTime(until)
	case "module":
		target := s.run.sim.Root().Find(until)
		if target == nil {
			return fmt.Errorf("there is no module %q; write a path as the module tree shows it", until)
		}
		s.start(&seek{time: module.Forever, module: target})
	case "choose":
		return s.choose(req.Config, req.Run)
	default:
		return fmt.Errorf("there is no command %q", req.Action)
	}
	return nil
}

// choose loads a configuration afresh and starts one of its runs. If that fails, the present run stays.
func (s *session) choose(config string, number int) error {
	model, err := s.source.Load(config)
	if err != nil {
		return err
	}
	runs, err := model.Select(strconv.Itoa(number))
	if err != nil {
		return err
	}
	if err := s.replace(model, runs[0], probes{}); err != nil {
		return err
	}
	s.choice++
	s.catalog, s.layouts = newCatalog(model, runs[0], s.source.Order), map[string][]point{}
	return nil
}

func (s *session) restart() error { return s.replace(s.model, s.chosen, s.run.probes) }

func (s *session) replace(model *ned.Model, chosen ned.Run, followed probes) error {
	fresh, err := newRun(model, chosen, s.source, followed)
	if err != nil {
		return err
	}
	if s.run != nil {
		s.run.finish()
	}
	s.model, s.chosen, s.run = model, chosen, fresh
	return nil
}

// jump goes to the state right after an event, by replay if that is in the past.
func (s *session) jump(event uint64) error {
	goal := &seek{time: module.Forever, event: event}
	if event < s.run.sim.Events() || event == 0 {
		goal.expected = s.run.history.fingerprintAt(event)
		if err := s.restart(); err != nil {
			return err
		}
	}
	if event > s.run.sim.Events() {
		s.start(goal)
	}
	return nil
}

func (s *session) runUntilTime(text string) error {
	seconds, err := parseSeconds(text)
	if err != nil {
		return err
	}
	until, err := s.run.sim.Resolution().Ticks(seconds)
	if err != nil {
		return err
	}
	if until < s.run.sim.Now() {
		if err := s.restart(); err != nil {
			return err
		}
	}
	s.start(&seek{time: until})
	return nil
}

// parseSeconds reads a number with an optional unit of time.
func parseSeconds(text string) (float64, error) {
	symbol := text[len(strings.TrimRightFunc(text, unicode.IsLetter)):]
	value, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, symbol)), 64)
	seconds, isTime := units.Rescale(value, cmp.Or(symbol, "s"), "s")
	if err != nil || !isTime || seconds < 0 {
		return 0, fmt.Errorf("%q is no time; write one such as 1.4 or 250ms", text)
	}
	return seconds, nil
}
