package usage

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A Tracker reports one build to a Usage. A nil Tracker reports nothing.
type Tracker struct {
	usage   *Usage
	run     *config.Run
	watches map[string]*Watch
	tests   map[*module.Type][]optionTest
	matches int // tried for the options
	notes   int // for the outline
}

// Track starts a build.
func (u *Usage) Track(run *config.Run) *Tracker {
	return &Tracker{usage: u, run: run, watches: map[string]*Watch{}, tests: map[*module.Type][]optionTest{}}
}

// Warn notes something that is probably a mistake, once for its place.
func (t *Tracker) Warn(warning *source.Error) {
	if t == nil {
		return
	}
	u := t.usage
	u.mutex.Lock()
	defer u.mutex.Unlock()
	if !u.warned[warning.Pos] && len(u.warned) < source.MaxErrors {
		u.warned[warning.Pos], u.warnings = true, append(u.warnings, warning)
	}
}

// Uses notes that the network has an instance of a type.
func (t *Tracker) Uses(of *resolve.Type, shape *module.Type) {
	if t == nil {
		return
	}
	for _, level := range of.Chain {
		for _, warning := range level.Warnings {
			t.Warn(warning)
		}
	}
	u := t.usage
	u.mutex.Lock()
	defer u.mutex.Unlock()
	if code := codeOf(shape); code != LibraryCode {
		u.code, u.own[shape.Name] = max(u.code, code), shape.Classes
	}
	for _, level := range of.Chain {
		u.built[level] = true
	}
}

// classOf returns the name under which a type finds its Go type, or "".
func classOf(t *module.Type) string {
	i := slices.IndexFunc(t.Classes, module.Registered)
	if i < 0 {
		return ""
	}
	return t.Classes[i]
}

func codeOf(t *module.Type) Code {
	class := classOf(t)
	root, _, isQualified := strings.Cut(class, ".")
	switch {
	case class == "" && t.Kind == module.SimpleKind:
		return MissingCode
	case class == "" || isQualified && (root == "ned" || root == "nedsim" || resolve.InFramework(class)):
		return LibraryCode
	}
	return OwnCode
}

// A Watch is the keys that could set a parameter of one name, or a typename.
type Watch struct {
	*Tracker
	group *config.Group
	name  string
	open  []*Key
}

// Watch returns the keys for a name, or nil if none of them is in doubt.
func (t *Tracker) Watch(name string) *Watch {
	if t == nil || !t.usage.AnyOpen() {
		return nil
	}
	w, known := t.watches[name]
	if known {
		return w
	}
	w = &Watch{Tracker: t, name: name, group: t.run.Params(name)}
	if name == "typename" {
		w.group = t.run.ObjectOption(name)
	}
	for e := range w.group.Members() {
		if k := t.usage.byID[e.ID]; k != nil {
			w.open = append(w.open, k)
		}
	}
	if !w.IsOpen() {
		w = nil
	}
	t.watches[name] = w
	return w
}

// IsOpen reports whether one of the keys is still in doubt. w may be nil.
func (w *Watch) IsOpen() bool {
	if w == nil {
		return false
	}
	for len(w.open) > 0 && w.open[0].closed.Load() {
		w.open = w.open[1:]
	}
	return len(w.open) > 0
}

// Observe notes what the keys do to the component with the given path. fixed is the value that NED
// fixes there, or nil.
func (w *Watch) Observe(path string, fixed *syntax.Value) {
	if w.name == "typename" && w.notes < mostNotes {
		w.notes++
		w.usage.mutex.Lock()
		w.usage.outline.likes[AnyIndex(path)] = true
		w.usage.mutex.Unlock()
	}
	var winner *config.Entry
	for e := range w.group.Matches(path) {
		k := w.usage.byID[e.ID]
		switch {
		case k == nil || k.closed.Load():
		case fixed != nil:
			w.usage.noteMiss(k, true, func() *source.Error { return w.fixedBy(k, path, fixed) })
		case winner == nil:
			w.usage.apply(k)
		default:
			w.usage.noteBeaten(k, winner)
		}
		if e.Text != "default" { // which is skipped if there is no default
			winner = cmp.Or(winner, e)
		}
	}
}

func (w *Watch) fixedBy(k *Key, path string, value *syntax.Value) *source.Error {
	err := k.nothing("NED fixes %s.%s", path, w.name)
	if _, library := w.usage.types.Origin(value.Pos.File); library {
		return err.WithHint("the configuration cannot change a value that a built-in type fixes, at %s", value.Pos)
	}
	return err.WithHint("the configuration cannot change a value that NED fixes; write default(%s) at %s", value.Brief(), value.Pos)
}

// noteMiss keeps the first reason, so it words only that one.
func (u *Usage) noteMiss(k *Key, fixed bool, reason func() *source.Error) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	if k.miss == nil {
		k.miss, k.fixed = reason(), fixed
	}
}

func (u *Usage) noteBeaten(k *Key, winner *config.Entry) {
	if !winner.Overrides(k.Entry) {
		u.noteMiss(k, false, func() *source.Error { return k.HiddenBy(winner) })
		return
	}
	u.mutex.Lock()
	defer u.mutex.Unlock()
	k.overridden = cmp.Or(k.overridden, winner)
	if !k.Swept { // a sweep is of use only if its key wins somewhere
		u.Close(k)
	}
}

func (k *Key) nothing(format string, args ...any) *source.Error {
	err := source.Errorf(k.KeyPos, format, args...)
	err.Message = k.Key + " sets nothing: " + err.Message
	return err
}
