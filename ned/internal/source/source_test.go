package source

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestErrorShowsTheLine(t *testing.T) {
	file := NewFile("net.ned", "x\n\té capasity = 2;\n")
	err := Errorf(file.At(6), "no parameter %q", "capasity").Suggest("capasity", []string{"size", "capacity"})
	assert.Equal(t, "net.ned:2:4: no parameter \"capasity\"\n"+
		"    2 | \té capasity = 2;\n"+
		"      | \t  ^ did you mean \"capacity\"?", err.Error())
	assert.Equal(t, "bad\n  mend it", Errorf(Pos{}, "bad").WithHint("mend it").Error())

	long := NewFile("long", strings.Repeat("(", 100000))
	assert.Less(t, len(Errorf(long.At(50000), "too deep").Error()), 500)
}

func TestListDropsRepeatsAndCountsTheRest(t *testing.T) {
	var list, outer List
	list.Add(nil)
	require.NoError(t, list.Err())
	for i := range MaxErrors + 3 {
		list.Add(Errorf(Pos{}, "error %d", i))
		list.Add(Errorf(Pos{}, "error 0"))
	}
	outer.Add(list.Err())
	assert.Equal(t, MaxErrors+3, outer.Len())
	assert.ErrorContains(t, outer.Err(), "error 19\n... and 3 more")
	first, _ := errors.AsType[*Error](outer.Err())
	assert.Equal(t, "error 0", first.Message)
}
