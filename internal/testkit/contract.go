package testkit

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

// CheckSleepProfile checks the samples of test/contract/sleep.yaml. A sleep cannot be short, and only a wrong
// split would make it twice as long. A busy machine can stall one cell, so the better of a level's two counts.
func CheckSleepProfile(t testing.TB, samples []v1alpha1.Sample) {
	t.Helper()
	if len(samples) != 6 {
		t.Fatalf("got %+v", samples)
	}
	for i := 0; i < len(samples); i += 2 {
		got, want := float64(min(samples[i].ComputeSeconds, samples[i+1].ComputeSeconds)), 1.2/float64(samples[i].Parallelism)
		if got < want || got > 1.95*want {
			t.Errorf("got %+v, want about %v s", samples[i:i+2], want)
		}
	}
}
