package ned

import (
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Warnings returns what is probably a mistake in the chosen configuration, such as a key that sets nothing.
func (m *Model) Warnings() []error {
	warnings := slices.Concat(m.warnings, m.config.Warnings())
	if m.config.NumRuns() > 0 {
		first := m.config.Run(0)
		settings, _ := first.Settings()
		warnings = slices.Concat(warnings, build.UnusedKeys(m.types, first), impossiblePaths(m.types, first), settings.Warnings)
	}
	return warnings
}

// impossiblePaths warns of each parameter key whose path fits no network that the types could make.
// It does not ask whether this run has such a module, since sections share keys between networks.
func impossiblePaths(types *resolve.Types, run *config.Run) []error {
	networks, onlyVector := pathNames(types)
	var warnings []error
	for _, e := range run.Entries() {
		if !e.IsParameter() || len(networks) == 0 || len(warnings) == source.MaxErrors {
			continue
		}
		names := strings.Split(e.Key, ".")
		names = names[:len(names)-1]
		vector := slices.IndexFunc(names, func(name string) bool { return onlyVector[name] })
		switch first, _, _ := strings.Cut(names[0], "["); {
		case !strings.ContainsAny(first, `*?{\`) && !networks[first]:
			warnings = append(warnings, source.Errorf(e.KeyPos, "%s sets nothing: no network is called %q", e.Key, first).
				WithHint("a path starts with the network's name, without its package, or with *").
				Suggest(first, slices.Sorted(maps.Keys(networks))))
		case vector >= 0:
			warnings = append(warnings, source.Errorf(e.KeyPos, "%s sets nothing: %s is a vector", e.Key, names[vector]).
				WithHint("write %s[*] for all its elements", names[vector]))
		}
	}
	return warnings
}

// pathNames returns the names of the networks, and those that only ever stand for a vector of submodules.
func pathNames(types *resolve.Types) (networks, onlyVector map[string]bool) {
	networks, onlyVector = map[string]bool{}, map[string]bool{}
	note := func(name string, isVector bool) {
		before, seen := onlyVector[name]
		onlyVector[name] = isVector && (before || !seen)
	}
	for _, t := range types.All() {
		if t.IsNetwork() {
			networks[t.SimpleName()] = true
			note(t.SimpleName(), false)
		}
		for _, gate := range t.Gates {
			note(gate.Text, false)
		}
		for _, submodule := range t.Def.Submodules {
			note(submodule.Name.Text, submodule.Size != nil)
		}
	}
	return networks, onlyVector
}
