package pattern

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func compile(t require.TestingT, text string) *Pattern {
	p, err := Compile(text)
	require.NoError(t, err)
	return p
}

func TestMatch(t *testing.T) {
	for _, c := range []struct{ pattern, matches, misses string }{
		{"*.x", "Net.x .x", "Net.a.x Net.xx x"},
		{"**.x", "Net.x Net.a.b.x", "x Net.X"},
		{"Net.**.app.x", "Net.a.app.x Net.a.b.app.x", "Net.app.x"},
		{"**ter.r", "Net.router.r", "Net.router.a.r"},
		{"h?.x", "h1.x hé.x", "h.x h..x h12.x"},
		{"n{xzA-F}", "nx nz nC", "ny nG n"},
		{"n{^a-z}", "nA n1", "nb n"},
		{"n{a-}", "na n-", "nb"},
		{"n{1..3}", "n1 n3 n02", "n0 n12 n"},
		{"n{..12}*", "n12 n0 n3x", "n13 n120"},
		{"n{1..3}5", "", "n15"},
		{"n{20..}", "n20 n99999999999999999999", "n19"},
		{"n[0..2].x", "n[0].x n[2].x", "n[3].x n.x n[].x"},
		{"n[*].x", "n[7].x", "n.x"},
		{"n[4]", "n[4]", "n4 n[40]"},
		{"row*", "row row[0]", "row.a"},
		{`a\*`, "a*", "ab"},
	} {
		p := compile(t, c.pattern)
		for _, path := range strings.Fields(c.matches) {
			assert.True(t, p.Match(path), "%s should match %s", p, path)
		}
		for _, path := range strings.Fields(c.misses) {
			assert.False(t, p.Match(path), "%s should miss %s", p, path)
		}
	}
}

func TestUnclosedSet(t *testing.T) {
	_, err := Compile("n{a-c.x")
	assert.ErrorContains(t, err, "without a }")
}

func TestManyStarsDoNotBacktrack(t *testing.T) {
	assert.False(t, compile(t, strings.Repeat("**a*a", 50)+"b*").Match(strings.Repeat("a", 500)))
}

func TestCovers(t *testing.T) {
	for _, c := range []struct {
		wide, narrow string
		want         bool
	}{
		{"**.x", "*.n[0].x", true},
		{"*.n[*].x", "*.n[1..3].x", true},
		{"*.n[0..20].x", "*.n[12].x", true},
		{"*.n[0..20].x", "*.n[21].x", false},
		{"*.*.x", "**.x", false},
		{"**.*Rate", "Net.a.txRate", true},
		{"*.n[0].x", "*.n[*].x", false},
	} {
		assert.Equal(t, c.want, compile(t, c.wide).Covers(compile(t, c.narrow)), "%+v", c)
	}
}

func TestAnalysesAgreeWithMatch(t *testing.T) {
	joined := func(pieces ...string) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 5), func(s []string) string { return strings.Join(s, "") })
	}
	patterns := joined("a", "1", ".", ".", "*", "**", "?", "{a-b}", "{1..11}")
	paths := joined("a", "b", "1", ".")
	for seed := range 20000 {
		p, q := compile(t, patterns.Example(seed%997)), compile(t, patterns.Example(seed%499))
		path := paths.Example(seed % 251)
		if !q.Match(path) {
			continue
		}
		names := strings.Split(path, ".")
		last := names[len(names)-1]
		require.Subset(t, names, q.Names(), "%s on %s", q, path)
		require.True(t, q.MayEndIn(last), "%s on %s", q, path)
		if name, ok := q.LastName(); ok {
			require.Equal(t, last, name)
		}
		for _, r := range q.Numbers() {
			within := func(n int64) bool { return r.Low <= n && n <= r.High }
			require.True(t, slices.ContainsFunc(slices.Collect(NumbersIn(path)), within), "%s on %s", q, path)
		}
		if p.Covers(q) {
			require.True(t, p.Match(path), "%s over %s on %s", p, q, path)
		}
	}
}

func FuzzMatch(f *testing.F) {
	f.Add("**.n{1..3}[..4].{^a-f}?\\*", "Net.n2[0].xy*")
	f.Fuzz(func(t *testing.T, text, path string) {
		if p, err := Compile(text); err == nil && len(text) < 200 && p.Match(path) {
			assert.True(t, compile(t, "**").Covers(p))
		}
	})
}
