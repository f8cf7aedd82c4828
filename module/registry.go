package module

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A class is a registered Go type.
type class struct {
	goType      reflect.Type
	channel     bool
	make        func() object
	description string // of a stand-in

	checkOnce sync.Once
	checked   methodCheck
}

// An object is the Go value behind a component.
type object interface {
	component() *Component
	Initialize()
	Stages() int
	InitializeStage(stage int)
	ParamChanged(name string)
	Finish()
}

// A Handler is a pointer to a struct that embeds [Module] and handles messages.
type Handler interface {
	object
	module() *Module
	HandleMessage(msg *Message)
}

// Both are written only during init.
var classes, standIns = map[string]*class{}, map[string]*class{}

// Register makes T the Go type of the simple modules with the given NED name,
// qualified or not, or with that @class. T embeds [Module] or [Process]. Call it from an init function.
func Register[T any, P interface {
	*T
	Handler
}](name string) {
	register(name, &class{goType: reflect.TypeFor[T](), make: func() object { return P(new(T)) }})
}

// RegisterStandIn is [Register] for a type that serves only while no other is registered
// for the NED type. A run that uses it says so in a warning, which ends "so it runs as" and the description.
func RegisterStandIn[T any, P interface {
	*T
	Handler
}](name, description string) {
	standIns[name] = &class{goType: reflect.TypeFor[T](), make: func() object { return P(new(T)) }, description: description}
}

// RegisterChannel is [Register] for a channel.
func RegisterChannel[T any, P interface {
	*T
	Channel
}](name string) {
	register(name, &class{goType: reflect.TypeFor[T](), channel: true, make: func() object { return P(new(T)) }})
}

// Registered reports whether a Go type is registered under a name.
func Registered(name string) bool { return classes[name] != nil }

func register(name string, c *class) {
	if other := classes[name]; other != nil {
		panic(fmt.Sprintf("nedsim: both %v and %v are registered as %q; register one under its qualified NED name",
			other.goType, c.goType, name))
	}
	if !embedsByValue(c.goType) {
		panic(fmt.Sprintf("nedsim: %v must embed its base by value, as in module.Module, not *module.Module", c.goType))
	}
	classes[name] = c
}

func embedsByValue(t reflect.Type) bool {
	if t == reflect.TypeFor[Component]() {
		return true
	}
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if field := t.Field(i); field.Anonymous && embedsByValue(field.Type) {
			return true
		}
	}
	return false
}

func (t *Type) unregistered() error {
	function, simple := "Register", t.Name[strings.LastIndex(t.Name, ".")+1:]
	if t.Kind == ChannelKind {
		function = "RegisterChannel"
	}
	for _, name := range slices.Sorted(maps.Keys(classes)) {
		if name != t.Name && name != simple && (strings.EqualFold(name, t.Name) || strings.EqualFold(name, simple)) {
			return fmt.Errorf("%s has no Go type; %v is registered as %q, but case matters", t.Name, classes[name].goType, name)
		}
	}
	return fmt.Errorf("%s has no Go type; write one, and in an init function call module.%s[%s](%[1]q)", t.Name, function, simple)
}

func classOf(t *Type) *class {
	if t.New != nil {
		return &class{goType: reflect.TypeOf(t.New()).Elem(), make: func() object { return t.New() }}
	}
	for _, registry := range []map[string]*class{classes, standIns} {
		for _, name := range t.Classes {
			if c := registry[name]; c != nil && c.channel == (t.Kind == ChannelKind) {
				return c
			}
		}
	}
	return nil
}

func (c *class) lendingNotice(t *Type) []string {
	if c.description == "" {
		return nil
	}
	return []string{fmt.Sprintf("%s has no Go type of its own, so it runs as %s; to give it yours, call module.Register", t.Name, c.description)}
}
