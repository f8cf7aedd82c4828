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
