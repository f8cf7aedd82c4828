package campaign

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/ned"
)

// A Part is runs that one process can execute without the others. The smallest
// is a single run or, if repetitions are added, all those of a point.
type Part []ned.Run

// String returns the run numbers as Options.Runs takes them, such as "0..3,7".
func (p Part) String() string {
	var numbers []int
	for _, run := range p {
		numbers = append(numbers, run.Number)
	}
	return strings.Join(ranges(numbers), ",")
}

func ranges(numbers []int) (texts []string) {
	numbers = slices.Sorted(slices.Values(numbers))
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		text := strconv.Itoa(numbers[0])
		if n > 1 {
			text += ".." + strconv.Itoa(numbers[n-1])
		}
		texts, numbers = append(texts, text), numbers[n:]
	}
	return texts
}

// repetition returns the run at an index of a point, which may lie beyond its last.
func (p Part) repetition(index int) (ned.Run, error) {
	if index < len(p) {
		return p[index], nil
	}
	last := p[len(p)-1]
	return last.Repeat(last.Repetition + 1 + index - len(p))
}

// wholePoints returns the points of the chosen runs, in order, each with all its repetitions in the model.
func wholePoints(model *ned.Model, chosen []ned.Run) (points []Part) {
	wanted, index := map[string]bool{}, map[string]int{}
	for _, run := range chosen {
		wanted[pointKey(run)] = true
	}
	for _, run := range model.Runs() {
		key := pointKey(run)
		if !wanted[key] {
			continue
		}
		if _, known := index[key]; !known {
			index[key], points = len(points), append(points, nil)
		}
		points[index[key]] = append(points[index[key]], run)
	}
	return points
}

func pointKey(run ned.Run) string { return fmt.Sprintf("%q", run.Vars) }

// shardOf takes every Nth part, so that the costly end of a sweep is spread over all shards.
func shardOf(parts []Part, shard, shards int) (taken []Part) {
	for i, part := range parts {
		if shards == 0 || i%shards == shard-1 {
			taken = append(taken, part)
		}
	}
	return taken
}
