package build

import (
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/expr"
)

// rngMap holds the options rng-0, rng-1, ..., which map a component's generators to the run's.
type rngMap struct {
	count    int64
	locals   []int
	entries  map[int]*config.Group
	programs map[rngKey]*expr.Program
	busy     bool
}

type rngKey struct {
	entry   *config.Entry
	context context
}

func (r *rngMap) init(run *config.Run) {
	r.entries, r.programs = map[int]*config.Group{}, map[rngKey]*expr.Program{}
	for _, name := range run.ObjectOptionNames() {
		digits, isRNG := strings.CutPrefix(name, "rng-")
		if local, err := strconv.Atoi(digits); isRNG && err == nil && !run.PerModuleStreams() {
			r.locals, r.entries[local] = append(r.locals, local), run.ObjectOption(name)
		}
	}
}

// GlobalRNG returns the number of the run's generator that is a component's local one.
func (b *Builder) GlobalRNG(c *module.Component, local int) (int, error) {
	entries := b.rngs.entries[local]
	e := entries.All()
	if e == nil && entries != nil {
		e = entries.First(c.Path())
	}
	if e == nil || e.Expression(false) == "" {
		return local, nil
	}
	if b.rngs.busy {
		return 0, e.Errorf("the choice of a generator cannot itself draw random numbers")
	}
	b.rngs.busy = true
	defer func() { b.rngs.busy = false }()
	global, err := b.evaluateRNG(c, e)
	if err == nil && (global < 0 || global >= b.rngs.count) {
		err = e.Errorf("there is no generator %d for %s, as num-rngs is %d", global, c.Path(), b.rngs.count).
			WithHint("generators are numbered from 0; raise num-rngs or choose a lower one")
	}
	return int(global), err
}

func (b *Builder) evaluateRNG(c *module.Component, e *config.Entry) (int64, error) {
	key := rngKey{e, context{own: b.typeOf(c)}}
	if c.Parent() != nil {
		key.context.parent = b.typeOf(&c.Parent().Component)
	}
	if b.rngs.programs[key] == nil {
		parsed, err := e.Parse(false)
		if err != nil {
			return 0, err
		}
		b.rngs.programs[key] = b.compile(parsed, key.context, expr.Int, e.Key)
	}
	return b.rngs.programs[key].Int(c)
}

// checkRNGs finds a wrong mapping during set-up rather than at the first draw.
func (b *Builder) checkRNGs(c *module.Component) {
	for _, local := range b.rngs.locals {
		if _, err := b.GlobalRNG(c, local); err != nil {
			b.fail(c, err)
		}
	}
}
