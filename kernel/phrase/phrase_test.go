package phrase

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNearest(t *testing.T) {
	names := []string{"failure_Probability", "delay", "x", "sim-time-limit"}
	for word, want := range map[string]string{
		"failure_probability": "failure_Probability",
		"dealy":               "delay",
		"simTimeLimit":        "sim-time-limit",
		"X":                   "x",
		"y":                   "",
		"capacity":            "",
	} {
		assert.Equal(t, want, Nearest(word, names), word)
	}
}

func TestCountsAndLists(t *testing.T) {
	assert.Equal(t, "1 run", Plural(1, "run"))
	assert.Equal(t, "0 runs", Plural(uint64(0), "run"))
	assert.Equal(t, "a, b", List([]string{"a", "b"}, 2))
	assert.Equal(t, `a\n, \x1bé and 2 more`, List([]string{"a\n", "\x1bé", "c", "d"}, 2))
}
