package profile

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// IsSampled reports whether the table that goes with some tasks, which may be nil, holds the times of single tasks.
func IsSampled(tasks *v1alpha1.TaskProfile) bool {
	return tasks != nil && len(tasks.ReferenceItems) > 0
}

// FitWithTasks builds a model from a table and the times of its tasks, which may be nil.
func FitWithTasks(samples []v1alpha1.Sample, tasks *v1alpha1.TaskProfile, kind v1alpha1.Model) (*Model, error) {
	m := &Model{samples: Merge(samples), tasks: tasks, kind: kind}
	if len(m.samples) == 0 {
		return nil, fault.Invalidf("the profile has no samples")
	}
	m.parallelism, m.concurrency = Levels(m.samples)
	if tasks != nil {
		if err := checkTasks(*tasks); err != nil {
			return nil, err
		}
	}
	m.noise = fitNoise(m.samples, len(m.Tasks().ReferenceItems))
	if IsSampled(tasks) && m.noise.freedom == 0 && m.noise.repetition > 0 {
		m.noise = unrepeatedNoise(m.samples, *tasks)
	}
	m.leastReach, m.speedSpread = m.noise.leastReach(m.samples), runToRun*m.Computing()
	fit := func() error { return m.fitSurfaces(m.samples) }
	if IsSampled(tasks) {
		fit = m.fitSampled
	} else if tasks != nil {
		m.slicing = fitSlicing(*tasks, m.parallelism)
	}
	if err := fit(); err != nil {
		return nil, err
	}
	return m, nil
}

func checkTasks(tasks v1alpha1.TaskProfile) error {
	for _, t := range tasks.Times {
		switch last := int64(t.FirstItem) + int64(t.Items) - 1; {
		case tasks.Items > 0 && last > int64(tasks.Items):
			return fault.Invalidf("profile: a task does item %d, and the bag has %d", last, tasks.Items)
		case t.Purpose != v1alpha1.PurposeSlice && !IsSampled(&tasks):
			return fault.Invalidf("profile: tasks with the purpose %s belong to a sampled profile, and this one has no referenceItems", t.Purpose)
		}
	}
	return nil
}

func (m *Model) fitSampled() (err error) {
	if _, ok := Find(m.samples, 1, 1); !ok {
		return fault.Invalidf("profile: a sampled profile needs the cell of parallelism 1 and concurrency 1, which its slowdowns start from")
	}
	if slices.ContainsFunc(m.samples, func(s v1alpha1.Sample) bool { return s.MeanSeconds <= 0 }) {
		return fault.Invalidf("profile: every cell needs a time above zero")
	}
	if m.sampled, err = fitItems(*m.tasks); err != nil {
		return err
	}
	without := func(drop func(v1alpha1.Sample) bool) []v1alpha1.Sample {
		return slices.DeleteFunc(slices.Clone(m.samples), drop)
	}
	m.contention = fitContention(without(func(s v1alpha1.Sample) bool { return s.Concurrency > 1 }), m.noise, m.Computing())
	// The sample was taken at one time, so its level has whatever drift the repetitions showed.
	m.speedSpread = max(m.speedSpread, m.noise.drift)
	if summary, _ := Summarize(m.tasks); m.tasks.Worker != nil {
		m.coreShare = min(summary.Cores/float64(m.tasks.Worker.Cores), 1)
	}
	return m.fitSurfaces(without(func(s v1alpha1.Sample) bool { return s.Parallelism > 1 }))
}

// Without returns the model as it would be had some cells not been measured.
func (m *Model) Without(held func(v1alpha1.Sample) bool) (*Model, error) {
	kept, tasks := slices.DeleteFunc(slices.Clone(m.samples), held), m.tasks.DeepCopy()
	if tasks != nil {
		levels, _ := Levels(kept)
		tasks.Times = slices.DeleteFunc(tasks.Times, func(t v1alpha1.TaskTime) bool {
			return slices.Contains(m.parallelism, t.Slices) && !slices.Contains(levels, t.Slices)
		})
	}
	return FitWithTasks(kept, tasks, m.kind)
}

// Sampled returns the model of the bag's items, and nil for a profile of whole requests.
func (m *Model) Sampled() *Items { return m.sampled }

// Cut returns how the slices of a whole request compare, and nil where they are equal or unknown.
func (m *Model) Cut(parallelism int) *Cut { return m.slicing.cut(parallelism) }

// ChunkShare returns the time of a task of count items from first, over that of a request of some parallelism.
// It is 1 where the slices are unknown.
func (m *Model) ChunkShare(parallelism, first, count int) float64 {
	s := m.slicing
	if s == nil || s.items == 0 {
		return 1
	}
	work := s.work.Predict(float64(first+count)/float64(s.items)) - s.work.Predict(float64(first)/float64(s.items))
	return (s.startup + work) / (s.startup + s.work.Predict(1)/float64(parallelism)) / s.imbalance(parallelism)
}

// Tasks returns the times of single tasks, which are empty where the profile has none.
func (m *Model) Tasks() v1alpha1.TaskProfile {
	if m.tasks == nil {
		return v1alpha1.TaskProfile{}
	}
	return *m.tasks
}

// PeakBytes returns the most memory that a measured task of the smallest kind held, or that the largest item will. It may be zero.
func (m *Model) PeakBytes() int64 {
	summary, _ := Summarize(m.tasks)
	if m.sampled != nil {
		summary.PeakMiB = max(summary.PeakMiB, m.sampled.sizes.largestMiB())
	}
	return int64(summary.PeakMiB * (1 << 20))
}
