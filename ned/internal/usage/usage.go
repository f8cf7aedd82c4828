// Package usage finds the keys of a configuration that change nothing.
//
// A Usage holds what the builds of one configuration have shown. Each build reports to it through
// a Tracker. A key is watched only until it has had an effect, so a correct configuration costs
// its builds next to nothing.
package usage

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A Usage is safe for concurrent use.
type Usage struct {
	types   *resolve.Types
	config  *config.Config
	keys    []*Key // in search order
	byID    map[int]*Key
	options []*Key // the per-object options among the keys, other than typename
	open    atomic.Int64
	created atomic.Bool // a run has added a module to its network

	mutex    sync.Mutex
	built    map[*resolve.Type]bool
	code     Code
	own      map[string][]string // by type that is not the library's: the names that its code may have
	outline  outline
	warnings []error // about the NED files and the values
	warned   map[source.Pos]bool
}

// A Key is an entry of the configuration, with what is known of its effect.
type Key struct {
	*config.Entry
	target
	Swept  bool        // its value has an iteration variable
	closed atomic.Bool // it is no longer watched

	// These are guarded by the mutex of the Usage.
	applied    bool
	overridden *config.Entry // by a line that is meant to
	miss       *source.Error // why it had no effect where it matched
	fixed      bool          // that reason is a value in NED
}

// Code says whether a network has Go code other than the library's, which might create modules.
type Code int

// A network counts as the highest of its components.
const (
	LibraryCode Code = iota
	MissingCode      // a simple module has no Go type in this program
	OwnCode
)

// New starts with all keys of a configuration in doubt.
func New(types *resolve.Types, c *config.Config) *Usage {
	u := &Usage{
		types: types, config: c, outline: newOutline(),
		byID: map[int]*Key{}, built: map[*resolve.Type]bool{}, own: map[string][]string{}, warned: map[source.Pos]bool{},
	}
	for e, swept := range c.Keys() {
		k := &Key{Entry: e, target: targetOf(e), Swept: swept}
		if k.subject == anything {
			continue
		}
		u.keys, u.byID[e.ID] = append(u.keys, k), k
		if !e.IsParameter() && k.subject != typeName {
			u.options = append(u.options, k)
		}
	}
	u.open.Store(int64(len(u.keys)))
	return u
}

// AnyOpen reports whether some key is still in doubt.
func (u *Usage) AnyOpen() bool { return u.open.Load() > 0 }

// Open returns the keys that are still in doubt, in search order.
func (u *Usage) Open() []*Key {
	return slices.DeleteFunc(slices.Clone(u.keys), func(k *Key) bool { return k.closed.Load() })
}

// Close ends the doubt about a key.
func (u *Usage) Close(k *Key) {
	if !k.closed.Swap(true) {
		u.open.Add(-1)
	}
}

func (u *Usage) apply(k *Key) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	k.applied = true
	u.Close(k)
}

// Serves reports whether an entry has had an effect, or would have had but for a deliberate override.
func (u *Usage) Serves(e *config.Entry) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	k := u.byID[e.ID]
	return k == nil || k.applied || k.overridden != nil
}

// Code says what code the networks so far have had.
func (u *Usage) Code() Code {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	return u.code
}

// SawCreation reports whether a run has added a module to its network.
func (u *Usage) SawCreation() bool { return u.created.Load() }

// OwnCodeIsIn reports whether source texts name each type so far whose code is not the library's.
func (u *Usage) OwnCodeIsIn(texts []string) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	isNamed := func(class string) bool {
		return slices.ContainsFunc(texts, func(text string) bool {
			return strings.Contains(text, `"`+class+`"`) || strings.Contains(text, "Define_Module("+class+")")
		})
	}
	for _, classes := range u.own {
		if !slices.ContainsFunc(classes, isNamed) {
			return false
		}
	}
	return true
}

// TakeWarnings returns those that the builds have given since the last call.
func (u *Usage) TakeWarnings() []error {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	warnings := u.warnings
	u.warnings = nil
	return warnings
}

// FitsNoType reports whether no loaded type has the parameter, so that no network can.
func (u *Usage) FitsNoType(k *Key) bool {
	return k.IsParameter() && !slices.ContainsFunc(u.types.All(), k.fitsType)
}

// NamesBuiltPart reports whether a key spells out a module that NED builds, or starts with the name
// of another network. Such a key is not meant for a module that is created during the run.
func (u *Usage) NamesBuiltPart(e *config.Entry) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	k := u.byID[e.ID]
	first, below, _ := strings.Cut(k.owner, ".")
	if !config.HasWildcards(first) && !u.outline.networks[first] {
		return true
	}
	if strings.Contains(first, "**") || config.HasWildcards(withoutIndices(below)) {
		return false
	}
	return k.miss != nil || slices.ContainsFunc(u.outline.matching(k.owner), func(p *part) bool { return !k.fitsPart(p) })
}

// FitsUnbuiltType reports whether a key could apply inside one of the user's types of which no
// instance has been seen, or which a submodule with @dynamic has.
func (u *Usage) FitsUnbuiltType(k *Key) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	seen := map[*resolve.Type]bool{}
	var fits func(t *resolve.Type) bool
	fits = func(t *resolve.Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return k.fitsType(t) || slices.ContainsFunc(u.types.Parts(t, false), fits)
	}
	for _, t := range u.types.All() {
		switch {
		case u.built[t] && slices.ContainsFunc(u.types.Parts(t, true), fits):
			return true
		case !u.built[t] && !t.Library && !t.IsNetwork() && !t.Def.IsInterface() && fits(t):
			return true
		}
	}
	return false
}

// MayServeFramework reports whether a recording option may be for something that a framework makes
// during the run, as TCP does for each connection.
func (u *Usage) MayServeFramework(k *Key) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	var isUsed, fits bool
	for _, t := range u.types.All() {
		if t.Library && resolve.InFramework(t.Name) {
			isUsed, fits = isUsed || u.built[t], fits || !u.built[t] && k.fitsType(t)
		}
	}
	return isUsed && (k.subject == result || k.subject == statistic && fits)
}
