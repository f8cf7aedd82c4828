package random_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/nedsim/nedsim/kernel/random"
)

// In a module, write rand.New(m.Random()).
func ExampleStream_Uint64() {
	// The first two outputs of MT19937 with its standard seed are 3499211612 and 581869302.
	r := rand.New(random.NewMT19937(5489))
	x := r.Uint64()
	fmt.Println(x>>32, uint32(x))
	fmt.Println(len(r.Perm(5)), "items shuffled")
	// Output:
	// 3499211612 581869302
	// 5 items shuffled
}
