package build

import (
	"fmt"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/usage"
)

// An errorTable groups the instances of one mistake by their path without indices.
type errorTable[T comparable] struct {
	rows  []*row[T]
	byKey map[rowKey[T]]*row[T]
	total int
}

type rowKey[T comparable] struct {
	path  string // with [*] for each index
	about T
}

type row[T comparable] struct {
	rowKey[T]
	paths []string // the first few
	count int
}

const mostRows = 200

func (t *errorTable[T]) add(path string, about T) {
	const fewPaths = 4
	t.total++
	key := rowKey[T]{usage.AnyIndex(path), about}
	r := t.byKey[key]
	if r == nil {
		if t.byKey == nil {
			t.byKey = map[rowKey[T]]*row[T]{}
		}
		if len(t.rows) == mostRows {
			return
		}
		r = &row[T]{rowKey: key}
		t.rows, t.byKey[key] = append(t.rows, r), r
	}
	r.count++
	if len(r.paths) < fewPaths {
		r.paths = append(r.paths, path)
	}
}

// lines describes each row, and says how many instances did not fit.
func (t *errorTable[T]) lines(describe func(*row[T]) string) string {
	var lines []string
	rest := t.total
	for _, r := range t.rows {
		lines, rest = append(lines, describe(r)), rest-r.count
	}
	if rest > 0 {
		lines = append(lines, fmt.Sprintf("# ... and %d more", rest))
	}
	return strings.Join(lines, "\n")
}
