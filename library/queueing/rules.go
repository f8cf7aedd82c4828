package queueing

import (
	"reflect"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// rulesOf returns the module's Go value as the interface R. A method with a wrong
// signature hides the default, which must not pass for a rule that is never asked.
func rulesOf[R any](m *module.Module) R {
	rules, ok := m.Object().(R)
	if !ok {
		var methods []string
		for method := range reflect.TypeFor[R]().Methods() {
			methods = append(methods, method.Name+strings.TrimPrefix(method.Type.String(), "func"))
		}
		m.Fail("%T is no %v; its methods must be spelt %s", m.Object(), reflect.TypeFor[R](), strings.Join(methods, "; "))
	}
	return rules
}

func failUninitialized(m *module.Module) {
	m.Fail("the Initialize of %T must call that of the type it embeds, as in q.Queue.Initialize()", m.Object())
}
