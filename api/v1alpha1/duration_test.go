package v1alpha1

import (
	"math"
	"testing"
	"time"
)

func TestDurationValue(t *testing.T) {
	for text, want := range map[Duration]time.Duration{
		"": 0, "250ms": 250 * time.Millisecond, "1.5s": 1500 * time.Millisecond, "1h30m": 90 * time.Minute,
		"1m1ms": time.Minute + time.Millisecond, "30d": 720 * time.Hour, "999999999d999999999d": math.MaxInt64,
	} {
		if got := text.Value(); got != want {
			t.Errorf("%q = %v, want %v", text, got, want)
		}
	}
}
