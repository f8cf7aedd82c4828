package module

// Place returns where a module's parameter got its first value, such as "omnetpp.ini:12:30", or "" if that is unknown.
// It is for error messages.
func (p Param) Place() string {
	finder, ok := p.owner.sim.factory.(interface{ ParamPlace(*Module, int) string })
	if m := p.owner.AsModule(); ok && m != nil {
		return finder.ParamPlace(m, p.index)
	}
	return ""
}

// ValueText is a value for [Param.Set] or a [Spec] that is written in NED, such as "150ms" or
// "exponential(1s)". It cannot name parameters. A volatile parameter keeps it as its formula.
type ValueText string

func (s *Simulation) parseValue(decl *ParamDecl, text ValueText) (any, error) {
	parser, ok := s.factory.(interface {
		ParseValue(*ParamDecl, string) (any, error)
	})
	if !ok {
		return nil, misusef("parameter %s cannot take the text %q, as this network was not built from NED; give it %s", decl.Name, text, decl.goTypes())
	}
	return parser.ParseValue(decl, string(text))
}
