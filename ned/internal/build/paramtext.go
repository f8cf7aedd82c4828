package build

import (
	"cmp"
	"strconv"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// ParamPlace implements module.TextFactory. It goes through the choice of the value again, so that building need not remember it.
func (f factory) ParamPlace(m *module.Module, index int) string {
	switch from := f.choose(&f.planOf(m).params[index], m.Path()); {
	case from.entry != nil:
		return cmp.Or(from.entry.Pos.String(), from.entry.Section)
	case from.value != nil:
		return from.value.Pos.String()
	}
	return ""
}

// ParseValue implements module.TextFactory.
func (f factory) ParseValue(decl *module.ParamDecl, text string) (any, error) {
	file := source.NewFile("value", text)
	e, err := syntax.ParseExpr(file.Text, file.At(0))
	if err != nil {
		return nil, err
	}
	enum, _ := decl.Properties.Find("enum", "")
	want := expr.Type{Kind: paramKinds[string(decl.Type)], Unit: decl.Unit, Enum: enum.Values("")}
	program := f.env.Compile(e, nil).As(want, "parameter "+strconv.Quote(decl.Name))
	if decl.Volatile && !program.IsConstant() {
		formula := program.Formula()
		formula.Text = text
		return formula, nil
	}
	return program.Stored(&f.out.Simulation().Root().Component)
}
