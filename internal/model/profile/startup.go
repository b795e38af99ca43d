package profile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
)

// join is a run of items that was measured as one task, and as two.
type join struct{ whole, left, right v1alpha1.TaskTime }

// saved is one start-up, give or take the noise of three tasks.
func (j join) saved() float64 { return float64(j.left.Seconds + j.right.Seconds - j.whole.Seconds) }

func withPurpose(times []v1alpha1.TaskTime, purpose v1alpha1.TaskPurpose) []v1alpha1.TaskTime {
	return slices.DeleteFunc(slices.Clone(times), func(t v1alpha1.TaskTime) bool { return t.Purpose != purpose })
}

func joinsOf(times []v1alpha1.TaskTime) (joins []join) {
	probes := withPurpose(times, v1alpha1.PurposeStartup)
	find := func(first, items int32) int {
		return slices.IndexFunc(probes, func(t v1alpha1.TaskTime) bool { return t.FirstItem == first && t.Items == items })
	}
	for _, whole := range probes {
		half := (whole.Items + 1) / 2
		if left, right := find(whole.FirstItem, half), find(whole.FirstItem+half, whole.Items-half); left >= 0 && right >= 0 {
			joins = append(joins, join{whole, probes[left], probes[right]})
		}
	}
	return joins
}

// Startup returns what a task takes before its first item, and the half-width of its 90% interval.
// It is the time that two tasks save by running as one.
func Startup(times []v1alpha1.TaskTime) (seconds, halfWidth float64) {
	if len(times) == 0 {
		return 0, 0
	}
	shortest := shortestOf(times)
	seconds, halfWidth = meanSaved(joinsOf(times))
	return min(max(seconds, 0), shortest), min(halfWidth, shortest)
}

func shortestOf(times []v1alpha1.TaskTime) float64 {
	shortest := math.Inf(1)
	for _, t := range times {
		shortest = min(shortest, float64(t.Seconds))
	}
	return shortest
}

// meanSaved trusts short tasks more, since noise grows with a task's time.
func meanSaved(joins []join) (seconds, halfWidth float64) {
	if len(joins) == 0 {
		return 0, math.Inf(1)
	}
	var saved, weights []float64
	for _, j := range joins {
		saved, weights = append(saved, j.saved()), append(weights, math.Pow(float64(j.whole.Seconds), -2))
	}
	seconds, variance := stat.PopMeanVariance(saved, weights)
	if len(joins) == 1 {
		return seconds, math.Inf(1)
	}
	freedom := float64(len(joins) - 1)
	return seconds, distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.95) * math.Sqrt(variance/freedom)
}

// HoldOutItems tests that a task is a start-up and then its items. It predicts the longest probes from their
// parts alone, and returns their mean time both ways. It reports false if no probe has parts with parts.
func (m *Model) HoldOutItems() (measured, predicted float64, ok bool) {
	if m.sampled == nil {
		return 0, 0, false
	}
	joins, count := joinsOf(m.tasks.Times), 0.0
	for _, j := range joins {
		parts := slices.DeleteFunc(slices.Clone(joins), func(part join) bool { return part.whole != j.left && part.whole != j.right })
		if len(parts) > 0 {
			startup, _ := meanSaved(parts)
			measured += float64(j.whole.Seconds)
			predicted += float64(j.left.Seconds+j.right.Seconds) - max(startup, 0)
			count++
		}
	}
	return measured / count, predicted / count, count > 0
}
