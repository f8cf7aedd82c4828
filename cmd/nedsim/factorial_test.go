package main

import (
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFactorialStudy(t *testing.T) {
	output := follow(t, "factorial.md")
	// Ten senders offer 11.43 Mbps to 10 Mbps, so a buffer that is never empty loses an eighth.
	row := regexp.MustCompile(`(?m)^ 20 7 1000 (\S+)`).FindStringSubmatch(output)
	require.NotNil(t, row, output)
	loss, err := strconv.ParseFloat(row[1], 64)
	require.NoError(t, err)
	require.InDelta(t, 12.5, loss, 1.5)
}
