package module

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// A layout joins a NED type to its Go type, for all instances in one simulation.
type layout struct {
	of          *Type
	class       *class // nil without a Go type
	bindings    []binding
	problems    []error
	untagged    []untagged
	mayBeSteady bool
	disabled    int // the index of a channel's parameter of that name, or -1
	gateNames   [gateNameSlots]*gateName

	rounding      rounding // in FromSeconds
	paramRounding []rounding

	warnedOfTags, warnedOfArrival, warnedOfChange bool
}

// A binding fills one tagged field.
type binding struct {
	offset uintptr
	set    func(c *Component, field unsafe.Pointer)
	name   string
	param  int // the declaration that it depends on, or -1
	gate   int
}

func (s *Simulation) layoutOf(t *Type) *layout {
	if l := s.layouts[t]; l != nil {
		return l
	}
	l := &layout{of: t, disabled: t.paramIndex("disabled"), paramRounding: make([]rounding, len(t.Params))}
	s.layouts[t] = l
	if s.settings.StructureOnly {
		return l
	}
	l.class = classOf(t)
	if l.class != nil {
		l.mayBeSteady = reflect.PointerTo(l.class.goType).Implements(reflect.TypeFor[SteadyChannel]())
		l.problems = slices.Clone(l.class.methods().problems)
		s.planFields(l, l.class.goType, 0, true)
		l.dropTagged()
		for _, warning := range slices.Concat(l.class.methods().warnings, l.class.lendingNotice(t)) {
			if !slices.Contains(s.typeWarnings, warning) {
				s.typeWarnings = append(s.typeWarnings, warning)
			}
		}
	} else if t.Kind != CompoundKind {
		l.problems = append(l.problems, t.unregistered())
	}
	s.problems = append(s.problems, l.problems...)
	return l
}

// planFields goes through a struct and those that it holds by value. own says
// that its fields are the module's own, or promoted to it.
func (s *Simulation) planFields(l *layout, t reflect.Type, offset uintptr, own bool) {
	for field := range t.Fields() {
		b := binding{offset: offset + field.Offset, param: -1, gate: -1}
		var err error
		switch tag, tagged := field.Tag.Lookup("ned"); {
		case tag == "-", field.Type == reflect.TypeFor[Module](), field.Type == reflect.TypeFor[Component](), field.Type == reflect.TypeFor[Process]():
		case tagged:
			err = s.planField(&b, l.of, field.Type, tag)
		default:
			err = l.checkUntagged(field, b.offset, own)
			if field.Type.Kind() == reflect.Struct {
				s.planFields(l, field.Type, b.offset, own && field.Anonymous)
			}
		}
		if err != nil {
			l.problems = append(l.problems, fmt.Errorf("field %s of %v: %w", field.Name, l.class.goType, err))
		} else if b.set != nil {
			l.bindings = append(l.bindings, b)
		}
	}
}

func (s *Simulation) planField(b *binding, t *Type, field reflect.Type, tag string) error {
	name, option, _ := strings.Cut(tag, ",")
	optional := option == "optional"
	if option != "" && !optional {
		return fmt.Errorf("the tag has the unknown option %q; the only one is \"optional\"", option)
	}
	if field.Kind() == reflect.Pointer && isVolatile(field.Elem()) {
		return errors.New("a module.Volatile is held by value; leave out the *")
	}
	b.name, _, _ = strings.Cut(name, "$")
	switch field {
	case reflect.TypeFor[Signal]():
		return errors.New("a signal is held by pointer; use *module.Signal")
	case reflect.TypeFor[*Signal]():
		b.set = func(c *Component, at unsafe.Pointer) { *(**Signal)(at) = c.signal(name) }
		if optional {
			return nil
		}
		return s.checkSignal(t, name)
	case reflect.TypeFor[*Gate](), reflect.TypeFor[[]*Gate](), reflect.TypeFor[Port](), reflect.TypeFor[[]Port]():
		if optional && t.gateIndex(b.name) < 0 {
			return nil
		}
		return b.planGate(t, field, name)
	}
	if t.paramIndex(name) < 0 {
		if t.gateIndex(name) >= 0 {
			return fmt.Errorf("%s is a gate of %s; use *module.Gate or module.Port, or a slice of them", name, t.Name)
		}
		if optional {
			return nil
		}
	}
	return b.planParam(t, field, name)
}

