package v1alpha1

import (
	"math"
	"regexp"
	"strconv"
	"time"
)

// Duration is a length of time such as 500ms, 90m, 1h30m or 30d.
// +kubebuilder:validation:MaxLength=32
// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$') && self.matches('[1-9]')",message="must be a duration above zero, such as 500ms, 90s, 1h30m or 30d"
type Duration string

var (
	durationPart  = regexp.MustCompile(`([0-9]+(?:\.[0-9]+)?)(ms|s|m|h|d)`)
	durationUnits = map[string]time.Duration{
		"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour,
	}
)

// Value returns the length of a duration that the schema admits, and zero for the empty one.
// Lengths beyond the range of time.Duration come back as its maximum.
func (d Duration) Value() time.Duration {
	var nanoseconds float64
	for _, part := range durationPart.FindAllStringSubmatch(string(d), -1) {
		amount, _ := strconv.ParseFloat(part[1], 64) // the pattern admits only numbers
		nanoseconds += amount * float64(durationUnits[part[2]])
	}
	if nanoseconds >= math.MaxInt64 {
		return math.MaxInt64
	}
	if nanoseconds > 0 {
		nanoseconds = max(nanoseconds, 1) // zero would read as left out
	}
	return time.Duration(math.Round(nanoseconds))
}
