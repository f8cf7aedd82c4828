package port

import (
	"fmt"
	"go/token"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
	"github.com/nedsim/nedsim/module"
)

func (g *generator) writeSkeletons() {
	cpp := g.indexCpp()
	files := map[string]bool{"main": true}
	for name := range g.Existing {
		files[strings.ToLower(strings.TrimSuffix(name, ".go"))] = true
	}
	for _, t := range g.lacking() {
		s := &skeleton{ned: t, name: reserve(g.taken, exported(unqualified(t.Name)))}
		s.receiver = strings.ToLower(s.name[:1])
		if c := cpp.find(className(t)); c != nil {
			s.takeFrom(cpp, c)
		} else if len(cpp.classes) > 0 {
			g.notef("found no C++ class %s for %s, so its Go type is empty", className(t), t.Name)
		}
		g.Files[reserve(files, strings.ToLower(s.name))+".go"] = s.write(g.goPackage)
	}
}

// className guesses that a type without @class has a namespace named like its package. If not, find goes by the last name.
func className(t *module.Type) string { return strings.ReplaceAll(t.Classes[0], ".", "::") }

// lacking returns the simple types that need a Go type of their own. One that
// only extends another shares that one's, unless it names a @class.
func (g *generator) lacking() (chosen []*module.Type) {
	baseFirst := slices.Clone(g.Types)
	slices.SortStableFunc(baseFirst, func(a, b *module.Type) int { return len(a.Classes) - len(b.Classes) })
	planned := maps.Clone(g.registered)
	for _, t := range baseFirst {
		if t.Kind != module.SimpleKind {
			continue
		}
		names := t.Classes
		if names[0] != t.Name {
			names = names[:max(1, slices.Index(names, t.Name))]
		}
		if !slices.ContainsFunc(names, func(name string) bool { return planned[name] || module.Registered(name) }) {
			planned[names[0]] = true
			chosen = append(chosen, t)
		}
	}
	return chosen
}

// A skeleton is the Go type for a simple module.
type skeleton struct {
	ned            *module.Type
	name, receiver string

	class     *class // nil if there is no C++ code
	variables []snippet
	members   []snippet
	methods   []method // those not yet written
	out       strings.Builder
	noted     map[string]bool
}

func (s *skeleton) takeFrom(cpp *cppIndex, c *class) {
	s.class, s.noted = c, map[string]bool{}
	var files []string
	for _, c := range cpp.withBases(c) {
		s.members, files = append(s.members, c.members...), append(files, c.file)
		for _, m := range c.methods {
			if m.name == unqualified(c.name) {
				m.name = constructor
			}
			s.methods, files = append(s.methods, m), append(files, m.file)
		}
	}
	for _, file := range slices.Compact(slices.Sorted(slices.Values(files))) {
		s.variables = append(s.variables, cpp.variables[file]...)
	}
}

const constructor = "(constructor)"

// take removes the methods that are wanted from those yet to be written, and returns them.
func (s *skeleton) take(wanted func(method) bool) []method {
	taken := slices.DeleteFunc(slices.Clone(s.methods), func(m method) bool { return !wanted(m) })
	s.methods = slices.DeleteFunc(s.methods, wanted)
	return taken
}

func (s *skeleton) takeNamed(name string) []method {
	return s.take(func(m method) bool { return m.name == name })
}

func (s *skeleton) printf(format string, args ...any) { fmt.Fprintf(&s.out, format, args...) }

func (s *skeleton) write(goPackage string) []byte {
	activity, base := s.takeNamed("activity"), reflect.TypeFor[module.Module]()
	if len(activity) > 0 {
		base = reflect.TypeFor[module.Process]()
	}
	s.printf("package %s\n\nimport %q\n\n", goPackage, base.PkgPath())
	for _, variable := range s.variables {
		s.printf("%s", s.annotated(variable, variableNote))
	}
	s.printf("\n// %s is the behaviour of the NED type %s.\n", s.name, s.ned.Name)
	if s.class != nil {
		s.printf("// The comments hold the C++ class %s of %s.\n", s.class.name, s.class.file)
	}
	s.printf("type %s struct {\nmodule.%s\n%s\n", s.name, base.Name(), fields(s.ned, base))
	for _, member := range s.members {
		s.printf("%s", s.annotated(member, memberNote))
	}
	s.printf("}\n\nfunc init() { module.Register[%s](%q) }\n", s.name, s.ned.Classes[0])

	s.writeInitialization()
	if len(activity) > 0 {
		s.writeMethod("Run()", "starts at time 0, and lets time pass in Wait and Receive", activity, "")
	} else {
		s.writeMethod("HandleMessage(msg *module.Message)", "runs for each message that arrives and each timer that expires", s.takeNamed("handleMessage"),
			fmt.Sprintf("%s.Fail(\"message %%q arrived, but %s's HandleMessage has not been written yet\", msg.Name())\n", s.receiver, s.name))
	}
	s.writeIfAny("ParamChanged(name string)", "runs when a parameter is set during the run", s.takeNamed("handleParameterChange"), "")
	s.writeIfAny("Finish()", "runs after the last event", s.takeNamed("finish"), "")
	s.writeOthers()
	return []byte(s.out.String())
}

var returnsNumber = lazy.Regexp(`^\s*return\s+([1-9]\d?)\s*;\s*$`)

func (s *skeleton) writeInitialization() {
	staged := s.take(func(m method) bool { return m.name == "initialize" && strings.Contains(m.params, "int") })
	s.writeMethod("Initialize()", "runs before the first event, with the tagged fields already bound", append(s.takeNamed(constructor), s.takeNamed("initialize")...), "")
	if counts := s.takeNamed("numInitStages"); len(counts) > 0 {
		result := "return 1 // change this to what the C++ code returns\n"
		if match := returnsNumber().FindStringSubmatch(counts[0].body.code); match != nil {
			result = "return " + match[1] + "\n"
		}
		s.writeMethod("Stages() int", "is the number of stages of initialization", counts, result)
	}
	s.writeIfAny("InitializeStage(stage int)", "runs for each stage, from 0", staged, "")
}

// writeOthers writes the class's own methods, whose parameters are left to the user.
func (s *skeleton) writeOthers() {
	s.take(func(m method) bool { return m.name[0] == '~' }) // Go frees memory by itself
	used := map[string]bool{}
	for len(s.methods) > 0 {
		cppName := s.methods[0].name
		name := exported(cppName)
		name = strings.ToLower(name[:1]) + name[1:]
		if token.IsKeyword(name) {
			name += "Method"
		}
		s.writeMethod(reserve(used, name)+"()", "still needs its parameters and its result", s.takeNamed(cppName), "")
	}
}

func (s *skeleton) writeIfAny(signature, purpose string, cpp []method, code string) {
	if len(cpp) > 0 {
		s.writeMethod(signature, purpose, cpp, code)
	}
}

func (s *skeleton) writeMethod(signature, purpose string, cpp []method, code string) {
	name, _, _ := strings.Cut(signature, "(")
	var body []string
	for _, m := range cpp {
		body = append(body, s.annotated(m.text, nil))
	}
	text := strings.Join(body, "\n") + code
	if text != "" {
		text = "\n" + text
	}
	clear(s.noted)
	s.printf("\n// %s %s.\nfunc (%s *%s) %s {%s}\n", name, purpose, s.receiver, s.name, signature, text)
}
