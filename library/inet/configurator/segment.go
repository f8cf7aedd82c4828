package configurator

import "github.com/nedsim/nedsim/library/inet"

// A segment is what IP sees as one link: the interfaces at the ends of a wire, or around joined switches.
type segment struct {
	members []*inet.Interface
	shared  bool // its subnet overlaps that of another segment
}

func (c *configurator) findSegments() {
	c.onLink = map[*inet.Interface]*segment{}
	entered := map[*inet.Node]bool{}
	for _, n := range c.nodes {
		for _, i := range n.Interfaces() {
			if n.IsSwitch() || c.onLink[i] != nil {
				continue
			}
			s := new(segment)
			c.segments = append(c.segments, s)
			c.join(s, i, entered)
			c.join(s, i.Peer(), entered)
		}
	}
}

// join adds an interface to a segment or, if it is the port of a switch, all that lies behind it.
func (c *configurator) join(s *segment, i *inet.Interface, entered map[*inet.Node]bool) {
	switch {
	case i == nil || c.onLink[i] != nil || entered[i.Node()]:
	case i.Node().IsSwitch():
		entered[i.Node()] = true
		for _, port := range i.Node().Interfaces() {
			c.join(s, port.Peer(), entered)
		}
	default:
		s.members, c.onLink[i] = append(s.members, i), s
	}
}

// onlyGateway returns the segment's router if it has exactly one, or else nil.
func (s *segment) onlyGateway() (gateway *inet.Interface) {
	for _, i := range s.members {
		if i.Node().Forwards() && len(i.Node().Interfaces()) > 1 {
			if gateway != nil {
				return nil
			}
			gateway = i
		}
	}
	return gateway
}
