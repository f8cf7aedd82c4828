package main

import (
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRunningFromGo(t *testing.T) {
	output := follow(t, "from-go.md")
	for _, load := range []float64{0.5, 0.8} {
		row := regexp.MustCompile(`load ` + strconv.FormatFloat(load, 'g', -1, 64) + `: (\S+) ±`).FindStringSubmatch(output)
		require.NotNil(t, row, output)
		wait, err := strconv.ParseFloat(row[1], 64)
		require.NoError(t, err)
		require.InEpsilon(t, load/(1-load), wait, 0.05, output)
	}
}
