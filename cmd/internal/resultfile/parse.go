package resultfile

import (
	"bytes"
	"fmt"

	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/module/record"
)

// A parser turns lines into calls of a Receiver. A header or result is handed on
// when the next one begins, since only then are all its lines known.
type parser struct {
	file       string
	choose     func(*Header) *Receiver
	headerOnly bool
	ending     ending
	cut        error // set once the file is known to be truncated
	line       int
	tokens     []string

	run       *Header
	inHeader  bool
	needsMark bool      // nedsim wrote the run, and its "# end" is still to come
	receiver  *Receiver // nil for a run that is skipped
	pending   pending
	vectors   map[int]*declaredVector
	last      *declaredVector // the one that had the latest sample
}

// pending is the result whose lines are being read.
type pending struct {
	keyword string // that began it, or "" if there is none
	record.Statistic
	text   string  // of a parameter
	value  float64 // of a scalar
	vector *declaredVector
}

func (p *parser) fault(err error) error { return &Error{p.file, p.line, err} }

func (p *parser) faultf(format string, args ...any) error {
	return p.fault(fmt.Errorf(format, args...))
}

func (p *parser) skipping() bool { return p.run != nil && !p.inHeader && p.receiver == nil }

func (p *parser) parseLine(line []byte) (err error) {
	p.line++
	word, rest := nextWord(bytes.TrimPrefix(line, []byte("\ufeff")))
	switch {
	case len(word) == 0:
		return nil
	case word[0] == '#':
		p.needsMark = p.needsMark && string(bytes.TrimSpace(line)) != endMark
		if outcome, ok := bytes.CutPrefix(line, []byte(outcomeMark)); ok && p.run != nil {
			p.run.Outcome = string(outcome)
		}
		return nil
	case p.skipping() && string(word) != "run":
		return nil
	case '0' <= word[0] && word[0] <= '9' && p.run != nil:
		return p.sample(word, rest)
	}
	needed := argumentCount(word)
	if needed == 0 {
		return p.faultf("%.30q begins no line of a result file; expected run, attr, scalar, statistic, vector or the like", word)
	}
	if p.tokens, err = split(p.tokens[:0], rest); err != nil {
		return p.fault(err)
	}
	if len(p.tokens) < needed {
		return p.faultf("this %q line has %d of its %d parts", word, len(p.tokens)+1, needed+1)
	}
	p.needsMark = p.needsMark || p.inHeader && isPaddedStatus(line)
	return p.entry(string(word), p.tokens)
}

func argumentCount(keyword []byte) int {
	switch string(keyword) {
	case "version", "run":
		return 1
	case "attr", "itervar", "config", "param", "statistic", "histogram", "field", "bin":
		return 2
	case "scalar", "par", "vector":
		return 3
	}
	return 0
}

func (p *parser) entry(keyword string, args []string) error {
	switch keyword {
	case "version":
		if args[0] != "2" && args[0] != "3" {
			return p.faultf("format version %.20q is unknown; versions 2 and 3 can be read", args[0])
		}
		return nil
	case "run":
		return p.beginRun(args[0])
	}
	if p.run == nil {
		return p.faultf("a %q line comes before the first \"run\" line", keyword)
	}
	switch attr := (record.Attr{Name: args[0], Value: args[1]}); keyword {
	case "attr":
		if p.inHeader {
			p.run.Attrs[attr.Name] = attr.Value
		} else {
			p.pending.Attrs = append(p.pending.Attrs, attr)
		}
	case "itervar":
		p.run.Vars = append(p.run.Vars, attr)
	case "config", "param":
		p.run.Entries = append(p.run.Entries, attr)
	case "field", "bin":
		return p.statisticPart(keyword, args[0], args[1])
	default:
		return p.beginResult(keyword, args)
	}
	return nil
}

func (p *parser) beginRun(id string) error {
	if p.needsMark {
		p.truncate("the run %s in it has no %q line", p.run.ID, endMark)
	}
	if err := p.flush(); err != nil {
		return err
	}
	p.run = &Header{ID: id, File: p.file, Attrs: map[string]string{}}
	p.inHeader, p.needsMark, p.vectors, p.last = true, false, map[int]*declaredVector{}, nil
	return nil
}

func (p *parser) beginResult(keyword string, args []string) (err error) {
	if err := p.flush(); err != nil || p.skipping() {
		return err
	}
	p.pending.keyword, p.pending.Info = keyword, record.Info{Module: args[0], Name: args[1]}
	switch keyword {
	case "vector":
		return p.declare(args)
	case "histogram":
		p.pending.keyword = "statistic"
	case "par":
		p.pending.text = args[2]
	case "scalar":
		if p.pending.value, err = parseNumber(args[2]); err != nil {
			return p.fault(err)
		}
	}
	return nil
}

func (p *parser) statisticPart(keyword, key, text string) error {
	if p.pending.keyword != "statistic" {
		return p.faultf("this %q line follows no statistic", keyword)
	}
	value, err := parseNumber(text)
	if err != nil {
		return p.fault(err)
	}
	if keyword == "field" {
		p.pending.Fields = append(p.pending.Fields, record.Field{Name: key, Value: value})
		return nil
	}
	lower, err := parseNumber(key)
	if err != nil {
		return p.fault(err)
	}
	p.pending.Bins = append(p.pending.Bins, stats.Bin{Lower: lower, Weight: value})
	return nil
}

// flush hands on the header or result that has just ended.
func (p *parser) flush() error {
	if p.inHeader {
		p.run.complete()
		p.inHeader, p.receiver = false, p.choose(p.run)
	}
	if p.pending.keyword == "" {
		return nil
	}
	r, to := p.pending, p.receiver
	p.pending = pending{}
	switch {
	case r.keyword == "par" && to.Param != nil:
		return to.Param(record.Param{Info: r.Info, Value: r.text})
	case r.keyword == "scalar" && to.Scalar != nil:
		return to.Scalar(record.Scalar{Info: r.Info, Value: r.value})
	case r.keyword == "statistic" && to.Statistic != nil:
		return to.Statistic(r.Statistic)
	case r.keyword == "vector" && to.Vector != nil:
		r.vector.receive = to.Vector(r.Info)
	}
	return nil
}