func (b *binding) planGate(t *Type, field reflect.Type, name string) error {
	vector := field.Kind() == reflect.Slice
	port := field == reflect.TypeFor[Port]() || field == reflect.TypeFor[[]Port]()
	lookup := name
	if i := t.gateIndex(name); port && i >= 0 && t.Gates[i].Direction == Inout {
		lookup += "$i"
	}
	decl, side, err := t.findGate(lookup)
	switch {
	case err != nil:
		return err
	case port && lookup == name:
		return fmt.Errorf("%s is not a whole inout gate; use *module.Gate in place of module.Port", name)
	case vector && !t.Gates[decl].Vector:
		return fmt.Errorf("gate %s of %s is not a vector; use %v", name, t.Name, field.Elem())
	case !vector && t.Gates[decl].Vector:
		return fmt.Errorf("gate %s of %s is a vector; use []%v", name, t.Name, field)
	}
	b.gate = decl
	b.set = func(c *Component, at unsafe.Pointer) {
		set := &c.AsModule().gates[decl]
		switch gates := set[side]; {
		case port && vector:
			ports := *(*[]Port)(at)
			if ports == nil {
				ports = make([]Port, 0, len(gates))
			}
			for i := len(ports); i < len(gates); i++ {
				ports = append(ports, Port{set[In][i], set[Out][i]})
			}
			*(*[]Port)(at) = ports
		case port:
			*(*Port)(at) = Port{set[In][0], set[Out][0]}
		case vector:
			*(*[]*Gate)(at) = gates[:len(gates):len(gates)]
		default:
			*(**Gate)(at) = gates[0]
		}
	}
	return nil
}

func (b *binding) planParam(t *Type, field reflect.Type, name string) error {
	index, err := t.findParam(name)
	if err != nil {
		return err
	}
	b.param = index
	decl := &t.Params[index]
	if isVolatile(field) {
		memo := new(readerMemo)
		b.set = func(c *Component, at unsafe.Pointer) {
			reflect.NewAt(field, at).Interface().(volatileField).bind(Param{c, index}, memo)
		}
		return checkParamType(decl, reflect.New(field).Interface().(volatileField).valueType())
	}
	if err := checkParamType(decl, field); err != nil {
		return err
	}
	if decl.Volatile {
		return fmt.Errorf("parameter %s of %s is volatile; use module.Volatile[%v] and call Get for each value",
			name, t.Name, strings.Replace(field.String(), "kernel.", "module.", 1))
	}
	b.set = paramSetter(field, index)
	return nil
}

// paramSetter spares the commonest fields of a large network the cost of reflection.
func paramSetter(field reflect.Type, index int) func(*Component, unsafe.Pointer) {
	switch field {
	case timeType:
		return func(c *Component, at unsafe.Pointer) {
			p := Param{c, index}
			*(*Time)(at) = p.ticks(asFloat(p.Value()) * p.Decl().Seconds)
		}
	case reflect.TypeFor[bool]():
		return func(c *Component, at unsafe.Pointer) { *(*bool)(at) = Param{c, index}.Value().(bool) }
	}
	return func(c *Component, at unsafe.Pointer) { Param{c, index}.store(reflect.NewAt(field, at).Elem()) }
}

func (c *Component) bind() { c.rebind(func(*binding) bool { return true }) }

// rebind fills the fields whose binding is chosen.
func (c *Component) rebind(chosen func(*binding) bool) {
	if len(c.layout.bindings) == 0 {
		return
	}
	base := reflect.ValueOf(c.object).UnsafePointer()
	for i := range c.layout.bindings {
		if b := &c.layout.bindings[i]; chosen(b) {
			b.set(c, unsafe.Add(base, b.offset))
		}
	}
}
