package figure

import "slices"

// Colors keeps the colour of each label over several charts that have legends of their own.
// The zero value is ready for use.
type Colors struct{ byLabel map[string]int }

// Match gives each curve the colour that its label had in earlier charts, unless another curve of this chart has that.
func (k *Colors) Match(c *Chart) {
	if k.byLabel == nil {
		k.byLabel = map[string]int{}
	}
	var labels []string
	for _, curve := range c.Curves {
		if curve.Style != Reference {
			labels = append(labels, curve.Label)
		}
	}
	if len(labels) < 2 { // a lone curve stands for no label
		return
	}
	chosen, taken := map[string]int{}, map[int]bool{}
	for _, label := range labels {
		if color, known := k.byLabel[label]; known && !taken[color] {
			chosen[label], taken[color] = color, true
		}
	}
	for _, label := range labels {
		if _, done := chosen[label]; !done {
			color := k.leastUsed(max(len(palette), len(labels)), taken)
			chosen[label], taken[color] = color, true
		}
		if _, known := k.byLabel[label]; !known {
			k.byLabel[label] = chosen[label]
		}
	}
	c.recolor(func(label string) int { return chosen[label] })
}

// leastUsed returns, of the first n colours, the free one that fewest labels have.
func (k *Colors) leastUsed(n int, taken map[int]bool) int {
	uses := make([]int, n)
	for _, color := range k.byLabel {
		if color < n {
			uses[color]++
		}
	}
	for color := range uses {
		if taken[color] {
			uses[color] = len(k.byLabel) + 1
		}
	}
	return slices.Index(uses, slices.Min(uses))
}

// recolor colours the curves by their labels. A reference curve follows the curve that it belongs to.
func (c *Chart) recolor(colorOf func(label string) int) {
	changed := map[int]int{}
	for _, curve := range c.Curves {
		if curve.Style != Reference {
			changed[curve.Color] = colorOf(curve.Label)
		}
	}
	for i, curve := range c.Curves {
		if color, ok := changed[curve.Color]; ok {
			c.Curves[i].Color = color
		}
	}
}
