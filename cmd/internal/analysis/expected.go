package analysis

import (
	"strings"
)

const expectedSuffix = ":expected"

// linkExpected finds for each selected series the scalar that holds its value by
// formula: NAME:MODE:expected, or for a mean NAME:expected. That scalar is then
// shown beside it instead of on its own.
func linkExpected(all []*Series, byName map[seriesKey]*Series) {
	formulas := map[string][]*Series{}
	for _, s := range all {
		if strings.HasSuffix(s.Name, expectedSuffix) {
			formulas[s.Name] = append(formulas[s.Name], s)
		}
	}
	if len(formulas) == 0 {
		return
	}
	owners := soleOwners(all)
	for _, s := range all {
		if !s.selected {
			continue
		}
		names := []string{s.Name + expectedSuffix}
		if s.IsMean() {
			names = append(names, s.Base()+expectedSuffix)
		}
		s.expected = inOrAbove(s.Module, names, byName)
		for _, name := range names {
			// A module that only computes formulas speaks of the one module that has the result.
			if s.expected == nil && len(formulas[name]) == 1 && owners[s.Name] != "" && !isMember(formulas[name][0].Module, owners[s.Name]) {
				s.expected = formulas[name][0]
			}
		}
		if s.expected != nil {
			s.expected.selected = false
		}
	}
}

func isMember(module, vector string) bool { return FoldIndices(module) == vector }

func inOrAbove(module string, names []string, byName map[seriesKey]*Series) *Series {
	for {
		for _, name := range names {
			if found := byName[seriesKey{module, name}]; found != nil {
				return found
			}
		}
		dot := strings.LastIndexByte(module, '.')
		if dot < 0 {
			return nil
		}
		module = module[:dot]
	}
}

// soleOwners maps a result's name to the one module or module vector that has it, or else to "".
func soleOwners(all []*Series) map[string]string {
	owners := map[string]string{}
	for _, s := range all {
		module := FoldIndices(s.Module)
		if owner, seen := owners[s.Name]; seen && owner != module {
			module = ""
		}
		owners[s.Name] = module
	}
	return owners
}
