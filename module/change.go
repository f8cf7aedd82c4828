package module

import (
	"cmp"
	"slices"
)

// A Change is something that was done to the network during the run. See [Component.OnChange].
type Change struct {
	Kind      ChangeKind
	Component *Component
	From, To  *Gate
	Param     string
}

// A ChangeKind says what has changed, and which fields of the [Change] are set.
type ChangeKind uint8

// The kinds of change. One for a compound module stands for all that is inside it.
const (
	ModuleCreated     ChangeKind = iota + 1 // Component is the module
	ModuleDeleted                           // Component is the module
	GateAdded                               // Component is the module, and From the gate or one half of it
	GatesConnected                          // From and To are the gates, and Component is the channel or nil
	GatesDisconnected                       // the same
	ParamSet                                // Param of Component; From and To are a channel's gates
)

// A watcher is one call of OnChange.
type watcher struct {
	owner     *Component
	notify    func(Change)
	order     int
	cancelled bool
}

// A changeQueue holds notices back until the network is whole again.
type changeQueue struct {
	watchers int // how many there have been
	depth    int // of the calls that are changing the network
	notices  Queue[notice]
}

type notice struct {
	to     *watcher
	change Change
}

// OnChange calls f for each later change to scope or to anything inside it. A
// connection, with its channel, counts for the modules at both ends. Pass the module
// itself to hear of its own gates and links, or the network to hear of everything.
//
// f runs when the call that made the change is about to return. So both directions of
// ConnectPorts are in place by then, and a module from CreateModule is wired and initialized.
// Several functions are called in the order in which they were added.
// The calls end with cancel, or when c is finished or deleted.
func (c *Component) OnChange(scope *Module, f func(Change)) (cancel func()) {
	if scope == nil || f == nil {
		c.Fail("OnChange needs a module and a function; for the whole network, pass Simulation().Root()")
	}
	c.sim.changes.watchers++
	w := &watcher{owner: c, notify: f, order: c.sim.changes.watchers}
	scope.extras().watchers = append(scope.extras().watchers, w)
	return func() { w.cancelled = true }
}

func (w *watcher) ended() bool { return w.cancelled || *w.owner.status() == ended }

func (s *Simulation) beginChange() { s.changes.depth++ }

// noteChange queues a notice for each watcher. It must come between beginChange and endChange.
func (s *Simulation) noteChange(change Change) {
	if s.changes.watchers == 0 {
		return
	}
	var watchers []*watcher
	for _, g := range []*Gate{change.From, change.To} {
		if g != nil {
			watchers = g.owner.appendWatchers(watchers)
		}
	}
	if change.From == nil {
		watchers = change.Component.AsModule().appendWatchers(watchers)
	}
	slices.SortFunc(watchers, func(a, b *watcher) int { return cmp.Compare(a.order, b.order) })
	for _, w := range slices.Compact(watchers) {
		s.changes.notices.Push(notice{w, change})
	}
}

// appendWatchers adds the watchers of m and of the modules above it.
func (m *Module) appendWatchers(list []*watcher) []*watcher {
	for ; m != nil; m = m.parent {
		if m.extra != nil {
			m.extra.watchers = slices.DeleteFunc(m.extra.watchers, (*watcher).ended)
			list = append(list, m.extra.watchers...)
		}
	}
	return list
}

// endChange delivers the notices if the outermost change is complete. What a watcher changes joins the queue.
func (s *Simulation) endChange() {
	q := &s.changes
	for q.depth == 1 && q.notices.Len() > 0 {
		if n := q.notices.Pop(); !n.to.ended() {
			s.within(n.to.owner, func() { n.to.notify(n.change) })
		}
	}
	q.depth--
}
