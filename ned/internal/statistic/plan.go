package statistic

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A plan is what the instances of one type have in common.
type plan struct {
	of         *module.Type
	statistics []*declaration // that some instance may record
	params     []paramPlan
	typename   toggle
	results    int                        // how many the last instance had
	templates  map[[3]string]*declaration // by name, template and signal
}

// A declaration is one @statistic. Its source and modes are parsed when an
// instance first needs them, so what is switched off may name filters that only
// a C++ model has.
type declaration struct {
	of       *module.Type
	property module.Property
	pos      source.Pos
	signal   string // of a statistic made from a template, in place of its source
	attrs    []record.Attr
	declared modeLists

	numBins int

	timeWeighted, level, autoWarmup, checkSignals bool

	// These are known once the source has been parsed.
	holds     bool // the source is a level that outlasts the warm-up
	netChange bool // it looks like such a level, but counts from the end of the warm-up
	demux     bool // in the source or in some mode

	enabled  toggle
	modeKeys *config.Group

	source *term
	modes  map[string]*mode
	usual  []*mode // without an entry of result-recording-modes
	chosen map[*config.Entry][]*mode
}

func (s *Session) planOf(t *module.Type) *plan {
	if s.lastPlan != nil && s.lastPlan.of == t {
		return s.lastPlan
	}
	p := s.plans[t]
	if p == nil {
		p = &plan{of: t, params: s.planParams(t), typename: s.options.params.named("typename")}
		for _, property := range t.Properties {
			if property.Name != "statistic" {
				continue
			}
			if d := s.declare(t, property, s.propertyPos(t, property)); len(d.declared.usual) > 0 || d.modeKeys != nil {
				p.statistics = append(p.statistics, d)
			}
		}
		s.plans[t] = p
	}
	s.lastPlan = p
	return p
}

func (s *Session) declare(t *module.Type, property module.Property, pos source.Pos) *declaration {
	d := &declaration{
		of: t, property: property, pos: pos, declared: declaredModes(property.Values("record")),
		enabled:  s.options.statistics.named(property.Index),
		modeKeys: s.options.modes.Named(property.Index),
		modes:    map[string]*mode{}, chosen: map[*config.Entry][]*mode{},
	}
	for _, key := range property.Keys {
		if key.Name != "record" && key.Name != "" {
			d.attrs = append(d.attrs, record.Attr{Name: key.Name, Value: strings.Join(key.Values, ",")})
		}
	}
	d.numBins, _ = strconv.Atoi(property.Value("numBins")) // 0 is the default
	d.timeWeighted = d.flag("timeWeighted", false)
	d.level = d.flag("timeWeighted", d.declares("timeavg", "timeWeightedHistogram") && !d.declares("mean", "avg"))
	d.autoWarmup = d.flag("autoWarmupFilter", true)
	d.checkSignals = s.checkSignals && d.flag("checkSignals", true)
	return d
}

func (d *declaration) name() string { return d.property.Index }

func (d *declaration) declares(modes ...string) bool {
	return slices.ContainsFunc(d.declared.all, func(mode string) bool { return slices.Contains(modes, mode) })
}

func (d *declaration) flag(key string, fallback bool) bool {
	switch d.property.Value(key) {
	case "":
		return fallback
	case "false", "0":
		return false
	}
	return true
}

// modesFor returns the modes that an entry of result-recording-modes selects. c is any instance of the type.
func (s *Session) modesFor(d *declaration, e *config.Entry, c *module.Component) ([]*mode, error) {
	if e == nil && d.usual != nil {
		return d.usual, nil
	}
	if modes, ok := d.chosen[e]; ok {
		return modes, nil
	}
	texts := d.declared.usual
	if e != nil && e.Text != "" {
		texts = d.declared.choose(e.Unquoted())
	}
	var problems source.List
	modes := []*mode{}
	for _, text := range texts {
		if name, _, _ := strings.Cut(text, "("); name == "figure" && s.recorders[name] == nil {
			continue // it draws on OMNeT++'s canvas, and records nothing
		}
		at := d.placeOf("record", text)
		if !slices.Contains(d.declared.all, text) {
			at = placeAfter(e.Pos, "", text)
		}
		m, err := s.modeOf(d, text, at)
		modes = append(modes, m)
		problems.Add(err)
	}
	if len(modes) > 0 && d.source == nil {
		problems.Add(s.prepareSource(d))
	}
	if problems.Len() > 0 {
		return nil, problems.Err()
	}
	for _, m := range modes {
		problems.Add(s.prepareMode(d, m, c))
	}
	switch {
	case problems.Len() > 0:
	case e == nil:
		d.usual = modes
	default:
		d.chosen[e] = modes
	}
	return modes, problems.Err()
}

func (s *Session) prepareSource(d *declaration) error {
	parsed, err := s.parseSource(d)
	if err == nil {
		d.source = parsed
		d.judgeSource()
	}
	return err
}

// prepareMode settles what depends on the source or on the Go type.
func (s *Session) prepareMode(d *declaration, m *mode, c *module.Component) error {
	if m.demux && !canSplit(d.source) {
		return d.errorf(d.pos, cannotSplit).WithHint(splitHint)
	}
	if s.warmup > 0 {
		consumer := m.behaviour
		if consumer == unknown && !d.level {
			consumer = bySample
		}
		m.carried = d.carriedInput(m.input, consumer)
	}
	if keeper, ok := c.Object().(record.Keeper); ok && m.recorder != "vector" && !d.demux {
		_, isScalar := keeper.KeptScalar(m.result)
		_, isStatistic := keeper.KeptStatistic(m.result)
		m.kept = isScalar || isStatistic
	}
	return nil
}

// A place is where some text of a property or option stands, or else where the
// whole does.
type place struct {
	source.Pos
	exact bool
}

func (d *declaration) placeOf(key, text string) place { return placeAfter(d.pos, key, text) }

// placeAfter looks for text after the key, in the statement that starts at pos.
func placeAfter(pos source.Pos, key, text string) place {
	if !pos.IsValid() {
		return place{}
	}
	statement := pos.File.Text[pos.Offset:]
	if end := strings.Index(statement, ");"); end >= 0 {
		statement = statement[:end+1]
	}
	if start := strings.LastIndex(statement, key+"="); key != "" && start >= 0 {
		pos, statement = pos.Add(start+len(key)), statement[start+len(key):]
	}
	if offset := strings.Index(statement, text); offset >= 0 {
		return place{pos.Add(offset), true}
	}
	return place{Pos: pos}
}

func (s *Session) propertyPos(t *module.Type, p module.Property) source.Pos {
	if s.PropertyPos == nil {
		return source.Pos{}
	}
	return s.PropertyPos(t, p.Name, p.Index)
}
