package text

import "testing"

func TestChance(t *testing.T) {
	for probability, want := range map[float64]string{
		0: "under 1%", 0.0099: "under 1%", 0.01: "1%", 0.5: "50%", 0.8999: "89%", 0.9: "90%", 0.99: "99%", 0.9949: "99%",
		0.995: "over 99%", 1: "over 99%",
		// A hundred times each of these falls just short of a whole number.
		0.29: "29%", 0.57: "57%", 0.58: "58%",
	} {
		if got := Chance(probability); got != want {
			t.Errorf("%g is %q, want %q", probability, got, want)
		}
	}
}
