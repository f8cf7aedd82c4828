package module

// A TextFactory is a [Factory] that also knows the text from which the network was built.
type TextFactory interface {
	Factory
	// ParamPlace serves [Param.Place], for the parameter at an index of the module's type.
	ParamPlace(m *Module, index int) string
	// ParseValue turns a [ValueText] into a value for a parameter.
	ParseValue(decl *ParamDecl, text string) (any, error)
}

// Place returns where a module's parameter got its first value, such as "omnetpp.ini:12:30", or "" if that is unknown.
// It is for error messages.
func (p Param) Place() string {
	finder, ok := p.owner.sim.factory.(TextFactory)
	if m := p.owner.AsModule(); ok && m != nil {
		return finder.ParamPlace(m, p.index)
	}
	return ""
}

// ValueText is a value for [Param.Set] or a [Spec] that is written in NED, such as "150ms" or
// "exponential(1s)". It cannot name parameters. A volatile parameter keeps it as its formula.
type ValueText string

func (s *Simulation) parseValue(decl *ParamDecl, text ValueText) (any, error) {
	parser, ok := s.factory.(TextFactory)
	if !ok {
		return nil, misusef("parameter %s cannot take the text %q, as this network was not built from NED; give it %s", decl.Name, text, decl.goTypes())
	}
	return parser.ParseValue(decl, string(text))
}
