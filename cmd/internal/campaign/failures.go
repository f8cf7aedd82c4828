package campaign

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
)

// maxListed bounds each list of troubles.
const maxListed = 10

// WriteFailures prints each kind of failure once, with the runs that it befell, and returns their number.
func WriteFailures(w io.Writer, outcomes []Outcome) int {
	failed := With(Failed, outcomes)
	if len(failed) == 0 {
		return 0
	}
	if len(outcomes) == 1 {
		fmt.Fprintln(w, printable(failed[0].Error))
		return 1
	}
	fmt.Fprintf(w, "%d of %d runs failed.\n", len(failed), len(outcomes))
	kinds := groupAlike(failed)
	for _, alike := range kinds[:min(len(kinds), maxListed)] {
		fmt.Fprintf(w, "\n%s:\n%s\n", alike[0].Label, printable(alike[0].Error))
		if len(alike) > 1 {
			fmt.Fprintf(w, "Likewise %s.\n", NameRuns(alike[1:]))
		}
	}
	if len(kinds) > maxListed {
		fmt.Fprintf(w, "\nIn other ways: %s. Execute one with -r to see why.\n", NameRuns(slices.Concat(kinds[maxListed:]...)))
	}
	return len(failed)
}

// groupAlike gathers the failures whose messages differ only in numbers, such as times and
// indices. A place in a file is kept, since it tells different mistakes apart.
func groupAlike(failed []Outcome) (kinds [][]Outcome) {
	number := regexp.MustCompile(`\.\w+:\d+|-?\d+(\.\d+)?(e[-+]?\d+)?`)
	index := map[string]int{}
	for _, o := range failed {
		key := number.ReplaceAllStringFunc(o.Error, func(match string) string {
			if match[0] == '.' {
				return match
			}
			return "0"
		})
		i, known := index[key]
		if !known {
			i, index[key] = len(kinds), len(kinds)
			kinds = append(kinds, nil)
		}
		kinds[i] = append(kinds[i], o)
	}
	return kinds
}

// WriteMismatches prints the runs that missed their fingerprint, and returns their number.
func WriteMismatches(w io.Writer, outcomes []Outcome) int {
	wrong := slices.DeleteFunc(slices.Clone(outcomes), func(o Outcome) bool { return o.Mismatch == "" })
	for _, o := range wrong[:min(len(wrong), maxListed)] {
		if len(outcomes) > 1 {
			fmt.Fprintf(w, "%s: ", o.Label)
		}
		fmt.Fprintln(w, printable(o.Mismatch))
	}
	if len(wrong) > maxListed {
		fmt.Fprintf(w, "Likewise %s.\n", NameRuns(wrong[maxListed:]))
	}
	return len(wrong)
}

// NameRuns returns text such as "run 3" or "5 runs (0..3,7)".
func NameRuns(outcomes []Outcome) string {
	if len(outcomes) == 1 {
		return "run " + strconv.Itoa(outcomes[0].Run)
	}
	var numbers []int
	for _, o := range outcomes {
		numbers = append(numbers, o.Run)
	}
	list := Ranges(numbers)
	if parts := strings.Split(list, ","); len(parts) > 2*maxListed {
		list = strings.Join(parts[:2*maxListed], ",") + " and more"
	}
	return fmt.Sprintf("%s (%s)", phrase.Plural(len(outcomes), "run"), list)
}

// Ranges writes run numbers as -r takes them: "0..3,7".
func Ranges(numbers []int) string {
	numbers = slices.Sorted(slices.Values(numbers))
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		part := strconv.Itoa(numbers[0])
		if n > 1 {
			part += ".." + strconv.Itoa(numbers[n-1])
		}
		parts, numbers = append(parts, part), numbers[n:]
	}
	return strings.Join(parts, ",")
}
