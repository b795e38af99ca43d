package workload

import (
	"cmp"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
)

// Task is so many consecutive items of a bag from First, which counts from 0.
type Task struct{ First, Count int32 }

// Foresight is what is known of a bag's items before they run.
type Foresight struct {
	Items int
	// CostBefore gives that of all items before one.
	CostBefore func(item int) float64
	// MaxTaskItems is the most that one task can have.
	MaxTaskItems int
}

// IsPlain reports whether a bag is simply done in order, in tasks of equal count.
func IsPlain(how v1alpha1.Arrangement) bool {
	return how.Order != v1alpha1.OrderLargestFirst && how.Split != v1alpha1.SplitEqualWork
}

func (f Foresight) cost(t Task) float64 {
	return f.CostBefore(int(t.First+t.Count)) - f.CostBefore(int(t.First))
}

// Arrange returns the tasks of a bag in the order in which they start. They are as many as tasks of so many items would be.
func (f Foresight) Arrange(how v1alpha1.Arrangement, perTask int) []Task {
	tasks := make([]Task, (f.Items+perTask-1)/perTask)
	for i, first := 0, 0; i < len(tasks); i++ {
		count := min(perTask, f.Items-first)
		if how.Split == v1alpha1.SplitEqualWork {
			count = f.shareFrom(first, len(tasks)-i, max(f.MaxTaskItems, perTask))
		}
		tasks[i], first = Task{int32(first), int32(count)}, first+count
	}
	if how.Order != v1alpha1.OrderLargestFirst {
		return tasks
	}
	// Without its last digits, a difference of sums is the same for equal tasks, which then keep their order.
	costs, order := make([]float32, len(tasks)), make([]int32, len(tasks))
	for i, t := range tasks {
		costs[i], order[i] = float32(f.cost(t)), int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(costs[b], costs[a]), cmp.Compare(a, b)) })
	sorted := make([]Task, len(tasks))
	for place, i := range order {
		sorted[place] = tasks[i]
	}
	return sorted
}

// shareFrom returns the number of items that come nearest to one task's share of the work that is left, and leave the other tasks
// neither too few nor too many.
func (f Foresight) shareFrom(first, tasks, most int) int {
	left, start := f.Items-first, f.CostBefore(first)
	goal := start + (f.CostBefore(f.Items)-start)/float64(tasks)
	count := sort.Search(left, func(count int) bool { return f.CostBefore(first+count)+f.CostBefore(first+count+1) >= 2*goal })
	return min(max(count, left-(tasks-1)*most, 1), left-(tasks-1), most)
}

// recordedBag is the rows of a file of task times.
type recordedBag []float64

func (times recordedBag) foresight() Foresight {
	before := make([]float64, len(times)+1)
	floats.CumSum(before[1:], times)
	return Foresight{Items: len(times), CostBefore: func(item int) float64 { return before[item] }, MaxTaskItems: len(times)}
}

func (times recordedBag) arranged(how v1alpha1.Arrangement, perTask int) (seconds []float64) {
	for _, t := range times.foresight().Arrange(how, max(perTask, 1)) {
		seconds = append(seconds, floats.Sum(times[t.First:][:t.Count]))
	}
	return seconds
}

// Recorded returns what the taskTimes of the source at an index foretell, and reports whether it has any.
func (w *Workload) Recorded(index int) (Foresight, bool) {
	times := w.sources[index].recorded
	return times.foresight(), times != nil
}

// Rearranged returns the times of the tasks of a source with taskTimes, if it were arranged otherwise.
func (w *Workload) Rearranged(index int, how v1alpha1.Arrangement, perTask int) []float64 {
	return w.sources[index].recorded.arranged(how, perTask)
}
