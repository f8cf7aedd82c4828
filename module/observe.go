package module

import "slices"

type observer struct {
	see         func(*Message) // nil once it is removed
	caller      *Component     // that called Observe; nil for the program that drives the run
	replaceable bool           // it came from Observe
}

// AddObserver calls f just before each message is handled, with the clock already
// at its event, until remove is called. f must not change the model. There may be any
// number of observers. They are called in the order in which they were added, and
// while there is none they cost nothing.
func (s *Simulation) AddObserver(f func(msg *Message)) (remove func()) {
	o := &observer{see: f}
	s.addObserver(o)
	return func() { s.removeObserver(o) }
}

// Observe is [Simulation.AddObserver] for a caller that needs one observer at a time:
// f takes the place of the one from its last call, and Observe(nil) ends that. Each
// module counts as one caller, and so does the program that drives the run.
func (s *Simulation) Observe(f func(msg *Message)) {
	caller := s.current
	if s.observing != nil {
		caller = s.observing.caller
	}
	for _, o := range s.observers {
		if o.replaceable && o.caller == caller {
			s.removeObserver(o)
		}
	}
	s.addObserver(&observer{see: f, caller: caller, replaceable: true})
}

func (s *Simulation) addObserver(o *observer) {
	if o.see != nil {
		s.observers = append(s.observers, o)
	}
	s.clock.Interrupt() // so that the run changes loops
}

func (s *Simulation) removeObserver(o *observer) {
	o.see = nil
	// callObservers may be going through the old list.
	s.observers = slices.DeleteFunc(slices.Clone(s.observers), func(other *observer) bool { return other == o })
	s.clock.Interrupt()
}

func (s *Simulation) callObservers(msg *Message) {
	for _, o := range s.observers {
		if o.see != nil {
			s.observing = o
			o.see(msg)
		}
	}
	s.observing = nil
}
