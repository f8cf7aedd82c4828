package module

// An Expression is the value of an object parameter that was given as expr(...): a formula that
// the module evaluates when it likes, with names of its own choosing.
//
//	*.firewall.filter = expr(length > 100B && name =~ "ping*")
type Expression interface {
	// Eval computes the formula; c supplies random numbers. names holds the value of each name,
	// a dotted one such as "udp.port" under its whole spelling. Those values and the result are
	// of the types that [Param.Value] gives, with a [Quantity] for a number that has a unit.
	Eval(c *Component, names map[string]any) (any, error)
	// String returns the parameter's value as it was written.
	String() string
}
