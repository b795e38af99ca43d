package itemcost

const goldenGamma = 0x9e3779b97f4a7c15

// uniform returns the i-th number of the SplitMix64 stream of a key, strictly between 0 and 1.
func uniform(key uint64, i int) float64 {
	return (float64(int64(scramble(key+uint64(i)*goldenGamma)>>12)) + 0.5) / (1 << 52)
}

func scramble(h uint64) uint64 {
	h += goldenGamma
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}
