package module

import "math"

// A phase is how far a simulation has come.
type phase uint8

const (
	building phase = iota
	initializing
	running
	finishing
	finished
)

// A status is how far a component has come. Handlers may create and delete at any
// moment, and the status keeps Initialize and Finish to one call each, in that order.
type status uint8

const (
	uninitialized status = iota
	betweenStages
	initialized
	ended // Finish has been called, or never will be
)

// status is stored in the simulation, because one more byte would make every Component larger by eight.
func (c *Component) status() *status {
	if c.source != nil {
		return &c.sim.channelStatus[c.id]
	}
	return &c.sim.moduleStatus[c.id]
}

// eachComponent visits c and all inside it: the channels first, then each module before its submodules.
func (c *Component) eachComponent(visit func(*Component)) {
	top := c.AsModule()
	if top == nil {
		visit(c)
		return
	}
	for m := range top.Modules() {
		for channel := range m.Channels() {
			visit(channel)
		}
	}
	for m := range top.Modules() {
		visit(&m.Component)
	}
}

// within runs f with c as the component that an error names.
func (s *Simulation) within(c *Component, f func()) {
	outer := s.current
	s.current = c
	f()
	s.current = outer
}

// An initialization is the state of the stages that are under way.
type initialization struct {
	stage     int
	trees     []*Component       // each with all inside it; empty if none is under way
	nextStage map[*Component]int // of those that are between stages
}

// initialize takes components, and all inside them, through the stages. If another
// initialization is under way, they only catch up with it, and then go on as a part of it.
func (s *Simulation) initialize(trees ...*Component) {
	in := &s.initialization
	outer, outerStage, first := s.current, in.stage, len(in.trees)
	lastStage := math.MaxInt
	if first > 0 {
		lastStage = outerStage
	}
	in.trees = append(in.trees, trees...)
	for stage := 0; stage <= lastStage && (stage == 0 || len(in.nextStage) > 0); stage++ {
		in.stage = stage
		for _, tree := range in.trees[first:] {
			tree.eachComponent(func(c *Component) {
				if in.isDue(c, stage) {
					s.current = c
					in.enter(c, stage)
				}
			})
		}
	}
	s.current, in.stage = outer, outerStage
	if first == 0 {
		clear(in.trees)
		in.trees = in.trees[:0]
	}
}

func (in *initialization) isDue(c *Component, stage int) bool {
	if stage == 0 {
		return *c.status() == uninitialized
	}
	return *c.status() == betweenStages && in.nextStage[c] == stage
}

// enter runs one stage of a component, which may delete itself meanwhile.
func (in *initialization) enter(c *Component, stage int) {
	stages := c.object.Stages()
	if stage == 0 {
		*c.status() = betweenStages
		c.object.Initialize()
		if p, ok := c.object.(processObject); ok && *c.status() != ended {
			p.process().start(p)
		}
	}
	if stage < stages && *c.status() != ended {
		c.object.InitializeStage(stage)
	}
	switch {
	case *c.status() == ended:
	case stage+1 < stages:
		if in.nextStage == nil {
			in.nextStage = map[*Component]int{}
		}
		in.nextStage[c] = stage + 1
	default:
		*c.status() = initialized
		if stage > 0 {
			delete(in.nextStage, c)
		}
		c.warnOfUntagged()
	}
}

// eachInsideOut visits a module's channels, then its submodules, then the module.
func (m *Module) eachInsideOut(visit func(*Component)) {
	for channel := range m.Channels() {
		visit(channel)
	}
	if m.inner != nil {
		for sub := range m.Submodules() {
			sub.eachInsideOut(visit)
		}
	}
	visit(&m.Component)
}

// finish calls Finish if that is due. A process is stopped first, so that its deferred calls come before.
func (s *Simulation) finish(c *Component) {
	was := *c.status()
	*c.status() = ended
	if was == uninitialized || was == ended {
		return
	}
	if was == betweenStages {
		delete(s.initialization.nextStage, c)
	}
	s.within(c, func() {
		// Every process has an extra, and testing that is cheaper than the assertion.
		if c.extra != nil {
			if p, ok := c.object.(processObject); ok {
				p.process().stop()
			}
		}
		c.object.Finish()
	})
}

// flush calls the AtFinish functions, each at most once.
func (s *Simulation) flush(c *Component) {
	for c.extra != nil && len(c.extra.atFinish) > 0 {
		f := c.extra.atFinish[0]
		c.extra.atFinish = c.extra.atFinish[1:]
		s.within(c, f)
	}
}
