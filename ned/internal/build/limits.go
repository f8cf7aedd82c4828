package build

import (
	"math"

	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// A limit turns a slip such as node[2000000000] into a quick refusal.
type limit struct {
	most         int64
	option, what string
}

type limits struct{ modules, gates, connections, passes, nesting limit }

func limitsOf(s *config.Settings) limits {
	return limits{
		modules:     limit{s.MaxModules, "max-modules", "modules"},
		gates:       limit{s.MaxGates, "max-gates", "gates"},
		connections: limit{s.MaxConnections, "max-connections", "connections"},
		passes:      limit{s.MaxPasses, "max-loop-passes", "passes through loops"},
		nesting:     limit{s.MaxNesting, "max-module-nesting", "levels"},
	}
}

// within reports whether a total is allowed. If not, it ends the job.
func (b *Builder) within(l *limit, total int64, at source.Pos) bool {
	if total <= l.most {
		return true
	}
	b.stop(source.Errorf(at, "the network would have more than the limit of %d %s", l.most, l.what).
		WithHint("check this size or count; if it is meant, raise the option %s", l.option))
	return false
}

// plus and times stop at the largest int64. Their operands are not negative.

func plus(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }

func times(a, b int64) int64 {
	if b != 0 && a > math.MaxInt64/b {
		return math.MaxInt64
	}
	return a * b
}
