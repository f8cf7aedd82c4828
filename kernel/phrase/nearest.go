package phrase

import "strings"

// Nearest returns the candidate that word is most likely a misspelling of, or "" if none is near.
// Case, hyphens and underscores count for nothing. The order of the candidates does not matter.
func Nearest(word string, candidates []string) string {
	const longest = 200
	folded := fold(word)
	if len(folded) > longest {
		return ""
	}
	limit := min((len(folded)+1)/3, 3)
	best, bestDistance := "", limit+1
	for _, candidate := range candidates {
		other := fold(candidate)
		if candidate == word || max(len(other)-len(folded), len(folded)-len(other)) > limit {
			continue
		}
		if d := distance(folded, other); d < bestDistance || d == bestDistance && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	return best
}

var separators = strings.NewReplacer("-", "", "_", "")

func fold(word string) []rune { return []rune(strings.ToLower(separators.Replace(word))) }

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
