package inet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/inet"
)

func TestChecksumOfRFC1071(t *testing.T) {
	assert.Equal(t, ^uint16(0xddf2), inet.Checksum([]byte{0x00, 0x01, 0xf2, 0x03, 0xf4, 0xf5, 0xf6, 0xf7}))
	assert.Equal(t, ^uint16(0xf201), inet.Checksum([]byte{0x00, 0x01, 0xf2}), "an odd byte is padded with zero")
}

func TestPrefixes(t *testing.T) {
	addr, err := inet.ParseAddr("192.168.16.0")
	assert.NoError(t, err)
	p := inet.Prefix{Addr: addr, Bits: 20}
	assert.Equal(t, "192.168.16.0/20 255.255.240.0 192.168.31.255", p.String()+" "+p.Mask().String()+" "+p.Last().String())
	assert.Equal(t, []bool{false, true, true, false}, []bool{p.Contains(addr - 1), p.Contains(addr), p.Contains(p.Last()), p.Contains(p.Last() + 1)})
	assert.True(t, inet.Prefix{}.Contains(inet.Broadcast))
}
