package figure

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLabelKeepsItsColourFromChartToChart(t *testing.T) {
	var colors Colors
	match := func(labels string) []int {
		c := &Chart{}
		for i, label := range strings.Fields(labels) {
			c.Curves = append(c.Curves, Curve{Label: label, Color: i})
		}
		colors.Match(c)
		return mapped(c.Curves, func(curve Curve) int { return curve.Color })
	}
	assert.Equal(t, []int{0, 1, 2}, match("a b c"))
	assert.Equal(t, []int{3, 2, 1}, match("d c b"))
	assert.Equal(t, []int{4, 5, 6, 7, 0}, match("e f g h i"), "the palette starts again")
	assert.Equal(t, []int{0, 1}, match("a i"), "two curves of one chart never look alike")
}
