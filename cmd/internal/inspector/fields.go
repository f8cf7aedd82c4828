package inspector

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nedsim/nedsim/module"
)

// Bounds on what is shown of a Go value.
const (
	deepest     = 7
	mostItems   = 40
	mostValues  = 1000   // in one field of a module, or one message
	mostKeys    = 20_000 // of a map whose first entries are shown, which takes sorting them all
	longestText = 500
)

// A value is a row of a table of fields, with the rows that unfold from it.
type value struct {
	Name     string  `json:"name"`
	Type     string  `json:"type"`
	Text     string  `json:"text"`
	Children []value `json:"children,omitempty"`
}

// A reader turns Go values into rows by reflection alone. It calls no method of
// the model's, not even String, which could change the run or panic.
type reader struct {
	sim    *module.Simulation
	left   int
	inside map[uintptr]reflect.Type // the pointers, maps and slices being read, to notice cycles
}

func newReader(sim *module.Simulation) *reader {
	return &reader{sim, mostValues, map[uintptr]reflect.Type{}}
}

// moduleFields returns the module's own state. Handles of gates, signals and volatile parameters are left out.
func (r *reader) moduleFields(m *module.Module) []value {
	object := reflect.Indirect(reflect.ValueOf(m.Object()))
	if object.Kind() != reflect.Struct || isOurs(object.Type()) {
		return []value{}
	}
	return r.fields(object, 0)
}

func (r *reader) fields(v reflect.Value, depth int) []value {
	rows := []value{}
	for i := range v.NumField() {
		field := v.Type().Field(i)
		_, tagged := field.Tag.Lookup("ned")
		switch {
		case field.Name == "_" || field.Anonymous && isOurs(field.Type) && embeddedModule(v.Field(i)) != nil:
		case tagged && depth == 0 && (isBinding(field.Type) || field.Type.Kind() == reflect.Slice && isBinding(field.Type.Elem())):
		case field.Anonymous && field.Type.Kind() == reflect.Struct && !isOurs(field.Type):
			rows = append(rows, r.fields(v.Field(i), depth)...)
		default:
			if depth == 0 {
				r.left = mostValues // one vast field must not hide those after it
			}
			rows = append(rows, r.named(field.Name, v.Field(i), depth))
		}
	}
	return rows
}

func (r *reader) named(name string, v reflect.Value, depth int) value {
	row := r.read(v, depth+1)
	row.Name = name
	if row.Type == "" && v.IsValid() {
		row.Type = v.Type().String()
	}
	return row
}

func (r *reader) read(v reflect.Value, depth int) value {
	r.left--
	if !v.IsValid() {
		return value{Text: "nil"}
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Map, reflect.Func, reflect.Chan:
		if v.IsNil() {
			return value{Text: "nil"}
		}
	}
	if text, ok := r.scalar(v); ok {
		return value{Text: text}
	}
	if depth > deepest || r.left < 0 {
		return value{Text: "…"}
	}
	if kind := v.Kind(); kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice && v.Len() > 0 {
		if r.inside[v.Pointer()] == v.Type() {
			return value{Text: "(cycle)"}
		}
		r.inside[v.Pointer()] = v.Type()
		defer delete(r.inside, v.Pointer())
	}
	if row, ok := r.simulatorType(v, depth); ok {
		return row
	}
	switch v.Kind() {
	case reflect.Interface:
		row := r.read(v.Elem(), depth)
		row.Type = v.Elem().Type().String()
		return row
	case reflect.Pointer:
		return r.read(v.Elem(), depth)
	case reflect.Struct:
		rows := r.fields(v, depth)
		return value{Text: preview("{", rows, "}"), Children: rows}
	case reflect.Slice, reflect.Array:
		return r.list(v.Len(), v.Index, depth)
	case reflect.Map:
		return r.entries(v, depth)
	}
	return value{Text: v.Kind().String()}
}

func (r *reader) scalar(v reflect.Value) (string, bool) {
	switch {
	case v.Type() == reflect.TypeFor[module.Time]():
		return r.sim.Resolution().Format(module.Time(v.Int())) + "s", true
	case v.Type() == reflect.TypeFor[time.Duration]():
		return time.Duration(v.Int()).String(), true
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool()), true
	case v.Kind() == reflect.String:
		return strconv.Quote(clip(v.String())), true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	case v.CanFloat():
		return formatNumber(v.Float()), true
	case v.CanComplex():
		return strconv.FormatComplex(v.Complex(), 'g', -1, 128), true
	}
	return "", false
}

func (r *reader) list(length int, item func(int) reflect.Value, depth int) value {
	var rows []value
	for i := range min(length, mostItems) {
		rows = append(rows, r.named(fmt.Sprintf("[%d]", i), item(i), depth))
	}
	return collection(rows, length)
}

// entries shows the first entries of a map by key, or of a huge one only the size.
func (r *reader) entries(v reflect.Value, depth int) value {
	if v.Len() > mostKeys {
		return value{Text: fmt.Sprintf("(%d) too many to list", v.Len())}
	}
	type entry struct {
		key  string
		item reflect.Value
	}
	var entries []entry
	for it := v.MapRange(); it.Next(); {
		keys := reader{r.sim, mostItems, r.inside}
		entries = append(entries, entry{keys.read(it.Key(), deepest).Text, it.Value()})
	}
	// By length first, so that numbers are in order.
	slices.SortFunc(entries, func(a, b entry) int {
		if v.Type().Key().Kind() == reflect.String {
			return cmp.Compare(a.key, b.key)
		}
		return cmp.Or(cmp.Compare(len(a.key), len(b.key)), cmp.Compare(a.key, b.key))
	})
	var rows []value
	for _, e := range entries[:min(len(entries), mostItems)] {
		rows = append(rows, r.named(e.key, e.item, depth))
	}
	return collection(rows, v.Len())
}

func collection(rows []value, length int) value {
	if length == 0 {
		return value{Text: "empty"}
	}
	text := preview(fmt.Sprintf("(%d) [", length), rows, "]")
	if length > len(rows) {
		rows = append(rows, value{Name: "…", Text: fmt.Sprintf("%d more", length-len(rows))})
	}
	return value{Text: text, Children: rows}
}

// preview sums up rows in a few words.
func preview(open string, rows []value, shut string) string {
	const room = 40
	var parts []string
	used := 0
	for _, row := range rows {
		text := row.Text
		if !strings.HasPrefix(row.Name, "[") {
			text = row.Name + ": " + text
		}
		used += len(text) + 2
		if used > room {
			parts = append(parts, "…")
			break
		}
		parts = append(parts, text)
	}
	return open + strings.Join(parts, ", ") + shut
}

func clip(text string) string {
	if len(text) <= longestText {
		return text
	}
	return strings.ToValidUTF8(text[:longestText], "") + "…"
}
