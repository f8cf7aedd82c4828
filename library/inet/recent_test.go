package inet

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestABusyTableAnswersAsAFreshOne(t *testing.T) {
	table := RoutingTable{node: new(Node)}
	for _, bits := range []int{0, 8} { // the second route overrides the first
		table.Add(Route{Prefix: Prefix{Addr: 0, Bits: bits}, Hop: Hop{Gateway: Addr(bits)}})
		for i := range 5000 {
			destination, want := Addr(i%600)<<16, Addr(0)
			if i%600 < 256 {
				want = Addr(bits)
			}
			require.Equal(t, want, table.Lookup(destination)[0].Gateway)
		}
	}
}
