package build

import (
	"cmp"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
	"github.com/nedsim/nedsim/ned/internal/usage"
)

// A site is a place in a compound module where submodules or channels are made.
type site struct {
	owner     *plan
	writtenIn *resolve.Type
	spec      *syntax.TypeSpec // nil for a channel whose type is inferred
	body      *syntax.Body
	name      syntax.Ident // a channel's may be empty
	isChannel bool
	loops     *loopScope

	only     *variant         // without "like"
	failures map[string]error // by type name, as looking for a near miss is slow

	// With "like":
	variants map[string]*variant
	patterns []scopedRules
	entries  *config.Group
	keys     *usage.Watch
	programs map[origin]*expr.Program
}

// A variant is a site with one type.
type variant struct {
	plan       *plan
	moduleType *module.Type
	name       string
}

// typeName is the name that was chosen for a type, and where.
type typeName struct {
	text string
	from origin
}

func (b *Builder) planSite(s site) *site {
	if s.spec != nil && s.spec.Like {
		s.variants, s.programs = map[string]*variant{}, map[origin]*expr.Program{}
		s.patterns, s.entries = s.owner.below.patternsFor("typename"), b.Run.ObjectOption("typename")
		s.keys = b.Keys.Watch("typename")
	}
	return &s
}

// chooseType decides the type name of one "like" submodule or channel, which
// ranks its sources as a parameter does.
func (b *Builder) chooseType(parent *module.Module, s *site, path func() string) (typeName, error) {
	name, err := typeName{from: s.typeOrigin(path)}, errReported
	if name.from == (origin{}) {
		b.unassigned.add(path()+".typename", unassigned{site: s})
	} else {
		name.text, err = b.evaluateTypeName(parent, s, name.from)
	}
	if s.keys.IsOpen() {
		s.keys.Observe(path(), name.from.fixedValue())
	}
	if b.Explain != nil {
		b.Explain.observeType(s, path(), name)
	}
	return name, err
}

func (b *Builder) evaluateTypeName(parent *module.Module, s *site, from origin) (string, error) {
	// Quotes are optional in the configuration, so only inner ones mark an expression.
	if e := from.entry; e != nil && !strings.ContainsAny(e.Unquoted(), `"(`) {
		return e.Unquoted(), e.CheckQuotes()
	}
	names, c := s.owner.context(false), &parent.Component
	names.loops = s.loops
	if from.patternScope != nil {
		names, c = from.patternScope.context, ancestor(c, s.owner.depth-from.patternScope.depth)
	}
	if s.programs[from] == nil {
		e, err := from.typeExpression()
		if err != nil {
			return "", err
		}
		s.programs[from] = b.compile(e, names, expr.String, "a type name")
	}
	return s.programs[from].Text(c)
}

func (o origin) typeExpression() (syntax.Expr, error) {
	if o.entry != nil {
		return o.entry.Parse(false)
	}
	return o.value.Expr, nil
}

func (s *site) written() origin {
	if s.spec.Choice == nil {
		return origin{}
	}
	return origin{value: &s.spec.Choice.Value}
}

func (s *site) typeOrigin(path func() string) origin {
	best := s.written()
	if best.fixed() || len(s.patterns) == 0 && s.entries == nil {
		return best
	}
	owner := path()
	for from := range matches(s.patterns, owner+".typename") {
		best = from
		if from.fixed() {
			return best
		}
	}
	if e := s.entries.First(owner); e != nil && e.Expression(true) != "" && e.Expression(true) != "default" {
		return origin{entry: e}
	}
	return best
}

// variant returns how to make a component of the named type at a site. It is
// nil, with no error, if the name says to leave the component out.
func (b *Builder) variant(s *site, name typeName) (*variant, error) {
	if s.only != nil {
		return s.only, nil
	}
	if v, known := s.variants[name.text]; known {
		return v, nil
	}
	if err := s.failures[name.text]; err != nil {
		return nil, err
	}
	of, err := b.typeAt(s, name)
	if err != nil {
		if s.failures == nil {
			s.failures = map[string]error{}
		}
		s.failures[name.text] = err
		return nil, err
	}
	var v *variant
	if of != nil {
		key := s.owner.childKey(of, s.body, s.variants != nil)
		if s.isChannel {
			key.channel = channelName(s.name.Text, of)
		}
		if key.body != nil {
			key.loops = s.loops
		}
		v = &variant{b.plan(key), b.moduleType(of, s.body), key.channel}
	}
	if s.variants == nil {
		s.only = v
	} else {
		s.variants[name.text] = v
	}
	return v, nil
}

