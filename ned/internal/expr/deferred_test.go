package expr

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
)

func TestExprIsAValue(t *testing.T) {
	expectIn(t, new(Env), nil, map[string]string{
		"expr(length  >\n100B)": "object expr(length > 100B)", `string([expr(a+b)])`: `string "[expr(a+b)]"`,
		"expr(a) + 1": "!the formula expr(a)", "size(expr(a))": "!array or a map",
	})
}

func TestExprTakesItsNamesFromTheModule(t *testing.T) {
	evaluate := func(text string, supplied map[string]any) (any, error) {
		v, err := compileText(t, new(Env), text, names{"length": intName(1, "B")}).Eval(nil)
		require.NoError(t, err)
		return v.Plain().(module.Expression).Eval(newHost(t), supplied)
	}
	for bits, want := range map[float64]bool{800: false, 808: true} {
		got, err := evaluate("expr(length > 100B && udp.port == 53)", map[string]any{"length": module.Quantity{Value: bits, Unit: "b"}, "udp.port": 53})
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := evaluate("expr(lengt > 1)", map[string]any{"length": 2})
	assert.ErrorContains(t, err, "net.ned:1:6")
	assert.ErrorContains(t, err, `did you mean "length"?`)
}
