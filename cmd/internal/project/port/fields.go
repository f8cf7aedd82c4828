package port

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// fields returns the tagged fields for a type's parameters, gates and signals.
func fields(t *module.Type, base reflect.Type) string {
	// A field must not hide what the embedded type offers.
	used := map[string]bool{"Module": true, "Component": true, "HandleMessage": true, "Run": true, base.Name(): true}
	for method := range reflect.PointerTo(base).Methods() {
		used[method.Name] = true
	}
	var text strings.Builder
	add := func(name, suffix, goType, unit string) {
		field := exported(name)
		if used[field] {
			field += suffix
		}
		field = reserve(used, field)
		if unit != "" {
			unit = " // in " + unit
		}
		fmt.Fprintf(&text, "%s %s `ned:%q`%s\n", field, goType, name, unit)
	}
	for _, p := range t.Params {
		goType, unit := paramType(p)
		add(p.Name, "Param", goType, unit)
	}
	for _, g := range t.Gates {
		goType := "*module.Gate"
		if g.Direction == module.Inout {
			goType = "module.Port"
		}
		if g.Vector {
			goType = "[]" + goType
		}
		add(g.Name, "Gate", goType, "")
	}
	for _, p := range t.Properties {
		if p.Name == "signal" && p.Index != "" && !strings.ContainsAny(p.Index, "*?{") {
			add(p.Index, "Signal", "*module.Signal", "")
		}
	}
	return text.String()
}

func paramType(p module.ParamDecl) (goType, unit string) {
	goType, unit = string(p.Type), p.Unit
	switch {
	case p.Seconds != 0:
		goType, unit = "module.Time", ""
	case p.Type == module.DoubleParam:
		goType = "float64"
	case p.Type == module.ObjectParam:
		goType = "any"
	case p.Type == module.XMLParam:
		goType = "*module.XML"
	}
	if p.Volatile {
		goType = "module.Volatile[" + goType + "]"
	}
	return goType, unit
}
