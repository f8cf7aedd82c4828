package resultfile

import (
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// ForRun is Create with the header and options of a run. The extra attributes
// join those of the run.
func ForRun(run ned.Run, paths Paths, extra ...record.Attr) (*Files, error) {
	o := Options{Paths: paths, Header: Header{ID: run.Variable("runid"), Attrs: map[string]string{}, Vars: toAttrs(run.Vars)}}
	for _, attr := range append(toAttrs(run.Attributes()), extra...) {
		o.Attrs[attr.Name] = attr.Value
	}
	settings, err := run.Settings()
	if err != nil {
		return nil, err
	}
	if settings.RecordConfig {
		o.Entries = toAttrs(run.Entries())
	}
	o.ScalarPrecision, o.VectorPrecision, o.MemoryLimit = settings.ScalarPrecision, settings.VectorPrecision, settings.VectorMemory
	return Create(o)
}

func toAttrs(vars []ned.Var) []record.Attr {
	attrs := make([]record.Attr, len(vars))
	for i, v := range vars {
		attrs[i] = record.Attr(v)
	}
	return attrs
}
