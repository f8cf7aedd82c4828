package usage

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// mostNotes bounds what one build tells the outline of absent submodules and of those that take a type name.
const mostNotes = 2_000

// An absence is a submodule that its condition leaves out, or a vector without elements.
type absence struct {
	general    string // the path with [*] for each index of a parent
	decl       *syntax.Submodule
	isEmpty    bool
	configured bool // a key has set what decides it
}

// NoteAbsent notes that a declaration has made no module. cause is its size or its condition.
func (t *Tracker) NoteAbsent(parent *module.Module, decl *syntax.Submodule, cause syntax.Expr) {
	if t == nil || !t.usage.AnyOpen() || t.notes >= mostNotes {
		return
	}
	t.notes++
	path := parent.Path() + "." + decl.Name.Text
	a := absence{general: AnyIndex(path), decl: decl, isEmpty: cause == decl.Size}
	a.configured = decl.Type.Like && !a.isEmpty && t.run.ObjectOption("typename").First(path) != nil
	syntax.Walk(cause, func(e syntax.Expr) bool {
		if ref, ok := e.(*syntax.Ref); ok && ref.Bare() != "" {
			a.configured = a.configured || t.run.Params(ref.Bare()).First(parent.Path()) != nil
		}
		return true
	})
	t.usage.mutex.Lock()
	defer t.usage.mutex.Unlock()
	if o := &t.usage.outline; len(o.absences) < mostParts && !slices.Contains(o.absences, a) {
		o.absences = append(o.absences, a)
	}
}

// absencesOn returns the absent submodules that a pattern names on its way, unless it finds a module under that name too.
func (o *outline) absencesOn(owner string) (found []absence) {
	names := strings.Split(owner, ".")
	for i, name := range names {
		start := strings.Join(names[:i+1], ".")
		if strings.Trim(name, "*") == "" || len(o.matching(start)) > 0 {
			continue
		}
		general := compile(withoutIndices(start))
		for _, a := range o.absences {
			if general.Match(withoutIndices(a.general)) {
				found = append(found, a)
			}
		}
	}
	return found
}

// IsSwitchedOff reports whether a key is for a submodule that another key has left out.
func (u *Usage) IsSwitchedOff(k *Key) bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	return k.miss == nil && slices.ContainsFunc(u.outline.absencesOn(k.owner), func(a absence) bool { return a.configured })
}

func (a absence) explain(k *Key) *source.Error {
	if a.isEmpty {
		return k.nothing("the vector %s has no elements", a.general).WithHint("its size is at %s", a.decl.Size.Pos())
	}
	return k.nothing("%s is left out, as its condition is false", a.general).WithHint("the condition is at %s", a.decl.If.Pos())
}
