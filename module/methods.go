package module

import (
	"fmt"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// A methodCheck is what is wrong, or likely to be, with the methods of a Go type.
type methodCheck struct {
	problems []error
	warnings []string
}

// methods checks the type once for all simulations, since that takes longer than building a small network.
func (c *class) methods() methodCheck {
	c.checkOnce.Do(func() { c.checked = methodCheck{checkMethods(c.goType), methodWarnings(c.goType)} })
	return c.checked
}

// checkMethods finds the mistakes in a Go type's methods that the compiler lets pass.
func checkMethods(t reflect.Type) (problems []error) {
	value := reflect.New(t).Interface()
	_, embedsProcess := value.(interface{ process() *Process })
	if _, runs := value.(processObject); embedsProcess && !runs {
		problems = append(problems, fmt.Errorf("%v embeds module.Process but has no method Run(); add one without arguments or results", t))
	}
	for _, method := range []reflect.Type{reflect.TypeFor[interface{ Initialize() }](), reflect.TypeFor[interface{ HandleMessage(*Message) }]()} {
		promoted := false
		for field := range t.Fields() {
			promoted = promoted || field.Anonymous && field.Type.Implements(method)
		}
		if t.Implements(method) && !promoted {
			problems = append(problems, fmt.Errorf("a method of %v would work on a copy of the module; give each a pointer receiver, (m *%s)", t, t.Name()))
		}
	}
	return problems
}

// optionalMethods are those that the simulation calls if a type has them, with the names that come to mind in their place.
var optionalMethods = map[string][]string{
	"Initialize":      {"Init", "OnInitialize"},
	"InitializeStage": {"InitStage"},
	"Stages":          {"NumInitStages", "NumStages", "InitStages"},
	"ParamChanged":    {"HandleParameterChange", "ParameterChanged"},
	"HandleMessage":   {"HandleMsg", "OnMessage"},
	"Finish":          {"Finalize", "OnFinish"},
}

// methodWarnings finds the methods that seem meant for the simulation to call, and that it never will.
func methodWarnings(t reflect.Type) (warnings []string) {
	value := reflect.New(t).Interface()
	_, isHandler := value.(Handler)
	_, isProcess := value.(processObject)
	if _, runs := value.(interface{ Run() }); runs && isHandler && !isProcess {
		warnings = append(warnings, fmt.Sprintf("the simulation never calls the method Run of %v; "+
			"for a process, embed module.Process in place of module.Module and remove HandleMessage, or else rename Run", t))
	}
	return append(warnings, misspeltMethods(t)...)
}

func misspeltMethods(t reflect.Type) (warnings []string) {
	pointer, inherited := reflect.PointerTo(t), libraryMethods(t)
	for method := range pointer.Methods() {
		if isPromoted(method) {
			continue
		}
		meant, ok := pointer.MethodByName(meantMethod(method.Name, inherited))
		if ok && meant.Type == method.Type && isPromoted(meant) {
			warnings = append(warnings, fmt.Sprintf("the simulation never calls the method %s of %v; did you mean %s?", method.Name, t, meant.Name))
		}
	}
	for field := range t.Fields() {
		if field.Anonymous && embedsByValue(field.Type) && field.Type.PkgPath() != reflect.TypeFor[Module]().PkgPath() {
			// The outer type may call what a base offers it, such as Init.
			if initialize, _ := pointer.MethodByName("Initialize"); isPromoted(initialize) {
				warnings = append(warnings, misspeltMethods(field.Type)...)
			}
		}
	}
	return warnings
}

// libraryMethods lists what t can override in the built-in types that it embeds, such as a queue's rules or a channel's Duration.
func libraryMethods(t reflect.Type) (names []string) {
	project := path.Dir(reflect.TypeFor[Module]().PkgPath())
	for field := range t.Fields() {
		from := field.Type.PkgPath()
		if !field.Anonymous || from != project+"/channel" && !strings.HasPrefix(from, project+"/library/") {
			continue
		}
		for method := range reflect.PointerTo(field.Type).Methods() {
			if _, general := reflect.TypeFor[*Module]().MethodByName(method.Name); !general {
				names = append(names, method.Name)
			}
		}
	}
	return names
}

// meantMethod returns the optional or inherited method that a name is likely a mistake for, or "".
func meantMethod(name string, inherited []string) string {
	if optionalMethods[name] != nil || slices.Contains(inherited, name) {
		return ""
	}
	candidates := slices.Clone(inherited)
	for meant, others := range optionalMethods {
		if slices.Contains(others, name) {
			return meant
		}
		// Stages is too close to other words, and Finished is a word of its own.
		if meant != "Stages" && !strings.HasPrefix(name, meant+"d") && !strings.HasPrefix(name, meant+"ed") {
			candidates = append(candidates, meant)
		}
	}
	return phrase.Nearest(name, candidates)
}

// isPromoted reports whether a method comes from an embedded field, for which the compiler makes a wrapper.
func isPromoted(method reflect.Method) bool {
	f := runtime.FuncForPC(method.Func.Pointer())
	if f == nil {
		return false
	}
	file, _ := f.FileLine(f.Entry())
	return file == "<autogenerated>"
}
