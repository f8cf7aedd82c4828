package build

import (
	"cmp"

	"github.com/nedsim/nedsim/module"
)

// ParamPlace serves module.Param.Place. It goes through the choice of the value again, so that building need not remember it.
func (f factory) ParamPlace(m *module.Module, index int) string {
	switch from := f.choose(&f.planOf(m).params[index], m.Path()); {
	case from.entry != nil:
		return cmp.Or(from.entry.Pos.String(), from.entry.Section)
	case from.value != nil:
		return from.value.Pos.String()
	}
	return ""
}
