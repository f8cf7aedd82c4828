package analysis

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPatterns(t *testing.T) {
	for text, want := range map[string]bool{
		"wait": true, "wait:stats": true, "wait:stats.mean": true, "q.wait": true, "*.wait:*": true, "w?it": true,
		"Net.**": true, "**.wait": true, "host[*].q.*": true, "host[10..12].*.wait": true, "host[{..12}].**": true, "*:stats": true,
		"ait": false, "wai": false, "mean": false, "wait:max": false, "Net.*.wait": false, "host[1].**": false, "host[13..].**": false, "q": false, "{p-r}.wait": true,
	} {
		match, err := Filter{Select: []string{text}}.Matcher()
		require.NoError(t, err)
		assert.Equal(t, want, match("Net.host[12].q", "wait:stats.mean"), text)
	}
	match, err := Filter{Select: []string{strings.Repeat("**a", 40) + "b"}}.Matcher()
	require.NoError(t, err)
	assert.False(t, match("m", strings.Repeat("a", 200)), "and it returns")
}

func TestParseConfidence(t *testing.T) {
	for _, text := range []string{"95%", "95", "0.95"} {
		level, err := ParseConfidence(text)
		require.NoError(t, err)
		assert.Equal(t, 0.95, level)
	}
	for _, text := range []string{"100%", "1", "0", "-5", "nan", "high", ""} {
		_, err := ParseConfidence(text)
		assert.Error(t, err, text)
	}
}
