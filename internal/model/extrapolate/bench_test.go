package extrapolate

import (
	"slices"
	"testing"
)

// report prints one row. Its held-out figures are of intervals that the reference's other programs have scaled.
func report(b *testing.B, name string, got, reference outcomes, errorsOf map[string]outcomes) {
	if len(got) == 0 {
		return
	}
	b.Run(name, func(b *testing.B) {
		heldOut := got.heldOut(reference)
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(len(got)), "predictions")
		b.ReportMetric(got.errorPercent(), "error-%")
		b.ReportMetric(got.coveragePercent(), "coverage-%")
		b.ReportMetric(got.width(), "high/low")
		b.ReportMetric(heldOut.coveragePercent(), "held-out-coverage-%")
		b.ReportMetric(heldOut.width(), "held-out-high/low")
		for rival, outcomes := range errorsOf {
			b.ReportMetric(outcomes.errorPercent(), rival+"-error-%")
		}
	})
}

func BenchmarkScalingCurves(b *testing.B) {
	scaling, storage := scalingCurves(b), storageCurves(b)
	all := predictAll(b, slices.Concat(scaling, storage), auto, everyStretch...)
	for _, s := range parallelismSplits {
		var rivals map[string]outcomes
		if s.name != "between" {
			rivals = map[string]outcomes{
				"straight-line": predictAll(b, scaling, straightLine, s.splits...),
				"1/p-line":      predictAll(b, scaling, inverseLine, s.splits...),
			}
		}
		report(b, s.name, predictAll(b, scaling, auto, s.splits...), all, rivals)
	}
	report(b, "shared-storage/first-2", predictAll(b, storage, auto, stretch(0, 2)), all, nil)
	report(b, "shared-storage/first-3", predictAll(b, storage, auto, stretch(0, 3)), all, nil)
	for _, program := range all.programs() {
		report(b, "every-split/"+program, all.of(program), all, nil)
	}
	report(b, "every-split/all", all, all, nil)
}

func BenchmarkConcurrencyCurves(b *testing.B) {
	curves := concurrencyCurves(b)
	for _, m := range []struct {
		name string
		fit  method
	}{{"cores-unknown", auto}, {"cores-known", withCores}} {
		all := predictAll(b, curves, m.fit, stretches(0, 2, mostLevels)...)
		for _, program := range all.programs() {
			for _, s := range concurrencySplits {
				report(b, m.name+"/"+program+"/"+s.name, predictAll(b, curves, m.fit, s.splits...).of(program), all, nil)
			}
			report(b, m.name+"/"+program+"/first-2-or-more", all.of(program), all, nil)
		}
	}
}
