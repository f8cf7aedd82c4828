package units

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRescale(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     float64
	}{{"h", "min", 120}, {"KiB", "b", 16384}, {"seconds", "ms", 2000}, {"apples", "apples", 2}} {
		got, ok := Rescale(2, c.from, c.to)
		assert.True(t, ok, c.from)
		assert.Equal(t, c.want, got, c.from)
	}
	for from, to := range map[string]string{"s": "m", "dBm": "W", "apples": "pears", "": "s"} {
		_, ok := Rescale(2, from, to)
		assert.False(t, ok, from)
	}
}

func TestEachFamilyHasABase(t *testing.T) {
	for family, rows := range families {
		base := Find(Base(rows[0].symbol))
		assert.Equal(t, &Unit{base.Symbol, family, 1, 0}, base)
		assert.Len(t, Family(base.Symbol), len(rows))
	}
	assert.Equal(t, "apples", Base("apples"))
	assert.Nil(t, Family("apples"))
}
