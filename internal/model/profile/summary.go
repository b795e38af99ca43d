package profile

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// Summary describes the measured tasks that show where a bag's work lies: the sample, or else the finest slices.
type Summary struct {
	// Times are in the order of the bag.
	Times                     []v1alpha1.TaskTime
	Items                     int32
	Shortest, Median, Longest float64
	// Cores is how many a task keeps busy, on average.
	Cores, PeakMiB float64
}

// Summarize reports false where there are no such tasks.
func Summarize(tasks *v1alpha1.TaskProfile) (s Summary, ok bool) {
	if tasks == nil {
		return s, false
	}
	finest := int32(0)
	for _, t := range tasks.Times {
		finest = max(finest, t.Slices)
	}
	s.Times = slices.DeleteFunc(slices.Clone(tasks.Times), func(t v1alpha1.TaskTime) bool { return t.Slices != finest || t.Purpose == v1alpha1.PurposeStartup })
	if len(s.Times) == 0 {
		return s, false
	}
	slices.SortStableFunc(s.Times, func(a, b v1alpha1.TaskTime) int { return int(a.FirstItem - b.FirstItem) })
	var seconds []float64
	var total, cpu float64
	for _, t := range s.Times {
		seconds, total, cpu = append(seconds, float64(t.Seconds)), total+float64(t.Seconds), cpu+float64(t.CPUSeconds)
		s.Items, s.PeakMiB = s.Items+t.Items, max(s.PeakMiB, float64(t.PeakMemoryMiB))
	}
	slices.Sort(seconds)
	last := len(seconds) - 1
	s.Shortest, s.Median, s.Longest = seconds[0], (seconds[last/2]+seconds[(last+1)/2])/2, seconds[last]
	if total > 0 {
		s.Cores = cpu / total
	}
	return s, true
}
