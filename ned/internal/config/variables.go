package config

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/source"
)

const (
	repetition   = "repetition"
	maxVariables = 1000
)

// predefined lists the variables that every run has, sorted.
var predefined = []string{
	"configname", "datetime", "datetimef", "experiment", "inifile", "iterationvars", "iterationvarsd",
	"iterationvarsf", "measurement", "network", "processid", repetition, "replication", "resultdir",
	"runid", "runnumber", "seedset",
}

// optionBehind gives the option that a predefined variable has its value from.
var optionBehind = map[string]string{
	"experiment": "experiment-label", "measurement": "measurement-label", "replication": "replication-label",
	"network": "network", "resultdir": "result-dir", "seedset": "seed-set",
}

// findIterations parses the values of the entries and collects their iterations in search order.
func (c *Config) findIterations(searched []*Entry) error {
	var errs source.List
	var replacements []*Entry
	unnamed := 0
	for _, e := range searched {
		switch {
		case e.items != nil:
			errs.Add(c.define(e.items))
			continue
		case e.kind == variableEntry:
			replacements = append(replacements, e)
			continue
		}
		t, err := parseTemplate(e)
		errs.Add(err)
		for i, p := range t {
			if p.defines == nil {
				continue
			}
			if p.defines.name == "" {
				p.defines.name = strconv.Itoa(unnamed)
				unnamed++
			}
			t[i].variable = p.defines.name
			errs.Add(c.define(p.defines))
		}
		c.entries, c.templates = append(c.entries, e), append(c.templates, t)
	}
	for _, e := range replacements {
		errs.Add(c.replaceValues(e))
	}
	return errs.Err()
}

func (c *Config) define(it *iteration) error {
	if slices.Contains(predefined, it.name) {
		return source.Errorf(it.pos, "%s is a predefined variable", it.name).WithHint("choose another name")
	}
	if len(c.loops) == maxVariables {
		return source.Errorf(it.pos, "there are more than %d iteration variables", maxVariables)
	}
	if i, ok := c.slots[it.name]; ok {
		return source.Errorf(it.pos, "variable %s is defined twice", it.name).
			WithHint("it is also defined at %s; write ${%s} for the same values, or move one definition to a section that the other does not extend", c.loops[i].pos, it.name)
	}
	c.slots[it.name] = len(c.loops)
	c.loops = append(c.loops, it)
	if len(it.items) == 0 {
		return source.Errorf(it.pos, "%s has no values", it)
	}
	return nil
}

// replaceValues applies --set NAME=VALUES to a variable.
func (c *Config) replaceValues(e *Entry) error {
	i, ok := c.slots[e.Key]
	if !ok {
		return unknownOption(e.Key, e.KeyPos, c.loopNames())
	}
	it := &iteration{name: e.Key, pos: e.Pos, fromTOML: c.loops[i].fromTOML}
	it.parseItems(e.Text)
	if len(it.items) == 0 {
		return source.Errorf(it.pos, "%s has no values", it)
	}
	// The shell has eaten the quotes that the file's strings have.
	if old := c.loops[i].items; len(old) > 0 && isQuoted(old[0].text) {
		for k, item := range it.items {
			if !item.isRange && !isQuoted(item.text) {
				it.items[k].text = quote(item.text)
			}
		}
	}
	c.loops[i] = it
	return nil
}

// addRepetition makes the repeat option the innermost loop.
func (c *Config) addRepetition() error {
	it := &iteration{name: repetition, items: []item{{text: "0"}}}
	if i, ok := c.options["repeat"]; ok && c.entries[i].Text != "" {
		e, count := c.entries[i], c.entries[i].Text
		if t := c.templates[i]; t != nil {
			count = t.expand(reference)
		} else if _, err := e.Int(1, maxCount); err != nil {
			return err
		}
		it.pos, it.items[0] = e.Pos, item{isRange: true, text: "0", last: "(" + count + ")-1", step: "1"}
	}
	c.slots[repetition] = len(c.loops)
	c.loops = append(c.loops, it)
	return nil
}

func (c *Config) loopNames() []string {
	names := make([]string, len(c.loops))
	for i, it := range c.loops {
		names[i] = it.name
	}
	return names
}

