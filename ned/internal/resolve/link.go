package resolve

import (
	"slices"

	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// maxInheritance is the length of the longest chain of base types.
const maxInheritance = 200

type linkState int

const (
	unlinked linkState = iota
	linking
	linked
	broken // reported already, here or at a base type
)

// linker follows the extends and like clauses, base types first.
type linker struct {
	set   *Types
	errs  *source.List
	stack []*Type
}

func (s *Types) link(errs *source.List) {
	l := linker{set: s, errs: errs}
	for _, t := range s.all {
		if !errs.Full() {
			l.link(t)
		}
	}
}

func (l *linker) link(t *Type) bool {
	if t.state != unlinked {
		return t.state == linked
	}
	t.state = linking
	l.stack = append(l.stack, t)
	var faults []error
	bases, basesOK := l.named(t, t.Def.Extends, checkBase, &faults)
	likes, likesOK := l.named(t, t.Def.Like, checkLike, &faults)
	l.stack = l.stack[:len(l.stack)-1]
	l.checkNames(t)
	if !basesOK || !likesOK {
		t.state = broken
		return false
	}
	t.inherit(bases)
	if len(faults) > 0 {
		// Its own faults may only follow from these.
		t.DeferredErrors, t.lacksBase = faults, true
		if len(bases) > 0 {
			t.DeferredErrors = slices.Concat(bases[0].DeferredErrors, faults)
		}
	}
	t.lacksBase = t.lacksBase || slices.ContainsFunc(bases, func(base *Type) bool { return base.lacksBase })
	for i, iface := range likes {
		t.addInterfaces(iface)
		if !t.lacksBase {
			t.checkFit(iface, t.Def.Like[i].Pos, l.errs)
		}
	}
	if !t.lacksBase {
		t.findWarnings(likes)
	}
	t.state = linked
	return true
}

// named finds and links the types of one clause. One that a framework lacks is
// a fault only if t is used, so that it does not stop a project's other networks.
func (l *linker) named(t *Type, names []*syntax.Name, check func(t, other *Type, at source.Pos) error, faults *[]error) ([]*Type, bool) {
	var types []*Type
	wanted := len(names)
	for _, name := range names {
		other, err := l.set.lookup(t.File, t.outer, name)
		if err != nil && l.set.mayBeInFramework(t.File, name.Text) {
			*faults = append(*faults, err)
			wanted--
			continue
		}
		if err == nil {
			err = check(t, other, name.Pos)
		}
		switch {
		case err != nil:
			l.errs.Add(err)
		case other.state == linking:
			cycle := append(slices.Clone(l.stack[slices.Index(l.stack, other):]), other)
			l.errs.Add(source.Errorf(name.Pos, "inheritance cycle: %s", Names(cycle, " extends ")).
				WithHint("remove one of these clauses, or write the base type's full name"))
		case len(l.stack)+len(other.Chain) > maxInheritance:
			l.errs.Add(source.Errorf(name.Pos, "more than %d levels of inheritance", maxInheritance))
		case l.link(other):
			types = append(types, other)
		}
	}
	return types, len(types) == wanted
}

func checkBase(t, base *Type, at source.Pos) error {
	if t.Kind == base.Kind || t.Kind == Compound && base.Kind == Simple {
		return nil
	}
	err := source.Errorf(at, "the %s %s cannot extend the %s %s", t.Kind, t.SimpleName(), base.Kind, base.Name)
	if base.Def.IsInterface() && !t.Def.IsInterface() {
		return err.WithHint(`write "like" for an interface`)
	}
	return err.WithHint(`define %s with "%s"`, t.SimpleName(), base.Def.Keyword)
}

func checkLike(t, iface *Type, at source.Pos) error {
	want := ModuleInterface
	if t.Kind == Channel {
		want = ChannelInterface
	}
	if iface.Kind == want {
		return nil
	}
	err := source.Errorf(at, "%s is a %s, not a %s", iface.Name, iface.Kind, want)
	if !iface.Def.IsInterface() {
		err.Hint = `write "extends" to inherit from it`
	}
	return err
}

// checkNames refuses a name that one type declares twice.
func (l *linker) checkNames(t *Type) {
	seen := map[string]source.Pos{}
	declare := func(name syntax.Ident) {
		if first, ok := seen[name.Text]; ok {
			l.errs.Add(source.Errorf(name.Pos, "%s declares the name %s twice", t.SimpleName(), name.Text).
				WithHint("it is also at %s; parameters, gates and submodules all need different names", first))
		}
		seen[name.Text] = name.Pos
	}
	for _, p := range t.Def.Params {
		if p.Head.Type != "" {
			declare(p.Head.Ident)
		}
	}
	for _, g := range t.Def.Gates {
		if g.Head.Direction != "" {
			declare(g.Head.Ident)
		}
	}
	for _, s := range t.Def.Submodules {
		declare(s.Name)
	}
}

func (t *Type) addInterfaces(other *Type) {
	for _, iface := range append([]*Type{other}, other.Interfaces...) {
		if iface.Def.IsInterface() && !t.Fits(iface) {
			t.Interfaces = append(t.Interfaces, iface)
		}
	}
}

// checkFit holds t against the parameters and gates of an interface.
func (t *Type) checkFit(iface *Type, at source.Pos, errs *source.List) {
	mismatch := func(what string, want syntax.Ident, have, need string) {
		switch {
		case have == "":
			errs.Add(source.Errorf(at, "%s lacks the %s %s, which %s requires", t.SimpleName(), what, want.Text, iface.Name).
				WithHint("add \"%s;\": nothing is inherited from an interface", need))
		case have != need:
			errs.Add(source.Errorf(at, "%s has \"%s\", but %s requires \"%s\"", t.SimpleName(), have, iface.Name, need).
				WithHint("declare the %s as at %s", what, want.Pos))
		}
	}
	for _, want := range iface.Params {
		have := ""
		if i := t.ParamIndex(want.Text); i >= 0 {
			have = t.Params[i].Declaration()
		}
		mismatch("parameter", want.Ident, have, want.Declaration())
	}
	for _, want := range iface.Gates {
		have := ""
		if i := t.GateIndex(want.Text); i >= 0 {
			have = t.Gates[i].Declaration()
			if g := t.Gates[i]; g.Sized && !want.Sized {
				have = g.Direction + " " + g.Text + "[size]"
			}
		}
		mismatch("gate", want.Ident, have, want.Declaration())
	}
}

// Declaration returns the parameter as in "volatile double delay".
func (p *Param) Declaration() string {
	if p.Volatile {
		return "volatile " + p.Type + " " + p.Text
	}
	return p.Type + " " + p.Text
}

// Declaration returns the gate as in "input in[]".
func (g *Gate) Declaration() string {
	if g.Vector {
		return g.Direction + " " + g.Text + "[]"
	}
	return g.Direction + " " + g.Text
}
