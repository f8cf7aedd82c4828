package basic

import (
	"maps"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

type theory struct {
	module.Module
	expected map[string]any `ned:"expected"`
}

func init() { module.Register[theory]("nedsim.basic.Theory") }

func (t *theory) Initialize() {
	for _, key := range slices.Sorted(maps.Keys(t.expected)) {
		owner, name := t.Parent(), key
		if dot := strings.LastIndexByte(key, '.'); dot >= 0 {
			owner, name = owner.Find("."+key[:dot]), key[dot+1:]
		}
		if owner == nil {
			t.Fail(`the key %q names no submodule of %s; write it as in "queue.waitingTime"`, key, t.Parent())
		}
		value := t.quantity(key)
		owner.RecordQuantity(name+":expected", value.Value, value.Unit)
	}
}

func (t *theory) quantity(key string) module.Quantity {
	switch value := t.expected[key].(type) {
	case module.Quantity:
		return value
	case float64:
		return module.Quantity{Value: value}
	case int64:
		return module.Quantity{Value: float64(value)}
	}
	t.Fail("the expected value of %q is %v; give a number", key, t.expected[key])
	return module.Quantity{}
}

func (t *theory) HandleMessage(*module.Message) {}

func (t *theory) ParamChanged(name string) { check.Fixed(&t.Module, name, "expected") }
