package module

// A listenerList holds the subscriptions to one signal name on one component.
// It is linked, so that listeners can come and go while it is being called.
type listenerList struct {
	call        Listener // the only listener, or callEach
	first, last *subscription
	size, added int32
	owner       *Component
	name        string
	inline      subscription // the first one ever, to save an allocation
}

type subscription struct {
	listener       Listener
	next, previous *subscription
	list           *listenerList // nil once it is cancelled
	number         int32         // in the order of subscribing
}

// Subscribe calls listener for each value of a signal from the component or from
// anything inside it, now or created later, until cancel is called. A module that
// subscribes elsewhere and may be deleted should pass cancel to its own AtFinish.
func (c *Component) Subscribe(name string, listener Listener) (cancel func()) {
	return c.subscribe(name, listener).cancel
}

func (c *Component) subscribe(name string, listener Listener) *subscription {
	if listener == nil {
		c.Fail("cannot subscribe a nil listener to %q; pass a function", name)
	}
	var s *subscription
	l := c.listenersOf(name)
	if l == nil {
		l = &listenerList{owner: c, name: name}
		c.extras().listeners = append(c.extras().listeners, l)
		s = &l.inline
	} else {
		s = new(subscription)
	}
	*s = subscription{listener: listener, previous: l.last, list: l, number: l.added}
	if l.last == nil {
		l.first = s
	} else {
		l.last.next = s
	}
	l.last = s
	l.added++
	l.resize(l.size + 1)
	return s
}

// cancel keeps s.next, since callEach may be at s.
func (s *subscription) cancel() {
	l := s.list
	if l == nil {
		return
	}
	if s.previous == nil {
		l.first = s.next
	} else {
		s.previous.next = s.next
	}
	if s.next == nil {
		l.last = s.previous
	} else {
		s.next.previous = s.previous
	}
	s.listener, s.list, s.previous = ignore, nil, nil
	l.resize(l.size - 1)
}

func ignore(*Signal, float64) {}

// resize visits the signals below the owner only if the way to call the list has changed.
func (l *listenerList) resize(size int32) {
	stillMany := l.size > 1 && size > 1
	l.size = size
	switch {
	case stillMany:
		return
	case size == 0:
		l.call = ignore
	case size == 1:
		l.call = l.first.listener
	default:
		l.call = l.callEach
	}
	l.owner.regather(l.name)
}

// callEach leaves out the listeners that subscribe meanwhile.
func (l *listenerList) callEach(signal *Signal, value float64) {
	end := l.added
	for s := l.first; s != nil && s.number-end < 0; s = s.next {
		s.listener(signal, value)
	}
}

func (c *Component) listenersOf(name string) *listenerList {
	if c.extra != nil {
		for _, l := range c.extra.listeners {
			if l.name == name {
				return l
			}
		}
	}
	return nil
}

// Listened reports whether anyone would hear a signal of this name from the component.
func (c *Component) Listened(name string) bool {
	heard := false
	c.eachListenerList(name, func(*listenerList) { heard = true })
	return heard
}

// eachListenerList visits the lists that hear the component's signal, from the inside out.
func (c *Component) eachListenerList(name string, visit func(*listenerList)) {
	for at := c; ; at = &at.parent.Component {
		if l := at.listenersOf(name); l != nil && l.size > 0 {
			visit(l)
		}
		if at.parent == nil {
			return
		}
	}
}

// gather joins the listeners into one function, so that emitting never climbs the module tree.
func (s *Signal) gather() {
	s.hear = nil
	s.source.eachListenerList(s.Name(), func(outer *listenerList) {
		inner := s.hear
		if inner == nil {
			s.hear = outer.call
			return
		}
		s.hear = func(s *Signal, value float64) {
			inner(s, value)
			outer.call(s, value) // read only now, as inner may have cancelled a listener
		}
	})
}

// ListenerChanges returns a number that grows whenever [Signal.Heard] may have changed for some signal.
// A busy module with many signals can ask those only then, and so need not read them at each event.
func (s *Simulation) ListenerChanges() uint64 { return s.listenerChanges }

func (c *Component) regather(name string) {
	c.sim.listenerChanges++
	if !c.sim.anySignals && c.sim.phase == building {
		return
	}
	c.eachComponent(func(below *Component) {
		if s := below.existingSignal(name); s != nil {
			s.gather()
		}
		if below.source != nil {
			below.source.forgetPath()
		}
	})
}
