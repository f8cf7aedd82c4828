package record

import (
	"math"

	"github.com/nedsim/nedsim/kernel"
)

// Results is a Sink that keeps everything in memory, in the order recorded. Its
// zero value is ready for use.
type Results struct {
	Params     []Param
	Scalars    []Scalar
	Statistics []Statistic
	Vectors    []*Series

	Warnings []string // of the run, if the results come from ned's Simulate
}

// A Series is a vector with its samples.
type Series struct {
	Info
	Points []Point
}

// A Point is one sample of a vector.
type Point struct {
	Event uint64
	Time  float64 // in seconds
	Value float64
}

// AddParam implements [Sink].
func (r *Results) AddParam(p Param) { r.Params = append(r.Params, p) }

// AddScalar implements [Sink].
func (r *Results) AddScalar(s Scalar) { r.Scalars = append(r.Scalars, s) }

// AddStatistic implements [Sink].
func (r *Results) AddStatistic(s Statistic) { r.Statistics = append(r.Statistics, s) }

// AddVector implements [Sink].
func (r *Results) AddVector(v Vector) VectorWriter {
	series := &Series{Info: v.Info}
	r.Vectors = append(r.Vectors, series)
	return func(event uint64, t kernel.Time, value float64) error {
		series.Points = append(series.Points, Point{event, v.Resolution.Seconds(t), value})
		return nil
	}
}

// Scalar returns a scalar, as in Scalar("Net.queue", "waitingTime:mean"), and
// whether it was recorded.
func (r *Results) Scalar(module, name string) (float64, bool) {
	for _, s := range r.Scalars {
		if s.Module == module && s.Name == name {
			return s.Value, true
		}
	}
	return math.NaN(), false
}

// Statistic returns a summary or histogram, and whether it was recorded.
func (r *Results) Statistic(module, name string) (Statistic, bool) {
	for _, s := range r.Statistics {
		if s.Module == module && s.Name == name {
			return s, true
		}
	}
	return Statistic{}, false
}

// Vector returns the samples of a vector, and whether it was recorded.
func (r *Results) Vector(module, name string) ([]Point, bool) {
	for _, v := range r.Vectors {
		if v.Module == module && v.Name == name {
			return v.Points, true
		}
	}
	return nil, false
}

// Field returns a field such as "mean" or "stddev", or NaN if there is none.
func (s Statistic) Field(name string) float64 {
	for _, f := range s.Fields {
		if f.Name == name {
			return f.Value
		}
	}
	return math.NaN()
}
