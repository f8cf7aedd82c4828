package random

import "math"

// Products are wrapped in float64() wherever the compiler could otherwise fuse
// them with an addition, which would change results between platforms.

// Uniform returns a number in [a, b).
func (s *Stream) Uniform(a, b float64) float64 {
	if a > b {
		refuse("uniform(%g, %g): the lower bound is above the upper one", a, b)
	}
	return a + float64(float64(s.Uint32())*0x1p-32*(b-a))
}

// Normal draws from the normal distribution, by the Box-Muller method.
func (s *Stream) Normal(mean, stddev float64) float64 {
	radius := math.Sqrt(-2 * logComplement(s.Uint32()))
	return mean + float64(stddev*radius*math.Cos(2*math.Pi*(1-s.Float64())))
}

// TruncNormal draws from the part of a normal distribution that is not
// negative. The arguments describe the distribution before truncation.
func (s *Stream) TruncNormal(mean, stddev float64) float64 {
	cut := -mean / math.Abs(stddev) // zero's distance above the mean, in deviations
	switch {
	case mean == 0 && stddev == 0:
	case math.IsNaN(cut) || math.IsInf(cut, 1):
		refuse("truncnormal(%g, %g): no value can be zero or more", mean, stddev)
	case cut > 4: // under one normal in 30,000 would do
		return math.Abs(stddev) * s.normalExcess(cut)
	}
	for {
		if x := s.Normal(mean, stddev); x >= 0 {
			return x
		}
	}
}

// normalExcess returns by how much a unit normal exceeds cut, given that it
// does (Marsaglia, 1964).
func (s *Stream) normalExcess(cut float64) float64 {
	for {
		x := s.Exponential(1) / cut
		if x*x <= s.Exponential(2) {
			return x
		}
	}
}

// LogNormal returns e to the power of Normal(mean, stddev).
func (s *Stream) LogNormal(mean, stddev float64) float64 {
	return math.Exp(s.Normal(mean, stddev))
}

// Gamma draws from the gamma distribution, whose mean is shape times scale.
func (s *Stream) Gamma(shape, scale float64) float64 {
	if !positive(shape) || !positive(scale) {
		refuse("gamma_d(%g, %g): shape and scale must be positive and finite", shape, scale)
	}
	switch {
	case shape == 1:
		return s.Exponential(scale)
	case shape > 1:
		return float64(scale * s.marsagliaTsang(shape))
	}
	x := s.marsagliaTsang(shape + 1)
	return float64(scale * (x * math.Pow(s.Float64(), 1/shape)))
}

// marsagliaTsang draws a gamma variate of unit scale and a shape of 1 or more
// (Marsaglia and Tsang, 2000).
func (s *Stream) marsagliaTsang(shape float64) float64 {
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		x := s.Normal(0, 1)
		v := 1 + float64(c*x)
		if v <= 0 {
			continue
		}
		v = float64(v * v * v)
		u, x2 := s.Float64(), x*x
		if u < 1-float64(0.0331*x2*x2) || math.Log(u) < float64(0.5*x2)+float64(d*(1-v+math.Log(v))) {
			return d * v
		}
	}
}

// Beta draws from the beta distribution on [0, 1].
func (s *Stream) Beta(a, b float64) float64 {
	if !positive(a) || !positive(b) {
		refuse("beta(%g, %g): both shapes must be positive and finite", a, b)
	}
	x := s.Gamma(a, 1)
	y := s.Gamma(b, 1)
	if x+y == 0 { // tiny shapes underflow, and put nearly all the weight on 0 and 1
		return float64(s.Bernoulli(a / (a + b)))
	}
	return x / (x + y)
}

// Erlang returns the sum of k exponential phases, whose total has the given mean.
func (s *Stream) Erlang(k int64, mean float64) float64 {
	if k < 1 {
		refuse("erlang_k(%d, %g): there must be at least one phase", k, mean)
	}
	scale := mean / float64(k)
	if k > maxTerms {
		return float64(scale * s.marsagliaTsang(float64(k)))
	}
	logs, product := 0.0, 1.0
	for range k {
		product *= 1 - s.Float64()
		if product < 0x1p-980 { // one more factor could underflow
			logs, product = logs+math.Log(product), 1
		}
	}
	return float64(-scale * (logs + math.Log(product)))
}

// ChiSquare draws from the chi-square distribution with k degrees of freedom.
func (s *Stream) ChiSquare(k int64) float64 {
	if k < 1 {
		refuse("chi_square(%d): there must be at least one degree of freedom", k)
	}
	if k%2 == 0 {
		return s.Erlang(k/2, float64(k))
	}
	return s.Gamma(float64(k)/2, 2)
}

// StudentT draws from Student's t distribution with k degrees of freedom.
func (s *Stream) StudentT(k int64) float64 {
	if k < 1 {
		refuse("student_t(%d): there must be at least one degree of freedom", k)
	}
	z := s.Normal(0, 1)
	return z / math.Sqrt(s.ChiSquare(k)/float64(k))
}

// Cauchy draws from the Cauchy distribution.
func (s *Stream) Cauchy(location, scale float64) float64 {
	if !positive(scale) {
		refuse("cauchy(%g, %g): the scale must be positive and finite", location, scale)
	}
	return location + float64(scale*math.Tan(math.Pi*s.Float64()))
}

// Triangular draws from the triangular distribution on [low, high] that peaks at mode.
func (s *Stream) Triangular(low, mode, high float64) float64 {
	if ordered := low <= mode && mode <= high && low < high; !ordered {
		refuse("triang(%g, %g, %g): want low <= mode <= high, and low < high", low, mode, high)
	}
	u, peak := s.Float64(), (mode-low)/(high-low)
	if u < peak {
		return low + float64((high-low)*math.Sqrt(peak*u))
	}
	return low + float64((high-low)*(1-math.Sqrt((1-peak)*(1-u))))
}

// Weibull draws from the Weibull distribution.
func (s *Stream) Weibull(scale, shape float64) float64 {
	if !positive(scale) || !positive(shape) {
		refuse("weibull(%g, %g): scale and shape must be positive and finite", scale, shape)
	}
	return float64(scale * math.Pow(-logComplement(s.Uint32()), 1/shape))
}

// ParetoShifted draws from the Pareto distribution whose least value is scale,
// and subtracts shift.
func (s *Stream) ParetoShifted(shape, scale, shift float64) float64 {
	if shape == 0 {
		refuse("pareto_shifted(0, %g, %g): the shape must not be zero", scale, shift)
	}
	return scale/math.Pow(1-s.Float64(), 1/shape) - shift
}

func positive(x float64) bool { return x > 0 && x <= math.MaxFloat64 }