func channelName(given string, of *resolve.Type) string {
	return cmp.Or(given, of.Properties.Get("defaultname").Value(), "channel")
}

func (b *Builder) typeAt(s *site, name typeName) (*resolve.Type, error) {
	if s.spec == nil {
		return b.Types.Get(inferredChannel(s.body)), nil
	}
	t, err := b.Types.Lookup(s.writtenIn, s.spec.Name)
	if err != nil {
		return nil, err
	}
	if err := s.checkKind(t); err != nil || !s.spec.Like {
		return t, err
	}
	if name.text == "" {
		omitted := cmp.Or(s.body.Properties.Get("omittedTypename"), t.Properties.Get("omittedTypename"))
		if omitted == nil {
			return nil, s.errorf(name, "the type name of %s is empty", cmp.Or(s.name.Text, "the channel")).
				WithHint(`name a type; to leave it out, add "if typename != """ to a scalar submodule or @omittedTypename() to %s`, t.Name)
		}
		name.text = omitted.Value()
		if name.text == "" || name.text == "-" {
			return nil, nil
		}
	}
	return b.typeLike(s, t, name)
}

func (s *site) checkKind(t *resolve.Type) error {
	fits, want := t.IsModule(), "a module"
	switch {
	case s.isChannel && s.spec.Like:
		fits, want = t.Kind == resolve.ChannelInterface, "a channel interface"
	case s.isChannel:
		fits, want = t.Kind == resolve.Channel, "a channel"
	case s.spec.Like:
		fits, want = t.Kind == resolve.ModuleInterface, "a module interface"
	}
	if fits {
		return nil
	}
	err := source.Errorf(s.spec.Name.Pos, "%s is a %s, but %s is needed here", t.Name, t.Kind, want)
	if t.Def.IsInterface() && !s.spec.Like {
		err.Hint = `write <> like ` + s.spec.Name.Text + `, and choose the type with typename`
	}
	return err
}

// typeLike finds the type that a string names among those that fit an interface.
func (b *Builder) typeLike(s *site, iface *resolve.Type, name typeName) (*resolve.Type, error) {
	found := b.Types.Named(name.text, func(t *resolve.Type) bool { return !t.Def.IsInterface() && t.Fits(iface) })
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, s.errorf(name, "the type name %q is ambiguous", name.text).
			WithHint("write the full name, since imports play no part here: %s", resolve.Names(found, " or "))
	}
	if unfit := b.Types.Named(name.text, func(t *resolve.Type) bool { return !t.Def.IsInterface() }); len(unfit) > 0 {
		return nil, s.errorf(name, "%s does not fit the interface %s", unfit[0].Name, iface.Name).
			WithHint("add \"like %s\" at %s, or choose another type\n%s", iface.SimpleName(), unfit[0].Pos(), b.choices(iface))
	}
	standIn, hint := b.Types.InFrameworks(name.text, iface)
	if standIn != nil {
		return standIn, nil
	}
	var known []string
	for _, t := range b.Types.Fitting(iface) {
		known = append(known, t.Name, t.SimpleName())
	}
	err := s.errorf(name, "there is no type %q that fits %s", name.text, iface.Name).
		WithHint("%s", b.choices(iface)).Suggest(name.text, known)
	return nil, err.WithHint("%s", strings.TrimSpace(err.Hint+"\n"+hint))
}

func (b *Builder) choices(iface *resolve.Type) string {
	if fitting := b.Types.Fitting(iface); len(fitting) > 0 {
		return "these fit: " + resolve.Names(fitting, ", ")
	}
	return "no loaded type is declared like " + iface.Name
}

// errorf reports a wrong type name at the site, and says where the name came from.
func (s *site) errorf(name typeName, format string, args ...any) *source.Error {
	err := source.Errorf(s.name.Pos, format, args...)
	switch from := name.from; {
	case from.entry != nil:
		err.Message += ", as set by " + from.entry.Key + " at " + cmp.Or(from.entry.Pos.String(), from.entry.Section)
	case from.patternScope != nil:
		err.Message += ", as set at " + from.value.Pos.String()
	}
	return err
}

// inferredChannel returns the built-in type that has the parameters that a body assigns.
func inferredChannel(body *syntax.Body) string {
	name := "ned.IdealChannel"
	for _, p := range body.Params {
		if p.Head.Text != "delay" && p.Head.Text != "disabled" {
			return datarateChannel
		}
		name = "ned.DelayChannel"
	}
	return name
}
