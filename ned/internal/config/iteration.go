package config

import (
	"math"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/ned/internal/source"
)

// maxItemLength stops variables that each repeat the one before from growing without bound.
const maxItemLength = 1 << 16

// An iteration is a variable and the values that it takes, as they are written.
type iteration struct {
	name   string // "" until an unnamed one is given its number
	pos    source.Pos
	items  []item
	leader string // the variable that it advances with, instead of having a loop

	fromTOML bool // its strings have no quotes
}

// An item is one value, or a range from text to last.
type item struct {
	text       string
	isRange    bool
	last, step string
}

// parseIteration reads what stands between ${ and }.
func parseIteration(body string, pos source.Pos) *iteration {
	it := &iteration{pos: pos}
	name := leadingWord(body)
	if rest, ok := strings.CutPrefix(strings.TrimSpace(body[len(name):]), "="); ok && isIdentifier(name) && !strings.HasPrefix(rest, "=") {
		it.name, body = name, rest
	}
	it.parseItems(body)
	return it
}

func (it *iteration) parseItems(text string) {
	if mark := strings.LastIndexByte(text, '!'); mark >= 0 {
		before := strings.TrimSpace(text[:mark])
		leader := strings.TrimPrefix(strings.TrimSpace(text[mark+1:]), "$")
		// After an operator or a comma, ! is the logical not.
		if leader != "" && leadingWord(leader) == leader && before != "" && !strings.ContainsAny(before[len(before)-1:], ",&|?:") {
			text, it.leader = before, leader
		}
	}
	if strings.TrimSpace(text) == "" {
		return
	}
	for _, text := range splitItems(text) {
		it.items = append(it.items, parseItem(text))
	}
}

func parseItem(text string) item {
	dots := indexTopLevel(text, "..")
	if dots <= 0 || strings.Contains(text, "../") {
		return item{text: text}
	}
	r := item{isRange: true, text: text[:dots], last: text[dots+2:], step: "1"}
	for i := range topLevel(r.last) {
		if step, ok := strings.CutPrefix(r.last[i:], "step"); ok && i > 0 && indent(r.last[i-1:]) > 0 {
			r.last, r.step = r.last[:i], step
			break
		}
	}
	return r
}

// references returns the variables that must have their values before this one can.
func (it *iteration) references() []string {
	var names []string
	for _, item := range it.items {
		for _, text := range []string{item.text, item.last, item.step} {
			if strings.Contains(text, "$") {
				names = append(names, parseDollarNames(text).variables()...)
			}
		}
	}
	return names
}

// String names the iteration in a message.
func (it *iteration) String() string {
	if isIdentifier(it.name) {
		return "variable " + it.name
	}
	return "the iteration"
}

// A series is the values of an iteration once the variables it uses are known. Ranges stay folded.
type series []segment

type segment struct {
	text        string
	isRange     bool
	hasExponent bool // a bound is written with one
	first, step float64
	start, end  int // positions in the series
}

func (s series) len() int {
	if len(s) == 0 {
		return 0
	}
	return s[len(s)-1].end
}

func (s series) at(i int) string {
	part := s[sort.Search(len(s), func(k int) bool { return s[k].end > i })]
	if !part.isRange {
		return part.text
	}
	value := part.first + float64(float64(i-part.start)*part.step)
	short := strconv.FormatFloat(value, 'g', 6, 64)
	if part.first != math.Trunc(part.first) || part.step != math.Trunc(part.step) || math.Abs(value) >= 1<<53 {
		return short
	}
	// A whole number keeps all its digits. A range written as 1e6..3e6 keeps that spelling where it is exact.
	if rounded, _ := strconv.ParseFloat(short, 64); rounded == value && part.hasExponent {
		return short
	}
	return strconv.FormatInt(int64(value), 10)
}

// suspectValues warns of values that are probably not the ones that were meant.
func (it *iteration) suspectValues(s series) []error {
	for _, part := range s {
		switch last := part.end - 1; {
		case !part.isRange && part.text == "" && !it.fromTOML:
			return []error{source.Errorf(it.pos, "%s has an empty value, which gives runs of its own", it).
				WithHint("remove the spare comma")}
		case last > part.start && (s.at(part.start) == s.at(part.start+1) || s.at(last-1) == s.at(last)):
			return []error{source.Errorf(it.pos, "%s repeats values, because those of a range have only six digits", it).
				WithHint("count in whole numbers and scale outside, as in 1 + ${0..9} * 1e-7")}
		}
	}
	return nil
}

// unfold replaces the variables in the items and evaluates the bounds of ranges.
func (it *iteration) unfold(value func(name string) string) (series, error) {
	var s series
	for _, item := range it.items {
		texts := [3]string{item.text, item.last, item.step}
		for i, text := range texts {
			if !strings.Contains(text, "$") {
				continue
			}
			texts[i] = parseDollarNames(text).expand(value)
			if len(texts[i]) > len(text)+maxItemLength {
				return nil, source.Errorf(it.pos, "a value of %s grows by more than %d bytes", it, maxItemLength)
			}
		}
		part := segment{text: texts[0], start: s.len(), end: s.len() + 1}
		if item.isRange {
			if err := it.evaluateRange(&part, texts); err != nil {
				return nil, err
			}
		}
		s = append(s, part)
	}
	return s, nil
}

var hasExponent = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d[eE][-+]?\d`) })

func (it *iteration) evaluateRange(part *segment, texts [3]string) error {
	var bounds [3]float64
	for i, text := range texts {
		n, err := evalNumber(strings.TrimSpace(text))
		if err == nil && (math.IsNaN(n) || math.IsInf(n, 0)) {
			err = errNotFinite
		}
		if err != nil {
			return source.Errorf(it.pos, "bad range in %s: %q: %s", it, strings.TrimSpace(text), messageOf(err)).
				WithHint("a range is FIRST..LAST or FIRST..LAST step N, in plain numbers; a unit goes after the }")
		}
		bounds[i] = n
	}
	if bounds[2] == 0 {
		return source.Errorf(it.pos, "bad range in %s: the step is 0", it)
	}
	// A count beyond this is refused by max-runs, or never reached by a parallel variable.
	count := min(max(0, math.Floor((bounds[1]-bounds[0])/bounds[2]+1.000001)), math.MaxInt32)
	part.hasExponent = hasExponent().MatchString(strings.Join(texts[:], " "))
	part.isRange, part.first, part.step, part.end = true, bounds[0], bounds[2], part.start+int(count)
	return nil
}
