package random

// The parameters of MT19937 (Matsumoto and Nishimura, 1998).
const (
	stateWords  = 624
	middleWord  = 397
	twistMatrix = 0x9908b0df
)

type twister struct {
	// The eight words after the state repeat its first eight, so that a read
	// that runs off the end needs no wrapping.
	state  [stateWords + 8]uint32
	output [stateWords]uint32
	ahead  logAhead
}

func newTwister(seed uint32) *twister {
	t := new(twister)
	for i := range uint32(stateWords) {
		t.state[i] = seed
		seed = 1812433253*(seed^seed>>30) + i + 1
	}
	return t
}

// generatePortable advances the state by one block and tempers it into output.
func (t *twister) generatePortable() {
	x := &t.state
	for i := range stateWords - middleWord {
		x[i] = x[i+middleWord] ^ twist(x[i], x[i+1])
		t.output[i] = temper(x[i])
	}
	x[stateWords] = x[0]
	for i := stateWords - middleWord; i < stateWords; i++ {
		x[i] = x[i+middleWord-stateWords] ^ twist(x[i], x[i+1])
		t.output[i] = temper(x[i])
	}
}

func twist(upper, lower uint32) uint32 {
	return (upper&0x80000000|lower&0x7fffffff)>>1 ^ -(lower&1)&twistMatrix
}

func temper(y uint32) uint32 {
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}
