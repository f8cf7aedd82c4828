package config

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
)

// An index finds the few of many patterns that could match a path. Each pattern is filed under the
// rarest of its marks, which are things that a matching path must contain.
type index struct {
	byMark map[mark][]int
	levels []int // of the marks that are numbers
	loose  []int // patterns without a mark
}

// A mark is a whole name between dots, or else a number n for which n>>level is block.
type mark struct {
	name  string
	level int
	block int64
}

// smallIndex is the number of patterns up to which trying all is as quick as looking marks up.
const smallIndex = 4

// marksOf returns pairs of marks; a matching path has one of each pair. A range of numbers lies
// within two neighbouring blocks if those are longer than it is.
func marksOf(p *pattern.Pattern) [][2]mark {
	var pairs [][2]mark
	for _, name := range p.Names() {
		if name != "" {
			pairs = append(pairs, [2]mark{{name: name}, {name: name}})
		}
	}
	for _, r := range p.Numbers() {
		level := bits.Len64(uint64(r.High - r.Low))
		pairs = append(pairs, [2]mark{{level: level, block: r.Low >> level}, {level: level, block: r.High >> level}})
	}
	return pairs
}

func newIndex(patterns []*pattern.Pattern) index {
	x := index{byMark: map[mark][]int{}}
	marks := make([][][2]mark, len(patterns))
	uses := map[mark]int{}
	for i, p := range patterns {
		if len(patterns) > smallIndex {
			marks[i] = marksOf(p)
		}
		for _, pair := range marks[i] {
			uses[pair[0]]++
		}
	}
	for i := range patterns {
		if len(marks[i]) == 0 {
			x.loose = append(x.loose, i)
			continue
		}
		rarest := slices.MinFunc(marks[i], func(a, b [2]mark) int { return uses[a[0]] - uses[b[0]] })
		for _, m := range slices.Compact(rarest[:]) {
			x.byMark[m] = append(x.byMark[m], i)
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
	if len(x.byMark) > 0 {
		for name := range strings.SplitSeq(path, ".") {
			search(x.byMark[mark{name: name}])
		}
	}
	for _, level := range x.levels {
		for n := range pattern.NumbersIn(path) {
			search(x.byMark[mark{level: level, block: n >> level}])
		}
	}
	search(x.loose)
	return best
}
