package build

import (
	"fmt"
	"math"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// element names a submodule.
type element struct {
	name    string
	indexed bool
	index   int64
}

// in returns the submodule of m, or nil. A channel has a nil m.
func (e element) in(m *module.Module) *module.Module {
	switch {
	case m == nil:
		return nil
	case !e.indexed:
		return m.Submodule(e.name, -1)
	case e.index < 0 || e.index > math.MaxInt32:
		return nil
	}
	return m.Submodule(e.name, int(e.index))
}

// missing explains why c has no such submodule.
func (b *Builder) missing(e element, c *module.Component, at source.Pos) *source.Error {
	of, m := b.typeOf(c), c.AsModule()
	decl, _ := of.Submodule(e.name)
	if decl == nil {
		return of.NoSubmodule(syntax.Ident{Text: e.name, Pos: at})
	}
	size, isVector := m.VectorSize(e.name)
	switch {
	case isVector && !e.indexed:
		return source.Errorf(at, "the submodule %s is a vector", e.name).WithHint("give an index, as in %s[0]", e.name)
	case decl.Size == nil && e.indexed:
		return source.Errorf(at, "the submodule %s is not a vector", e.name).WithHint("leave out the index")
	case isVector && (e.index < 0 || e.index >= int64(size)):
		return source.Errorf(at, "there is no %s.%s[%d]: the vector has size %d", c.Path(), e.name, e.index, size).WithHint("%s", indices(size))
	case isVector:
		return source.Errorf(at, "%s.%s[%d] does not exist at this point", c.Path(), e.name, e.index).
			WithHint("elements are made in order, and an empty type name leaves one out; test it with exists(this.%s[i])", e.name)
	}
	err := source.Errorf(at, "the submodule %s.%s does not exist at this point", c.Path(), e.name)
	if decl.If != nil || decl.Type.Like || decl.Body.Properties.Get("dynamic").True() {
		return err.WithHint("it is declared later or was left out (see %s); test it with exists(%s)", decl.Name.Pos, e.name)
	}
	return err.WithHint("submodules are made in order, after their parent's parameters; it is declared at %s", decl.Name.Pos)
}

func indices(size int) string {
	if size == 0 {
		return "it is empty"
	}
	return fmt.Sprintf("indices run from 0 to %d, and a loop includes its upper bound", size-1)
}
