package statistic

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// A mode is one item of record=..., parsed.
type mode struct {
	statistic, text string // the text as written
	label           string // of the details, behind demux
	result          string // "statistic:text"
	attrs           []record.Attr
	titleVaries     bool   // from component to component
	enabled         toggle // scalar-recording or vector-recording, for this result

	recorder  string
	behaviour behaviour
	input     *term // nil for the statistic's source itself
	carried   *term // the input under the rule "carry", if that differs
	demux     bool
	kept      bool // by the component, as a record.Keeper

	// A mode that has neither of these is a vector. One that has both can do with totals.
	needs  needs
	create func(*record.Context) record.Recorder
}

// percentile matches recorders such as p75, and p99_9, which is how p99.9 is parsed.
var percentile = regexp.MustCompile(`^p(100|\d\d?(_\d+)?)$`)

func (s *Session) modeOf(d *declaration, text string, at place) (*mode, error) {
	if m := d.modes[text]; m != nil {
		return m, nil
	}
	m := &mode{statistic: d.name(), text: text, result: d.name() + ":" + text}
	p := &parser{session: s, declaration: d, at: at, inMode: true}
	name, _, _ := strings.Cut(text, "(")
	if spelling := strings.Replace(name, ".", "_", 1); percentile.MatchString(spelling) {
		text = spelling + text[len(name):]
	}
	if err := p.parse(text, func(e syntax.Expr) { m.recorder, m.input = p.mode(e) }); err != nil {
		return nil, err
	}
	m.demux, d.demux = p.splits, d.demux || p.splits
	m.setAttrs(d)
	m.enabled = s.switchOf(m)
	s.chooseRecorder(m, d)
	d.modes[m.text] = m
	return m, nil
}

func (s *Session) switchOf(m *mode) toggle {
	if m.recorder == "vector" && s.recorders["vector"] == nil {
		return s.options.vectors.named(m.result)
	}
	return s.options.scalars.named(m.result)
}

func (s *Session) chooseRecorder(m *mode, d *declaration) {
	m.create, m.behaviour = s.recorders[m.recorder], bySample
	if record.IsRegistered(m.recorder) {
		m.behaviour = unknown
		return
	}
	m.needs = plainModes[m.recorder]
	byLevel := false
	switch m.recorder {
	case "vector", "min", "max", "last":
		m.behaviour = byValue
	case "timeavg", "timeWeightedHistogram":
		m.behaviour = byTime
	case "mean":
		if d.timeWeighted {
			m.behaviour, m.needs = byTime, needArea
		}
	case "stats", "histogram", "psquare", "ksplit":
		m.needs = needSummary
		if m.recorder != "stats" {
			m.needs |= needBins
		}
		if d.timeWeighted {
			m.behaviour, m.needs = byTime, 0
		}
	case "frequencies", "batchmeans", "mser5":
		byLevel = true
	default:
		if percent, ok := percentOf(m.recorder); ok {
			m.create, byLevel = record.Percentile(percent), true
		}
	}
	if byLevel && d.level {
		m.behaviour = byTime
	}
}

func percentOf(recorder string) (percent float64, ok bool) {
	if !percentile.MatchString(recorder) {
		return 0, false
	}
	percent, err := strconv.ParseFloat(strings.Replace(recorder[1:], "_", ".", 1), 64)
	return percent, err == nil
}

// needsNumbers is false for a recorder that can also take strings and other values.
func (m *mode) needsNumbers() bool {
	return m.needs != needCount && m.recorder != "rate" && m.behaviour != unknown
}

// canRunTwice reports whether a second copy of the mode, to compare with, leaves the run as it is.
func (m *mode) canRunTwice() bool {
	return m.behaviour != unknown && !m.carried.contains(func(t *term) bool { return t.formula != nil && t.formula.volatile })
}

func (s *Session) recorderNames() []string {
	if s.knownRecorders == nil {
		names := slices.AppendSeq(slices.AppendSeq([]string{"vector"}, maps.Keys(plainModes)), maps.Keys(s.recorders))
		slices.Sort(names)
		s.knownRecorders = slices.Compact(names)
	}
	return s.knownRecorders
}

// mode splits an expression into its recorder and what that listens to.
func (p *parser) mode(e syntax.Expr) (recorder string, input *term) {
	recorders := p.session.recorderNames()
	isRecorder := func(name string) bool { return slices.Contains(recorders, name) || percentile.MatchString(name) }
	switch e := e.(type) {
	case *syntax.Ref:
		name := e.Bare()
		if isRecorder(name) {
			return name, nil
		}
		if name != inputName {
			p.failRecorder(e, recorders)
		}
	case *syntax.Call:
		switch {
		case isRecorder(e.Name) && len(e.Args) == 0:
			return e.Name, nil
		case isRecorder(e.Name) && len(e.Args) == 1:
			return e.Name, p.term(e.Args[0])
		}
	}
	return "last", p.term(e)
}

func (p *parser) failRecorder(e *syntax.Ref, recorders []string) {
	name := e.String()
	err := p.errorf(e, "there is no recorder %q", name).Suggest(name, recorders)
	switch {
	case p.session.filters[name] != nil || name == "demux":
		err = p.errorf(e, "%s is a filter, not a recorder", name).WithHint("write last(%s) or vector(%[1]s)", name)
	case name == "median":
		err.Hint = "write p50 for the median"
	case err.Hint == "":
		err.Hint = "choose from " + strings.Join(recorders, ", ") + ", or add one with record.RegisterRecorder"
	}
	panic(err)
}
