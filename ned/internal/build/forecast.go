package build

import (
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Sizes that are computed cannot be held against the limits beforehand, and
// reaching a limit takes gigabytes. So a build is also refused on a forecast,
// once a fair sample of it is done and points far beyond a limit.
const (
	sampleShare = 40 // the sample is at least this fraction of the limit
	margin      = 4  // nested loops over pairs or triples start at two or three times their mean pace
)

// counts is how much has been built.
type counts struct{ modules, gates, connections, passes int64 }

// A pace is what the latest steps of a vector or loop have built.
type pace struct {
	start  counts // when the present sample began
	sample counts // what the one before it added
}

// checkPace is called after each of the steps of a vector or a loop, and reports whether to go on.
// At each power of two it takes the later half of the steps so far as a sample. A pace that is
// falling gives no forecast, since the first steps are often special.
func (b *Builder) checkPace(p *pace, done, steps int64, at source.Pos) bool {
	if done&(done-1) != 0 || done == steps {
		return true
	}
	earlier, now := p.sample, b.counts
	p.sample = counts{now.modules - p.start.modules, now.gates - p.start.gates, now.connections - p.start.connections, now.passes - p.start.passes}
	p.start = now
	if done == 1 {
		return true
	}
	scale, growth := float64(steps-done)/float64(done/2), min(done/2, 2)
	goesOn := func(l *limit, sample, earlier int64) bool {
		return 10*sample < 8*growth*earlier || b.checkForecast(l, sample, scale, at)
	}
	return goesOn(&b.limits.modules, p.sample.modules, earlier.modules) &&
		goesOn(&b.limits.connections, p.sample.connections, earlier.connections) &&
		goesOn(&b.limits.gates, p.sample.gates, earlier.gates) &&
		goesOn(&b.limits.passes, p.sample.passes, earlier.passes)
}

// checkForecast ends the job if scale times as much as the sample would be far too much.
func (b *Builder) checkForecast(l *limit, sample int64, scale float64, at source.Pos) bool {
	expected := float64(sample) * scale
	if sample < l.most/sampleShare || expected <= margin*float64(l.most) {
		return true
	}
	b.stop(source.Errorf(at, "the network is heading for about %.0e %s, more than the limit of %d", expected, l.what, l.most).
		WithHint("check this size or count; if it is meant, raise the option %s", l.option))
	return false
}

// fillEach fills the submodules of one module, and forecasts the size of a vector or recursion among them.
func (b *Builder) fillEach(children []child, branches float64) {
	var progress pace
	first, end := 0, 0 // the elements of the present vector
	ways := 0          // the present child and those after it that continue a recursion with it
	var previous int64 // the modules in the branch before it
	for i, sub := range children {
		if i == end {
			progress = pace{start: b.counts}
			for first = i; end < len(children) && children[end].at == sub.at; {
				end++
			}
		}
		if ways == 0 {
			ways, previous = b.recursions(children[i:]), 0
		}
		sub.branches = branches * float64(ways)
		before := b.modules
		b.fill(sub)
		if b.stopped || !b.checkPace(&progress, int64(i+1-first), int64(end-first), sub.at) {
			return
		}
		// Two branches within a tenth of each other show that the recursion is balanced.
		size := b.modules - before
		if 10*min(size, previous) > 9*max(size, previous) && !b.checkForecast(&b.limits.modules, size, branches*float64(ways+1), sub.at) {
			return
		}
		ways, previous = ways-1, size
	}
}

// recursions returns how many of the first children are of one type that an ancestor has too, or else 1.
func (b *Builder) recursions(children []child) int {
	of, ancestor := children[0].plan.of, children[0].Parent()
	for ancestor != nil && b.typeOf(&ancestor.Component) != of {
		ancestor = ancestor.Parent()
	}
	n := 1
	for ancestor != nil && n < len(children) && children[n].plan.of == of {
		n++
	}
	return n
}
