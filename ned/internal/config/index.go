package config

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// An index finds the few of many patterns that could match a path. Each pattern is filed under the
// rarest of its terms, which are things that a matching path must contain.
type index struct {
	byTerm    map[term][]int
	levels    []int // of the terms that are numbers
	unindexed []int // patterns without a term
}

// A term is a whole name between dots, or a block of 2^level numbers, of which n is in block n>>level.
type term struct {
	name  string
	level int
	block int64
}

// smallIndex is the number of patterns up to which trying all is as quick as looking terms up.
const smallIndex = 4

// termsOf returns pairs of terms; a matching path has one of each pair. A range of numbers lies
// within two neighbouring blocks if those are longer than it is.
func termsOf(p *pattern.Pattern) [][2]term {
	var pairs [][2]term
	for _, name := range p.Names() {
		if name != "" {
			pairs = append(pairs, [2]term{{name: name}, {name: name}})
		}
	}
	for _, r := range p.Numbers() {
		level := bits.Len64(uint64(r.High - r.Low))
		pairs = append(pairs, [2]term{{level: level, block: r.Low >> level}, {level: level, block: r.High >> level}})
	}
	return pairs
}

func newIndex(patterns []*pattern.Pattern) index {
	x := index{byTerm: map[term][]int{}}
	terms := make([][][2]term, len(patterns))
	uses := map[term]int{}
	for i, p := range patterns {
		if len(patterns) > smallIndex {
			terms[i] = termsOf(p)
		}
		for _, pair := range terms[i] {
			uses[pair[0]]++
		}
	}
	for i := range patterns {
		if len(terms[i]) == 0 {
			x.unindexed = append(x.unindexed, i)
			continue
		}
		rarest := slices.MinFunc(terms[i], func(a, b [2]term) int { return uses[a[0]] - uses[b[0]] })
		for _, m := range slices.Compact(rarest[:]) {
			x.byTerm[m] = append(x.byTerm[m], i)
			if m.name == "" && !slices.Contains(x.levels, m.level) {
				x.levels = append(x.levels, m.level)
			}
		}
	}
	return x
}

// first returns the lowest pattern from start on that the path could match and accept takes, or -1.
func (x *index) first(path string, start int, accept func(int) bool) int {
	best := -1
	search := func(list []int) {
		from, _ := slices.BinarySearch(list, start)
		for _, i := range list[from:] {
			if best >= 0 && i >= best {
				return
			}
			if accept(i) {
				best = i
			}
		}
	}
	if len(x.byTerm) > 0 {
		for name := range strings.SplitSeq(path, ".") {
			search(x.byTerm[term{name: name}])
		}
	}
	for _, level := range x.levels {
		for n := range pattern.NumbersIn(path) {
			search(x.byTerm[term{level: level, block: n >> level}])
		}
	}
	search(x.unindexed)
	return best
}
