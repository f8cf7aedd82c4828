package module

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// An untagged field has the name and type of a gate, signal or parameter. The
// module may fill it by itself, so its tag counts as forgotten only if it stays zero.
type untagged struct {
	field  reflect.StructField
	offset uintptr
	name   string // in NED
	param  int    // or -1
}

// checkUntagged reports a field that cannot work without a tag, and notes one that may have been meant to have one.
func (l *layout) checkUntagged(field reflect.StructField, offset uintptr, own bool) error {
	switch t := field.Type; {
	case strings.HasPrefix(string(field.Tag), "ned:") || strings.Contains(string(field.Tag), " ned:"):
		return errors.New("its tag is malformed; write `ned:\"name\"`, with the quotes and no space")
	case field.Anonymous && t.Kind() == reflect.Pointer && hasTags(t.Elem()):
		return fmt.Errorf("tagged fields behind a pointer cannot be bound; embed %v by value", t.Elem())
	case !own:
	case isVolatile(t):
		return errors.New("it is bound to no parameter; give it a tag such as `ned:\"name\"`")
	default:
		if name, param := l.of.matchingMember(field); name != "" {
			l.untagged = append(l.untagged, untagged{field, offset, name, param})
		}
	}
	return nil
}

func hasTags(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	for field := range t.Fields() {
		if tag := field.Tag.Get("ned"); tag != "" && tag != "-" || hasTags(field.Type) {
			return true
		}
	}
	return false
}

// matchingMember returns the member of the type that a field is named after and could hold, or "".
func (t *Type) matchingMember(field reflect.StructField) (name string, param int) {
	var names []string
	switch field.Type {
	case reflect.TypeFor[*Signal]():
		for _, p := range t.Properties {
			if p.Name == "signal" {
				names = append(names, p.Index)
			}
		}
	case reflect.TypeFor[*Gate](), reflect.TypeFor[[]*Gate](), reflect.TypeFor[Port](), reflect.TypeFor[[]Port]():
		names = namesOf(t.Gates, func(g GateDecl) string { return g.Name })
	default:
		// An unexported field is as likely to be state that happens to have the name.
		for i := range t.Params {
			if p := &t.Params[i]; field.IsExported() && strings.EqualFold(p.Name, field.Name) && checkParamType(p, field.Type) == nil {
				return p.Name, i
			}
		}
	}
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, field.Name) }); at >= 0 {
		return names[at], -1
	}
	return "", -1
}

// dropTagged forgets the fields whose gate, signal or parameter is bound to another field.
func (l *layout) dropTagged() {
	l.untagged = slices.DeleteFunc(l.untagged, func(u untagged) bool {
		return slices.ContainsFunc(l.bindings, func(b binding) bool { return b.name == u.name })
	})
}

// nilUntagged returns a gate or signal field that is still nil, if there is one.
func (c *Component) nilUntagged() *untagged {
	for i := range c.layout.untagged {
		if u := &c.layout.untagged[i]; u.param < 0 && u.missedBy(c) {
			return u
		}
	}
	return nil
}

func (u *untagged) missedBy(c *Component) bool {
	if u.param >= 0 {
		if value := reflect.ValueOf(c.values[u.param]); !value.IsValid() || value.IsZero() {
			return false
		}
	}
	return reflect.NewAt(u.field.Type, unsafe.Add(reflect.ValueOf(c.object).UnsafePointer(), u.offset)).Elem().IsZero()
}

func (u *untagged) advice(c *Component) string {
	return fmt.Sprintf("field %s of %v is not set; tag it `ned:%q` to bind it, or `ned:\"-\"` if that is not meant", u.field.Name, c.layout.class.goType, u.name)
}

// warnOfUntagged looks at the first instance of a type that is initialized.
func (c *Component) warnOfUntagged() {
	if c.layout.warnedOfTags {
		return
	}
	c.layout.warnedOfTags = true
	for i := range c.layout.untagged {
		if u := &c.layout.untagged[i]; u.missedBy(c) {
			c.Warnf("%s", u.advice(c))
		}
	}
}
