package main

import (
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExtendingTheProtocols(t *testing.T) {
	output := follow(t, "protocol-extensions.md")
	require.NotContains(t, output, "warning")
	number := func(before string) float64 {
		found := regexp.MustCompile(`(?s)` + before + ` (\d\.\d+)`).FindStringSubmatch(output)
		require.NotNil(t, found, output)
		value, err := strconv.ParseFloat(found[1], 64)
		require.NoError(t, err)
		return value
	}
	const packet, path, capacity = 0.0012056, 0.0112, 10 * 1448.0 / 1507
	assert.InEpsilon(t, capacity, number(`goodput in Mbps.*?TcpCubic 400`), 0.01)
	assert.InEpsilon(t, capacity, number(`goodput in Mbps.*?Vegas 400`), 0.01)
	assert.InDelta(t, path+0.85*400*packet, number(`delay in s.*?TcpCubic 400`), 0.15*400*packet)
	assert.InDelta(t, path+2*packet, number(`delay in s.*?Vegas 400`), 2*packet)
	assert.InDelta(t, path+0.01, number(`Deadline:.*?delay`), 0.01)
}
