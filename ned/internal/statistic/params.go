package statistic

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
)

// A paramPlan is a parameter that some instance of a type may record.
type paramPlan struct {
	decl          *module.ParamDecl
	attrs         []record.Attr
	asPar, scalar toggle
}

func (s *Session) planParams(t *module.Type) (params []paramPlan) {
	for i := range t.Params {
		name := t.Params[i].Name
		p := paramPlan{decl: &t.Params[i], asPar: s.options.params.named(name), scalar: s.options.paramScalars.named(name)}
		if p.decl.Mutable {
			p.attrs = []record.Attr{{Name: "mutable"}}
		}
		p.attrs = append(p.attrs, unitAttr(p.decl.Unit)...)
		if !p.asPar.alwaysOff() || !p.scalar.alwaysOff() {
			params = append(params, p)
		}
	}
	return params
}

// attachParams records what cannot change at once, which costs no memory, and
// the final value of the rest.
func (s *Session) attachParams(o *owner, params []paramPlan) {
	for i := range params {
		if p := &params[i]; p.decl.Mutable {
			c := o.Component
			c.AtFinish(func() { s.recordParam(&owner{Component: c}, p) })
		} else {
			s.recordParam(o, p)
		}
	}
}

// recordTypename records a module's type as if it were a parameter, as OMNeT++ does.
func (s *Session) recordTypename(o *owner, p *plan) {
	if p.of.Kind != module.ChannelKind && p.typename.isOnFor(o, "typename") {
		s.sink.AddParam(record.Param{Info: record.Info{Module: o.path(), Name: "typename"}, Value: strconv.Quote(p.of.Name)})
	}
}

func (s *Session) recordParam(o *owner, p *paramPlan) {
	name, unit := p.decl.Name, p.decl.Unit
	param := o.Param(name)
	if p.asPar.isOnFor(o, name) {
		s.sink.AddParam(record.Param{Info: record.Info{Module: o.path(), Name: name, Attrs: p.attrs}, Value: paramText(param)})
	}
	// Evaluating a formula could draw a random number, and so change the run.
	if p.scalar.isOnFor(o, name) && param.Formula() == nil {
		if value, ok := asNumber(param.Value()); ok {
			s.Scalar(o.Component, name, value, unit)
		}
	}
}

func asNumber(value any) (float64, bool) {
	switch value := value.(type) {
	case float64:
		return value, true
	case int64:
		return float64(value), true
	case bool:
		if value {
			return 1, true
		}
		return 0, true
	}
	return math.NaN(), false
}

func paramText(p module.Param) string {
	if formula := p.Formula(); formula != nil {
		return formula.Text
	}
	if decl := p.Decl(); decl.Type == module.IntParam || decl.Type == module.DoubleParam {
		return withUnit(valueText(p.Value()), decl.Unit)
	}
	return valueText(p.Value())
}

func withUnit(number, unit string) string {
	if unit != "" && (strings.HasSuffix(number, "inf") || number == "nan") {
		return number + " " + unit
	}
	return number + unit
}

// valueText spells a parameter's value as NED does. An XML document, which may
// be large and shared by many modules, is only named by its root.
func valueText(value any) string {
	var items []string
	switch value := value.(type) {
	case nil:
		return "null"
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return floatText(value)
	case string:
		return strconv.Quote(value)
	case module.Quantity:
		return withUnit(floatText(value.Value), value.Unit)
	case module.Expression:
		return value.String()
	case *module.XML:
		if value == nil {
			return "null"
		}
		return "<" + value.Tag + ">"
	case []any:
		for _, item := range value {
			items = append(items, valueText(item))
		}
		return "[" + strings.Join(items, ", ") + "]"
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			items = append(items, strconv.Quote(key)+": "+valueText(value[key]))
		}
		return "{" + strings.Join(items, ", ") + "}"
	case bool:
		return strconv.FormatBool(value)
	}
	return fmt.Sprintf("<%T>", value) // set from Go; printing it could show an address
}

func floatText(x float64) string {
	if size := math.Abs(x); size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+"))
}
