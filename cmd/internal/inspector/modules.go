package inspector

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

const (
	mostTreeSiblings = 1000
	mostGates        = 200
)

type treeRow struct {
	ID       int    `json:"id"` // outside for the row that stands for omitted ones
	Parent   int    `json:"parent"`
	Depth    int    `json:"depth"`
	Name     string `json:"name"`
	Type     string `json:"type"`
	Compound bool   `json:"compound"`
	Expanded bool   `json:"expanded"`
}

// treeOf lists the modules that show in the tree. The network is always expanded.
func treeOf(root *module.Module, expanded []int) []treeRow {
	var rows []treeRow
	var add func(m *module.Module, parent, depth int)
	add = func(m *module.Module, parent, depth int) {
		open, kind := m == root || slices.Contains(expanded, m.ID()), m.Type().Name
		rows = append(rows, treeRow{m.ID(), parent, depth, m.FullName(), kind[strings.LastIndex(kind, ".")+1:], hasSubmodules(m), open})
		if !open {
			return
		}
		count := 0
		for sub := range m.Submodules() {
			count++
			if count <= mostTreeSiblings {
				add(sub, m.ID(), depth+1)
			}
		}
		if count > mostTreeSiblings {
			rows = append(rows, treeRow{ID: outside, Parent: m.ID(), Depth: depth + 1, Name: fmt.Sprintf("and %d more", count-mostTreeSiblings)})
		}
	}
	add(root, root.ID(), 0)
	return rows
}

type moduleDetails struct {
	ID     int     `json:"id"`
	Path   string  `json:"path"`
	Type   string  `json:"type"`
	Params []value `json:"params"`
	Gates  []value `json:"gates"`
	Fields []value `json:"fields"`
}

func detailsOf(m *module.Module) moduleDetails {
	d := moduleDetails{m.ID(), m.Path(), m.Type().Name, []value{}, []value{}, newReader(m.Simulation()).moduleFields(m)}
	for _, decl := range m.Type().Params {
		kind := string(decl.Type)
		if decl.Volatile {
			kind = "volatile " + kind
		}
		d.Params = append(d.Params, value{Name: decl.Name, Type: kind, Text: paramText(m.Param(decl.Name))})
	}
	for gate := range m.AllGates() {
		if len(d.Gates) == mostGates {
			d.Gates = append(d.Gates, value{Name: "…", Text: "and more"})
			break
		}
		if gate.Direction() == module.Out || !isTwoWay(gate.OtherHalf()) {
			d.Gates = append(d.Gates, value{Name: gate.String(), Type: gate.Decl().Direction.String(), Text: describeGate(gate)})
		}
	}
	return d
}

// isTwoWay reports whether an output gate is half of an inout gate whose halves both lead to one other.
func isTwoWay(out *module.Gate) bool {
	if out == nil || out.OtherHalf() == nil || out.Next() == nil {
		return false
	}
	back := out.OtherHalf().Previous()
	return back != nil && back == out.Next().OtherHalf()
}

// describeGate says where a gate is connected on the outside of its module.
func describeGate(gate *module.Gate) string {
	arrow, far, source := "→ ", gate.Next(), gate
	if gate.Direction() == module.In {
		arrow, far, source = "← ", gate.Previous(), gate.Previous()
	} else if isTwoWay(gate) {
		arrow = "↔ "
	}
	if far == nil {
		return "not connected"
	}
	text := arrow + far.Owner().FullName() + "." + far.String()
	if channel := describeChannel(source.Channel()); channel != "" {
		text += " (" + channel + ")"
	}
	return text
}

// paramText shows a volatile parameter's expression. Evaluating it would draw random numbers.
func paramText(p module.Param) string {
	if formula := p.Formula(); formula != nil {
		return clip(formula.Text)
	}
	if text, isString := p.Value().(string); isString {
		return strconv.Quote(clip(text))
	}
	if amount, isNumber := p.Value().(float64); isNumber {
		return formatQuantity(amount, p.Decl().Unit)
	}
	return clip(plainText(p.Value())) + p.Decl().Unit
}

// plainText formats what [module.Param.Value] returns.
func plainText(v any) string {
	var parts []string
	switch v := v.(type) {
	case nil:
		return "nullptr"
	case float64:
		return formatNumber(v)
	case module.Quantity:
		return formatQuantity(v.Value, v.Unit)
	case *module.XML:
		if v == nil {
			return "no document"
		}
		return "<" + v.Tag + ">…"
	case []any:
		for _, item := range v {
			parts = append(parts, plainText(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		for key, item := range v {
			parts = append(parts, key+": "+plainText(item))
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return fmt.Sprint(v)
}

// A badge is the state of a node that shows in the scene.
type badge struct {
	ID    int    `json:"id"`
	Queue *int64 `json:"queue,omitempty"`
	Busy  number `json:"busy"`
}

func (r *run) badges(members []*module.Module) []badge {
	badges := []badge{}
	for _, member := range members {
		b, visited := badge{ID: member.ID()}, 0
		// A compound module shows the sum of what is inside it.
		for m := range member.Modules() {
			if length, has := r.queueLength(m); has {
				if b.Queue != nil {
					length += *b.Queue
				}
				b.Queue = &length
			}
			b.Busy += number(r.probes.last(m, "busy").value)
			visited++
			if visited*len(members) > 20*mostNodes {
				break
			}
		}
		if b.Queue != nil || b.Busy != 0 {
			badges = append(badges, b)
		}
	}
	return badges
}

// queueLength is the last value of that signal or, without one, the length of the first [module.Queue] field.
func (r *run) queueLength(m *module.Module) (int64, bool) {
	if length := r.probes.last(m, "queueLength"); length.known {
		return int64(length.value), true
	}
	if object := reflect.Indirect(reflect.ValueOf(m.Object())); object.Kind() == reflect.Struct {
		for i := range object.NumField() {
			if field := object.Field(i); isGeneric(field.Type(), "Queue") {
				return field.FieldByName("count").Int(), true
			}
		}
	}
	return 0, false
}
