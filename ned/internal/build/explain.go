package build

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// An Explanation tells which line gave a parameter, or a typename, its value.
type Explanation struct {
	Path string // of the parameter; the network's name may be left out

	Owner      *module.Component // nil for a typename
	Found      string            // the full path, or "" if there is no such parameter
	Candidates []Candidate       // the lines that match, in the order in which they are tried
	Near       []string          // the paths of the owner's parameters, if only the name was wrong
	Others     []string          // the first few parameters of that name, if it is the owner that was wrong
	TypeName   string            // the value of a typename
}

// An Candidate is a line that matches a parameter.
type Candidate struct {
	Pos     source.Pos
	Section string // of a configuration entry
	Line    string
	Wins    bool
	Why     string // it loses, or it has a say without winning
}

// concerns reports whether this is the parameter in question.
func (x *Explanation) concerns(owner, name string) bool {
	if x == nil || x.Found != "" {
		return false
	}
	wanted := x.Path[:strings.LastIndexByte(x.Path, '.')+1]
	_, below, _ := strings.Cut(owner+".", ".")
	if wanted != owner+"." && wanted != below && wanted != "*."+below {
		if wanted+name == x.Path && len(x.Others) < 3 {
			x.Others = append(x.Others, owner+"."+name)
		}
		return false
	}
	if wanted+name != x.Path {
		x.Near = append(x.Near, wanted+name)
		return false
	}
	x.Found = owner + "." + name
	return true
}

func (x *Explanation) observe(run *config.Run, p *plan, param *paramPlan, c *module.Component, path string, winner origin) {
	if !x.concerns(path, param.Text) {
		return
	}
	x.Owner = c
	values := slices.Clone(param.Values)
	if p.body != nil {
		for _, line := range p.body.Params {
			if line.Head.Text == param.Text && line.Value != nil {
				values = append(values, line.Value)
			}
		}
	}
	x.collect(values, p.patternScopes.patternsFor(param.Text), run.Params(param.Text), path, winner)
}

func (x *Explanation) observeType(s *site, path string, chosen typeName) {
	if !x.concerns(path, "typename") {
		return
	}
	var values []*syntax.Value
	if written := s.written(); written.value != nil {
		values = append(values, written.value)
	}
	x.TypeName = chosen.text
	x.collect(values, s.patterns, s.entries, path, chosen.from)
}

func (x *Explanation) collect(values []*syntax.Value, patterns []scopedRules, entries *config.Group, path string, winner origin) {
	for _, value := range values {
		x.addValue(origin{value: value}, winner)
	}
	for from := range matches(patterns, x.Found) {
		x.addValue(from, winner)
	}
	decided := false
	for e := range entries.Matches(path) {
		candidate := Candidate{Pos: e.KeyPos, Section: e.Section, Line: e.Key + " = " + e.Text, Wins: e == winner.entry}
		switch text := strings.TrimSpace(e.Text); {
		case candidate.Wins:
		case winner.fixed():
			candidate.Why = "the configuration cannot change a value that NED fixes; write default(...) there"
		case decided:
			candidate.Why = "an earlier line matches too, and the first match wins"
		case text == "default" && winner.value == nil:
			candidate.Why = "there is no default to select"
			x.Candidates = append(x.Candidates, candidate)
			continue
		default:
			candidate.Why = "selects the default"
		}
		x.Candidates, decided = append(x.Candidates, candidate), true
	}
}

func (x *Explanation) addValue(from, winner origin) {
	at := from.value.Pos
	candidate := Candidate{Pos: at, Line: strings.TrimSpace(at.Line()), Wins: from.value == winner.value && from.patternScope == winner.patternScope}
	switch {
	case candidate.Wins:
	case from.fixed():
		candidate.Why = "the first fixed value wins, from the inside out"
	case winner.fixed():
		candidate.Why = "a default yields to a fixed value"
	case winner.entry != nil:
		candidate.Why = "a default yields to the configuration"
	default:
		candidate.Why = "a later default replaces it"
	}
	x.Candidates = append(x.Candidates, candidate)
}
