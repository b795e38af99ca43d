package slo

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

func TestAnIdleResourceIsNotNamedAsTheBottleneck(t *testing.T) {
	for _, c := range []struct {
		mean, peak, queue float64
		named             bool
	}{{0.001, 0.001, 0.001, false}, {0.001, 0.9, 0.001, true}, {0.001, 0.001, 5, true}, {0.5, 0.5, 0.1, true}} {
		var usage v1alpha1.ResourceUsage
		usage.Utilization.Mean, usage.PeakUtilization, usage.QueueLength.Mean = c.mean, &v1alpha1.Estimate{Mean: c.peak}, c.queue
		if named := Bottleneck(&v1alpha1.InfrastructureResult{Bottleneck: &usage}) != nil; named != c.named {
			t.Errorf("%+v: named is %v", c, named)
		}
	}
	if Bottleneck(nil) != nil || Bottleneck(&v1alpha1.InfrastructureResult{}) != nil {
		t.Error("a result without a bottleneck has one")
	}
}
