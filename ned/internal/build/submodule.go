package build

import (
	"errors"
	"strconv"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/expr"
	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// submodule is the plan of one declaration in a submodules section.
type submodule struct {
	*syntax.Submodule
	site      *site
	size      *expr.Program
	condition *expr.Program
}

func (b *Builder) planSubmodule(p *plan, writtenIn *resolve.Type, decl *syntax.Submodule) *submodule {
	names := p.context(false)
	inCondition := names
	inCondition.condition = decl
	return &submodule{
		Submodule: decl,
		site:      b.planSite(site{owner: p, writtenIn: writtenIn, spec: &decl.Type, body: &decl.Body, name: decl.Name}),
		size:      b.compile(decl.Size, names, expr.Int, "the size of "+decl.Name.Text),
		condition: b.compile(decl.If, inCondition, expr.Bool, "the condition of "+decl.Name.Text),
	}
}

// createSubmodule adds to children what needs filling, and reports whether it left nothing out.
func (b *Builder) createSubmodule(parent child, s *submodule, children *[]child) bool {
	var err error
	if s.size == nil {
		err = b.createScalar(parent, s, children)
	} else {
		err = b.createVector(parent, s, children)
	}
	if err != nil {
		b.fail(&parent.Component, err)
	}
	return err == nil
}

func (b *Builder) createScalar(parent child, s *submodule, children *[]child) error {
	typeName, err := b.submoduleTypeName(parent.Module, s, -1)
	if err != nil {
		return err
	}
	b.typename = typeName.text
	if wanted, err := b.wanted(parent.Module, s); !wanted {
		return err
	}
	copies := int64(1)
	if s.condition == nil && !s.Type.Like {
		copies = parent.copies
	}
	return b.createElement(parent, s, typeName, -1, copies, children)
}

// wanted evaluates the condition, and makes sure that the name is free.
func (b *Builder) wanted(parent *module.Module, s *submodule) (bool, error) {
	if s.condition != nil {
		if holds, err := s.condition.Bool(&parent.Component); err != nil || !holds {
			b.Keys.NoteAbsent(parent, s.Submodule, s.If)
			return false, err
		}
	}
	if _, isVector := parent.VectorSize(s.Name.Text); isVector || parent.Submodule(s.Name.Text, -1) != nil {
		return false, source.Errorf(s.Name.Pos, "%s already inherits the submodule %s", s.site.writtenIn.SimpleName(), s.Name.Text).
			WithHint("choose another name; the inherited one's parameters can be set with patterns such as %s.x = 1", s.Name.Text)
	}
	return true, nil
}

func (b *Builder) createVector(parent child, s *submodule, children *[]child) error {
	if wanted, err := b.wanted(parent.Module, s); !wanted {
		return err
	}
	size, sizeErr := s.size.Int(&parent.Component)
	switch {
	case errors.Is(sizeErr, errReported) && b.unassigned.total > 0:
		// One element is enough to learn which of its parameters are unassigned too.
		size, b.sizeAssumed = 1, true
		b.reads.reset()
	case sizeErr != nil:
		return sizeErr
	case size < 0:
		return negativeSize(s.Name.Pos, s.Name.Text, size)
	case size == 0:
		b.Keys.NoteAbsent(parent.Module, s.Submodule, s.Size)
	}
	copies := size
	if s.condition == nil && s.size.IsConstant() {
		copies = times(size, parent.copies)
	}
	if !b.within(&b.limits.modules, max(copies, plus(b.modules, size)), s.Name.Pos) {
		return errReported
	}
	if s.Type.Like {
		copies = 1
	}
	b.out.SubmoduleVector(parent.Module, s.Name.Text, int(size))
	progress := pace{start: b.counts}
	for i := range int(size) {
		typeName, err := b.submoduleTypeName(parent.Module, s, i)
		if err == nil {
			err = b.createElement(parent, s, typeName, i, copies, children)
		}
		if err != nil {
			return err
		}
		if !b.checkPace(&progress, int64(i)+1, size, s.Name.Pos) {
			return errReported
		}
	}
	return sizeErr
}

func (b *Builder) submoduleTypeName(parent *module.Module, s *submodule, index int) (typeName, error) {
	if !s.Type.Like {
		return typeName{text: s.Type.Name.Text}, nil
	}
	return b.chooseType(parent, s.site, func() string {
		path := parent.Path() + "." + s.Name.Text
		if index < 0 {
			return path
		}
		return path + "[" + strconv.Itoa(index) + "]"
	})
}

func (b *Builder) createElement(parent child, s *submodule, name typeName, index int, copies int64, children *[]child) error {
	v, err := b.variant(s.site, name)
	if v == nil {
		return err
	}
	m := b.create(parent.Module, v.plan, v.moduleType, s.Name.Text, index, s.Name.Pos, nil)
	if m == nil {
		return errReported
	}
	if v.plan.of.Kind == resolve.Compound {
		*children = append(*children, child{Module: m, plan: v.plan, at: s.Name.Pos, copies: copies})
	}
	return nil
}
