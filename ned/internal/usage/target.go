package usage

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/resolve"
)

// A subject is the kind of thing that a key applies to.
type subject int

const (
	anything subject = iota // the key is not judged
	parameter
	typeName
	component
	statistic
	result // of a statistic, or recorded from Go
	generator
)

var optionSubjects = map[string]subject{
	"typename": typeName, "cmdenv-log-level": component,
	"param-recording": parameter, "param-record-as-scalar": parameter,
	"statistic-recording": statistic, "result-recording-modes": statistic,
	"scalar-recording": result, "bin-recording": result, "vector-recording": result,
	"vector-recording-intervals": result, "vector-record-eventnumbers": result, "vector-record-empty": result,
}

// A target is a key taken apart, as in owner "*.q", item "waitingTime" and tail ":max.scalar-recording".
type target struct {
	subject           subject
	owner, item, tail string
	mode              string           // of a result, after the colon
	path              *pattern.Pattern // of owner and item
}

func targetOf(e *config.Entry) target {
	var t target
	path, option := e.Key, e.LastName()
	switch {
	case e.Pattern() == nil:
		return target{subject: generator}
	case e.IsParameter():
		t.subject, t.path = parameter, e.Pattern()
	case strings.HasPrefix(option, "rng-"):
		t.subject, path = component, e.Owner().String()
	default:
		t.subject, t.path, path = optionSubjects[option], e.Owner(), e.Owner().String()
	}
	isGeneral := strings.Contains(path, "**") && strings.Trim(path, "*.") == ""
	if isGeneral && t.subject != typeName && !asksForVectors(e) {
		return target{}
	}
	if t.subject == result {
		path, t.mode, _ = strings.Cut(path, ":")
	}
	if t.path == nil || t.mode != "" {
		t.path = compile(path)
	}
	t.owner, t.tail = path, e.Key[len(path):]
	if t.subject == component || t.subject == typeName {
		return t
	}
	// The ** of **Time belongs to both the owner and the item.
	dot := config.LastDot(path)
	t.owner, t.item = path[:max(dot, 0)], path[dot+1:]
	if stars := strings.LastIndex(t.item, "**"); stars >= 0 {
		t.owner, t.item = path[:dot+1+stars+2], t.item[stars+1:]
	}
	return t
}

func asksForVectors(e *config.Entry) bool {
	if e.LastName() != "vector-recording" {
		return false
	}
	on, _ := e.Bool()
	return on
}

// compile takes a piece of a key that has compiled. If the cut went through braces, the piece matches anything.
func compile(text string) *pattern.Pattern {
	p, err := pattern.Compile(text)
	if err != nil {
		p, _ = pattern.Compile("**")
	}
	return p
}

// itemsOf returns the names in a type among which the key chooses.
func (t *target) itemsOf(of *module.Type) (names []string) {
	if t.subject == parameter {
		for _, p := range of.Params {
			names = append(names, p.Name)
		}
		return names
	}
	for _, p := range of.Properties {
		if p.Name == "statistic" {
			names = append(names, p.Index)
		}
	}
	return names
}

func (t *target) fitsPart(p *part) bool {
	switch {
	case p.of == nil || t.subject == typeName:
		return false
	case t.subject == component:
		return true
	}
	return slices.ContainsFunc(t.itemsOf(p.of), t.path.MayEndIn)
}

// fitsType reports whether the key could apply to an instance of a type, given the right path.
func (t *target) fitsType(of *resolve.Type) bool {
	switch t.subject {
	case generator:
		return false
	case parameter:
		return slices.ContainsFunc(of.Params, func(p *resolve.Param) bool { return t.path.MayEndIn(p.Text) })
	case typeName:
		return slices.ContainsFunc(of.SubmoduleNames(), compile(withoutIndices(t.owner)).MayEndIn)
	case statistic, result:
		for _, p := range of.Properties {
			if p.Name == "statistic" && t.path.MayEndIn(p.Index) || p.Name == "statisticTemplate" {
				return true
			}
		}
		return t.subject == result && t.mode == "" && !of.Library
	}
	return true
}

// AnyIndex replaces each index of a path or a pattern by [*].
func AnyIndex(path string) string { return replaceIndices(path, "[*]") }

func withoutIndices(path string) string { return replaceIndices(path, "") }

func replaceIndices(path, replacement string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(path, "[")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		out.WriteString(replacement)
		_, path, _ = strings.Cut(after, "]")
	}
}
