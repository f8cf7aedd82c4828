package expr

import (
	"math"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/random"
)

// A distribution is a random function of up to three numbers. In params, the
// first q gives the result its unit and later ones are converted to that.
type distribution struct {
	params string
	float  func(r *random.Stream, a, b, c float64) float64
	count  func(r *random.Stream, a, b float64) int64
}

type stream = random.Stream

func oneOf(f func(*stream, float64) float64) func(*stream, float64, float64, float64) float64 {
	return func(r *stream, a, _, _ float64) float64 { return f(r, a) }
}

func twoOf(f func(*stream, float64, float64) float64) func(*stream, float64, float64, float64) float64 {
	return func(r *stream, a, b, _ float64) float64 { return f(r, a, b) }
}

var distributions = map[string]distribution{
	"uniform":        {params: "qq", float: twoOf((*stream).Uniform)},
	"exponential":    {params: "q", float: oneOf((*stream).Exponential)},
	"normal":         {params: "qq", float: twoOf((*stream).Normal)},
	"truncnormal":    {params: "qq", float: twoOf((*stream).TruncNormal)},
	"lognormal":      {params: "dd", float: twoOf((*stream).LogNormal)},
	"gamma_d":        {params: "dq", float: twoOf((*stream).Gamma)},
	"beta":           {params: "dd", float: twoOf((*stream).Beta)},
	"cauchy":         {params: "qq", float: twoOf((*stream).Cauchy)},
	"weibull":        {params: "qq", float: twoOf((*stream).Weibull)},
	"triang":         {params: "qqq", float: (*stream).Triangular},
	"pareto_shifted": {params: "dqq", float: (*stream).ParetoShifted},
	"erlang_k":       {params: "iq", float: func(r *stream, k, mean, _ float64) float64 { return r.Erlang(int64(k), mean) }},
	"chi_square":     {params: "i", float: func(r *stream, k, _, _ float64) float64 { return r.ChiSquare(int64(k)) }},
	"student_t":      {params: "i", float: func(r *stream, k, _, _ float64) float64 { return r.StudentT(int64(k)) }},
	"bernoulli":      {params: "d", count: func(r *stream, p, _ float64) int64 { return r.Bernoulli(p) }},
	"geometric":      {params: "d", count: func(r *stream, p, _ float64) int64 { return r.Geometric(p) }},
	"poisson":        {params: "d", count: func(r *stream, mean, _ float64) int64 { return r.Poisson(mean) }},
	"binomial":       {params: "id", count: func(r *stream, n, p float64) int64 { return r.Binomial(int64(n), p) }},
	"negbinomial":    {params: "id", count: func(r *stream, n, p float64) int64 { return r.NegBinomial(int64(n), p) }},

	"lognormal_mean_sd": byMoments("lognormal_mean_sd", unitLogNormal),
	"gamma_mean_sd":     byMoments("gamma_mean_sd", unitGamma),
	"weibull_mean_sd":   byMoments("weibull_mean_sd", unitWeibull),
}

// randomFunctions gives each distribution its optional last argument, the number of the stream.
func randomFunctions() map[string]function {
	functions := map[string]function{
		"intuniform":     {params: "ww?i", call: intUniform, typed: typedIntUniform},
		"intuniformexcl": {params: "ww?i", call: intUniform, typed: typedIntUniform},
	}
	for name, d := range distributions {
		functions[name] = function{params: d.params + "?i", call: d.call, typed: d.typed, replaceable: strings.HasSuffix(name, "_mean_sd")}
	}
	return functions
}

// sharesUnit reports whether argument i, which has the given unit, is converted
// to that of the result. A Weibull shape may be plain, as it should, or carry
// the scale's unit, as OMNeT++ has it.
func (d distribution) sharesUnit(s *site, i int, unit string) bool {
	return d.params[i] == 'q' && (s.name != "weibull" || unit != "")
}

func (d distribution) call(s *site, c *component, args []Value) Value {
	var x [3]float64
	var lead Value
	if i := strings.IndexByte(d.params, 'q'); i >= 0 {
		lead = args[i]
	}
	for i, v := range args[:len(d.params)] {
		if d.sharesUnit(s, i, v.text) {
			x[i] = s.floatIn(v, lead)
		} else {
			x[i] = s.float(v)
		}
	}
	r := s.stream(c, args[len(d.params):])
	defer s.placeRefusal()
	if d.count != nil {
		return IntValue(d.count(r, x[0], x[1]), "")
	}
	return FloatValue(d.float(r, x[0], x[1], x[2]), lead.text)
}

func intUniform(s *site, c *component, args []Value) Value {
	low, high := args[0].Int(), s.intIn(args[1], args[0])
	return IntValue(s.stream(c, args[2:]).IntUniform(low, s.highest(low, high)), args[0].text)
}

// intIn returns an int's value in the unit of another, in which it must be whole.
func (s *site) intIn(v, other Value) int64 {
	n, one, _, ok := s.meetInts(v, IntValue(1, other.text))
	if !ok || n%one != 0 && !s.env.Dialect5 {
		s.floatIn(FloatValue(v.Float(), v.text), other)
		Throw(s.errorf("%s draws whole %s, and %s is no whole number of them", s.subject(), other.text, v.brief()).
			WithHint("write both bounds in one unit"))
	}
	return n / one
}

// highest returns the largest value that intuniform or intuniformexcl may give.
func (s *site) highest(low, high int64) int64 {
	excluded := s.name == "intuniformexcl"
	if low > high || excluded && low == high {
		Throw(s.errorf("%s(%d, %d) has no value to choose", s.name, low, high).WithHint("the lower bound comes first"))
	}
	if excluded {
		return high - 1
	}
	return high
}

// refuseAsStream fails if argument i, which has a unit, is one more than a distribution has parameters.
func (s *site) refuseAsStream(v Value, i int) {
	if d, ok := distributions[s.name]; ok && i == len(d.params) {
		Throw(s.errorf("%s picks the random stream, so it takes no unit, but has %s", s.argumentName(i), v.brief()).
			WithHint("leave it out: the distribution has %s", phrase.Plural(i, "parameter")))
	}
}

// placeRefusal, deferred, gives a distribution's complaint the place of the call.
func (s *site) placeRefusal() {
	if r := recover(); r != nil {
		Throw(caught(r, s.at))
	}
}

// stream returns the stream that a call's optional last argument picks.
func (s *site) stream(c *component, optional []Value) *stream {
	var k int64
	if len(optional) > 0 {
		k = optional[0].Int()
	}
	switch {
	case k < 0 || k > math.MaxInt32:
		Throw(s.errorf("there is no random stream %d", k).WithHint("the optional last argument picks a stream, from 0"))
	case c != nil:
		return c.RNG(int(k))
	case s.env.Stream == nil:
		Throw(s.errorf("%s draws a random number, but a constant is needed here", s.subject()))
	}
	r, err := s.env.Stream(int(k))
	if err != nil {
		Throw(s.errorf("%v", err).WithHint("the optional last argument picks a stream, from 0"))
	}
	return r
}