// checkReferences reports unknown variables, and options that are defined through themselves.
func (c *Config) checkReferences() error {
	var errs source.List
	for _, t := range c.templates {
		for _, p := range t {
			if _, ok := c.slots[p.variable]; !ok && p.variable != "" && !slices.Contains(predefined, p.variable) && !errs.Full() {
				errs.Add(unknownVariable(p.variable, p.pos, append(c.loopNames(), predefined...)))
			}
		}
	}
	for _, it := range c.loops {
		for _, name := range it.dependencies() {
			errs.Add(c.checkLoopVariable(name, it.pos))
		}
	}
	for _, name := range predefined {
		if err := c.checkPredefined([]string{name}); err != nil {
			errs.Add(err)
			break
		}
	}
	return errs.Err()
}

// checkLoopVariable checks a name that is used before the runs have their numbers.
func (c *Config) checkLoopVariable(name string, pos source.Pos) error {
	if _, ok := c.slots[name]; ok {
		return nil
	}
	if slices.Contains(predefined, name) {
		return source.Errorf(pos, "$%s cannot be used here", name).WithHint("only iteration variables and $repetition can")
	}
	return unknownVariable(name, pos, c.loopNames())
}

func unknownVariable(name string, pos source.Pos, known []string) error {
	return source.Errorf(pos, "unknown variable %q", name).
		WithHint("define it with ${%s=1,2,3}, or under vars in TOML", name).Suggest(name, known)
}

// checkPredefined follows the options behind a chain of predefined variables, looking for a cycle.
func (c *Config) checkPredefined(chain []string) error {
	i, ok := c.options[optionBehind[chain[len(chain)-1]]]
	if !ok {
		return nil
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(c.templates[i].variables()))) {
		longer := append(slices.Clip(chain), name)
		if slices.Contains(chain, name) {
			return c.entries[i].Errorf("variables refer to each other in a circle: %s", strings.Join(longer, " -> "))
		}
		if err := c.checkPredefined(longer); err != nil {
			return err
		}
	}
	return nil
}

func (it *iteration) dependencies() []string {
	if it.leader != "" {
		return append(it.references(), it.leader)
	}
	return it.references()
}

// orderLoops applies iteration-nesting-order, then moves each variable after those that it uses.
func (c *Config) orderLoops() error {
	waiting, err := c.requestedOrder()
	if err != nil {
		return err
	}
	needs := map[*iteration][]string{}
	for _, it := range waiting {
		needs[it] = slices.Compact(slices.Sorted(slices.Values(it.dependencies())))
	}
	c.loops, c.slots = nil, map[string]int{}
	unplaced := func(name string) bool { _, ok := c.slots[name]; return !ok }
	for len(waiting) > 0 {
		next := slices.IndexFunc(waiting, func(it *iteration) bool { return !slices.ContainsFunc(needs[it], unplaced) })
		if next < 0 {
			var names []string
			for _, it := range waiting {
				names = append(names, it.name)
			}
			return source.Errorf(waiting[0].pos, "variables refer to each other in a circle, so none of these gets a value: %s", strings.Join(names, ", "))
		}
		c.slots[waiting[next].name] = len(c.loops)
		c.loops = append(c.loops, waiting[next])
		waiting = slices.Delete(waiting, next, next+1)
	}
	return nil
}

func (c *Config) requestedOrder() ([]*iteration, error) {
	i, ok := c.options["iteration-nesting-order"]
	if !ok {
		return c.loops, nil
	}
	e := c.entries[i]
	var listed []*iteration
	restAt := -1
	for _, word := range words(e.Unquoted()) {
		name := strings.TrimPrefix(word, "$")
		slot, known := c.slots[name]
		switch {
		case name == "*" && restAt < 0:
			restAt = len(listed)
		case name == "*" || known && slices.Contains(listed, c.loops[slot]):
			return nil, e.Errorf("%s is listed twice", name)
		case !known:
			return nil, e.Errorf("unknown variable %q", name).Suggest(name, c.loopNames())
		default:
			listed = append(listed, c.loops[slot])
		}
	}
	if restAt < 0 {
		restAt = len(listed)
	}
	rest := slices.DeleteFunc(slices.Clone(c.loops), func(it *iteration) bool { return slices.Contains(listed, it) })
	return slices.Insert(listed, restAt, rest...), nil
}
