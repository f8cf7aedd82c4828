package resultfile

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// A vector file is millions of numbers, and formatting them is most of the cost
// of writing one. The put functions write at b[at:] and return the position
// after the text. They store eight digits at a time, so they may scribble
// beyond it: b needs numberRoom bytes from at.
const numberRoom = 48

const maxPrecision = 17

var powersOfTen = func() (p [20]uint64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = p[i-1] * 10
	}
	return p
}()

const zeroDigits = 0x3030303030303030

// eightDigits returns the decimal digits of n, which is below 1e8, one to a
// byte with the most significant in the lowest. It halves all lanes of the word
// at once: into fours, twos and ones.
func eightDigits(n uint64) uint64 {
	high := uint64(uint32(n) / 10000)
	lanes := high | (n-high*10000)<<32
	high = lanes * 10486 >> 20 & 0x0000007f0000007f
	lanes = high | (lanes-high*100)<<16
	high = lanes * 103 >> 10 & 0x000f000f000f000f
	return high | (lanes-high*10)<<8
}

func putUint(b []byte, at int, n uint64) int {
	if n < 10 {
		b[at] = '0' + byte(n)
		return at + 1
	}
	if n >= 1e8 {
		at = putUint(b, at, n/1e8)
		binary.LittleEndian.PutUint64(b[at:], eightDigits(n%1e8)|zeroDigits)
		return at + 8
	}
	digits := eightDigits(n)
	leading := bits.TrailingZeros64(digits) &^ 7
	binary.LittleEndian.PutUint64(b[at:], (digits|zeroDigits)>>(leading&63))
	return at + 8 - leading/8
}

// putFraction writes the point and the digits of n/10^places, which is below
// 1, without trailing zeros. For 0 it writes nothing.
func putFraction(b []byte, at int, n uint64, places int) int {
	if n == 0 {
		return at
	}
	b[at] = '.'
	at++
	for ; places > 16; places-- {
		b[at] = '0' + byte(n/powersOfTen[places-1])
		at++
		n %= powersOfTen[places-1]
		if n == 0 {
			return at
		}
	}
	n *= powersOfTen[16-places]
	high := n / 1e8
	digits := eightDigits(high)
	binary.LittleEndian.PutUint64(b[at:], digits|zeroDigits)
	if low := n - high*1e8; low != 0 {
		at += 8
		digits = eightDigits(low)
		binary.LittleEndian.PutUint64(b[at:], digits|zeroDigits)
	}
	return at + 8 - bits.LeadingZeros64(digits)/8
}

// putTime writes ticks of 10^-places seconds as exact decimal seconds.
func putTime(b []byte, at int, ticks int64, places int) int {
	n := uint64(ticks)
	if ticks < 0 {
		b[at] = '-'
		at, n = at+1, -n
	}
	var seconds uint64
	if places == 12 {
		seconds = n / 1e12 // the usual case, which a constant makes a multiplication
	} else {
		seconds = n / powersOfTen[places]
	}
	return putFraction(b, putUint(b, at, seconds), n-seconds*powersOfTen[places], places)
}

// putFloat writes x exactly as C's %.*g does.
func putFloat(b []byte, at int, x float64, precision int) int {
	if math.IsNaN(x) {
		return at + copy(b[at:], "nan")
	}
	if math.Signbit(x) {
		b[at] = '-'
		at, x = at+1, -x
	}
	if x < 1<<52 {
		if n := uint64(int64(x)); float64(int64(n)) == x && n < powersOfTen[precision] {
			return putUint(b, at, n)
		}
		if whole, fraction, places, ok := roundDecimal(x, precision); ok {
			return putFraction(b, putUint(b, at, whole), fraction, places)
		}
	}
	if math.IsInf(x, 0) {
		return at + copy(b[at:], "inf")
	}
	return at + len(strconv.AppendFloat(b[at:at], x, 'g', precision, 64))
}

// roundDecimal rounds x, which is below 2^52, to the given significant digits,
// as whole + fraction/10^places. It declines numbers that %g writes with an
// exponent.
//
// x is m/2^shift, so x*10^places is an exact 128-bit product shifted right, and
// the bits shifted out decide the rounding, ties going to even.
func roundDecimal(x float64, precision int) (whole, fraction uint64, places int, ok bool) {
	raw := math.Float64bits(x)
	binaryExponent := int(raw>>52) - 1023
	if binaryExponent < -11 {
		return 0, 0, 0, false
	}
	exponent := binaryExponent * 1233 >> 12 // floor(log10 x), or one less
	if x >= decades[exponent+1-firstDecade] {
		exponent++
	}
	places = precision - 1 - exponent
	if places < 0 || places >= len(powersOfTen) {
		return 0, 0, 0, false
	}
	m, shift := raw&(1<<52-1)|1<<52, uint(52-binaryExponent)&63
	high, low := bits.Mul64(m, powersOfTen[places])
	scaled, rest := high<<((64-shift)&63)|low>>shift, low<<((64-shift)&63)
	_, up := bits.Add64(rest, 1<<63-1, scaled&1)
	scaled += up
	whole = m >> shift
	fraction = scaled - whole*powersOfTen[places]
	if fraction == powersOfTen[places] {
		whole, fraction = whole+1, 0
	}
	return whole, fraction, places, whole < powersOfTen[precision]
}

// decades are the powers of ten from 10^firstDecade. The negative ones happen
// to round up as doubles, so comparing with them is exact.
var decades = [...]float64{1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16}

const firstDecade = -3

func appendFloat(b []byte, x float64, precision int) []byte {
	var text [numberRoom]byte
	return append(b, text[:putFloat(text[:], 0, x, precision)]...)
}

func appendTime(b []byte, ticks int64, places int) []byte {
	var text [numberRoom]byte
	return append(b, text[:putTime(text[:], 0, ticks, places)]...)
}
