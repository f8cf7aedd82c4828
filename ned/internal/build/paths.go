package build

import (
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
)

const datarateChannel = "ned.DatarateChannel"

// A passThrough is a connection between two of a module's own gates. Only these
// can join paths that are already long, or close a loop, so their paths are
// checked at the end of the job, each once.
type passThrough struct {
	from *module.Gate
	at   source.Pos
}

func (b *Builder) checkPassThroughs() {
	seen := map[*module.Gate]bool{}
	for _, p := range b.passThroughs {
		if seen[p.from] || b.stopped {
			continue
		}
		start := pathStart(p.from)
		for g := start; g != nil && !seen[g]; g = g.Next() {
			seen[g] = true
		}
		if start.Previous() != nil {
			b.fail(nil, source.Errorf(p.at, "the connections through %s form a loop with no simple module in it", gatePath(p.from)).
				WithHint("a message would never arrive; remove one of the connections"))
		} else if err := b.checkDatarates(start, p.at); err != nil {
			b.fail(nil, err)
		}
	}
}

// pathStart returns the first gate of the path through g, or some gate of it if it is a loop.
func pathStart(g *module.Gate) *module.Gate {
	start := g
	for start.Previous() != nil && start.Previous() != g {
		start = start.Previous()
	}
	return start
}

func (b *Builder) isDatarate(channel *module.Component) bool {
	return channel != nil && b.typeOf(channel).Chain[0].Name == datarateChannel
}

// checkDatarates refuses a second datarate channel on the path from start.
func (b *Builder) checkDatarates(start *module.Gate, at source.Pos) error {
	var first *module.Gate
	for g := start; g != nil; g = g.Next() {
		if !b.isDatarate(g.Channel()) {
			continue
		}
		if first != nil {
			return source.Errorf(at, "one path has two datarate channels, after the gates %s and %s", gatePath(first), gatePath(g)).
				WithHint("keep one, and make the other a ned.DelayChannel or a plain connection")
		}
		first = g
	}
	return nil
}
