package ned

import (
	"fmt"

	"github.com/nedsim/nedsim/ned/internal/expr"
)

// RegisterFunction lets NED and configuration files call the Go function f.
// Call it from init. It panics if f does not fit, or if the name is that of one of OMNeT++'s
// functions or of another of the program's. A function that only nedsim has gives way.
//
// The signature is a name such as "gcd", or a name with the units of the
// arguments and the result, such as "airtime(b, bps) s"; _ stands for no unit.
// Arguments are converted to their units as a parameter's value is.
//
// Each parameter of f, and its result, is a bool, int, int64, float64, string,
// *module.XML, []any, map[string]any or any. f may be variadic, and may also
// return an error. If its first parameter is a *module.Component, it receives
// the module or channel in which the expression is evaluated, for such as its
// random numbers. Runs in parallel call f concurrently.
func RegisterFunction(signature string, f any) {
	register := expr.Register
	if calledByOwnLibrary() {
		register = expr.RegisterReplaceable
	}
	if err := register(signature, f); err != nil {
		panic(fmt.Sprintf("ned.RegisterFunction(%q): %v", signature, err))
	}
}
