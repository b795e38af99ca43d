// Package machine carries what a task was seen to do on one machine over to other types, and says how far off that may be.
package machine

import (
	"cmp"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/profile"
)

const (
	// MemoryMargin times the most that a task was seen to use is what one gets, since a sample misses the largest.
	MemoryMargin = 1.25
	// Any task gets leastMiB, since a container and its shell need some too.
	leastMiB = 32
	// A VM is wholly measured by a worker that has wholeShare of its vCPUs.
	wholeShare = 0.6
)

// Task is what one takes. Its times are shares of its time alone on a measured worker.
type Task struct {
	// CPU is the time of all its threads, and Threads how many run at once while it computes.
	CPU, Threads float64
	// Waiting is the rest of its time. Each further task on the same machine adds WaitGrowth to that, as on one disk.
	Waiting, WaitGrowth float64
	// MostPerVCPU is the most tasks that were measured on one.
	MostPerVCPU float64
	PeakMiB     int64
	GPUs        int32
}

// Source is a task, and the machine that it was measured on.
type Source struct {
	Task
	// On has no name where all that is known is its processor, or not even that.
	On catalogue.Type
	// Whole is set where a worker was all of that machine. Slowdown is then how many times as long a task took while it ran Tasks.
	Whole    bool
	Tasks    int
	Slowdown float64
	// Full is set where the times are from a machine whose vCPUs were all busy.
	Full bool
	// AllOnGPU is set where the task needs one, and nothing says for how much of its time.
	AllOnGPU bool
}

// Given returns the source of runtimes that come without a profile. They are taken for computing, on a machine that is full or else
// has no other task.
func Given(on catalogue.Type, full, onGPU bool) Source {
	return Source{Task: Task{CPU: 1, Threads: 1, MostPerVCPU: 1}, On: on, Full: full, AllOnGPU: onGPU}
}

// Profiled returns the source of a profile. A task whose CPU time was not measured is taken to keep its worker busy.
func Profiled(model *profile.Model, on catalogue.Type) Source {
	tasks := model.Tasks()
	worker := *cmp.Or(tasks.Worker, &v1alpha1.WorkerShape{Cores: 1})
	cores := float64(worker.Cores)
	s := Source{Task: Task{CPU: cores, Threads: max(cores, 1), GPUs: worker.GPUs}, On: on}
	if summary, _ := profile.Summarize(&tasks); summary.Cores > 0 {
		computing := model.Computing()
		s.CPU, s.Threads, s.Waiting = summary.Cores, max(summary.Cores/computing, 1), 1-computing
	}
	s.PeakMiB, s.On.Processor = int64(math.Ceil(float64(model.PeakBytes())/(1<<20))), cmp.Or(on.Processor, worker.Processor)
	s.Whole = on.Name != "" && cores >= wholeShare*float64(on.VCPUs)
	s.readConcurrency(model, cores)
	return s
}

func (s *Source) readConcurrency(model *profile.Model, cores float64) {
	// Less than noticeable may be noise, which a hundred tasks would multiply.
	const noticeable, notFull = 1.1, 0.8
	widths, levels := profile.Levels(model.Samples())
	alone, _ := model.Predict(int(widths[0]), 1)
	for _, tasks := range levels {
		shared, err := model.Predict(int(widths[0]), int(tasks))
		if err != nil || alone.Seconds == 0 {
			continue
		}
		slowdown, load := shared.Seconds/alone.Seconds, float64(tasks)*s.CPU/cores
		s.MostPerVCPU = float64(tasks) / cores
		if load <= notFull && tasks > 1 && slowdown > noticeable {
			s.WaitGrowth = (slowdown - 1) / float64(tasks-1)
		}
		if s.Whole && load >= notFull && s.Tasks == 0 || s.Whole && load >= notFull && float64(tasks)*s.Threads <= float64(s.On.VCPUs) {
			s.Tasks, s.Slowdown = int(tasks), slowdown
		}
	}
	// Tasks that share a core or its cache slow each other too, so only their waiting can grow by more than itself.
	if s.Waiting < 0.5 {
		s.WaitGrowth = min(s.WaitGrowth, s.Waiting)
	}
}

// Fit returns how many tasks a type has the memory and the GPUs for, and a node the pods.
func (t Task) Fit(on catalogue.Type) int32 {
	most := int64(on.MostTasks())
	if on.MemoryMiB > 0 {
		most = min(most, int64(float64(on.UsableMiB())/max(MemoryMargin*float64(t.PeakMiB), leastMiB)))
	}
	if t.GPUs > 0 {
		most = min(most, int64(on.GPUs/t.GPUs))
	}
	return int32(most)
}
