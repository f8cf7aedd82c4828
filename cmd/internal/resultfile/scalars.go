package resultfile

import (
	"github.com/nedsim/nedsim/module/record"
)

// AddParam implements [record.Sink].
func (f *Files) AddParam(p record.Param) {
	b := appendTokens(f.scalars.buffer, "par", p.Module, p.Name, p.Value)
	f.keep(appendAttrs(append(b, '\n'), p.Attrs))
}

// AddScalar implements [record.Sink].
func (f *Files) AddScalar(s record.Scalar) {
	b := appendTokens(f.scalars.buffer, "scalar", s.Module, s.Name)
	b = appendFloat(append(b, ' '), s.Value, f.options.ScalarPrecision)
	f.keep(appendAttrs(append(b, '\n'), s.Attrs))
}

// AddStatistic implements [record.Sink].
func (f *Files) AddStatistic(s record.Statistic) {
	precision := f.options.ScalarPrecision
	b := append(appendTokens(f.scalars.buffer, "statistic", s.Module, s.Name), '\n')
	for _, field := range s.Fields {
		digits := precision
		if field.Name == "count" {
			digits = maxPrecision // a count is never rounded
		}
		b = append(appendTokens(b, "field", field.Name), ' ')
		b = append(appendFloat(b, field.Value, digits), '\n')
	}
	b = appendAttrs(b, s.Attrs)
	for _, bin := range s.Bins {
		// Edges that were rounded to fewer digits could coincide.
		b = appendFloat(append(b, "bin\t"...), bin.Lower, max(precision, defaultPrecision))
		b = append(appendFloat(append(b, '\t'), bin.Weight, precision), '\n')
	}
	f.keep(b)
}

func (f *Files) keep(buffer []byte) {
	f.scalars.buffer = buffer
	f.scalars.flushIfFull()
}
