package random

import "math"

const expSteps = 128

// powersOfTwo holds 2^(i/expSteps).
var powersOfTwo = func() (table [expSteps]float64) {
	for i := range table {
		table[i] = math.Exp2(float64(i) / expSteps)
	}
	return table
}()

// exp is math.Exp to the last two bits, in a quarter of the time. A round of log-normal tasks otherwise spends a sixth of its time there.
func exp(x float64) float64 {
	const (
		// stepHigh has few enough bits for its multiples to be exact.
		stepHigh = 0x1.62e42fefp-1 / expSteps
		stepLow  = math.Ln2/expSteps - stepHigh
		// Adding shift rounds to a whole number, and leaves that in the low bits.
		shift = 0x1.8p52
	)
	if !(x > -700 && x < 700) {
		return math.Exp(x)
	}
	shifted := x*(expSteps/math.Ln2) + shift
	steps, n := shifted-shift, int32(math.Float64bits(shifted))
	r := x - steps*stepHigh - steps*stepLow
	scale := math.Float64frombits(math.Float64bits(powersOfTwo[n&(expSteps-1)]) + uint64(n>>7)<<52)
	return scale + scale*(r+r*r*(1./2+r*(1./6)+r*r*(1./24+r*(1./120))))
}
