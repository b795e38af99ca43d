package scenario

import (
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
)

// The types here tell the tasks of a request apart. Each serves one round, and keeps nothing for a request.

// partOf returns which of a bag's usual tasks a task is like. They differ only for a bag that has grown.
func partOf(r *fleet.Request, task int) int {
	if r.Bag.Parts == r.Tasks {
		return task // which spares a division
	}
	return task * r.Bag.Parts / r.Tasks
}

// recorded takes seconds from a file or a trace.
type recorded struct{}

func (recorded) Of(r *fleet.Request, task, _ int) float64 { return r.Bag.Seconds[partOf(r, task)] }

// drawn takes seconds from a law. Each task has its own stream, so its time does not depend on when or how often it starts.
type drawn struct {
	law    random.Law
	source rand.PCG
	rng    *rand.Rand
	// ahead holds the times of the bag with the key, from its task first on. The processor works on several draws at once.
	key    uint64
	first  int
	ahead  []float64
	buffer [16]float64
}

func newDrawn(law random.Law) *drawn {
	d := &drawn{law: law}
	d.rng = rand.New(&d.source)
	return d
}

func (d *drawn) Of(r *fleet.Request, task, _ int) float64 {
	if r.Bag.Key != d.key || uint(task-d.first) >= uint(len(d.ahead)) {
		d.drawFrom(r, task)
	}
	return d.ahead[task-d.first]
}

// drawFrom draws ahead only for a bag whose tasks are asked for in a row.
func (d *drawn) drawFrom(r *fleet.Request, first int) {
	const golden = 0x9e3779b97f4a7c15 // spreads neighbouring tasks over all bits of the seed
	count := 1
	if r.Bag.Key == d.key && first == d.first+len(d.ahead) {
		count = max(min(4*len(d.ahead), len(d.buffer), r.Tasks-first), 1)
	}
	d.key, d.first, d.ahead = r.Bag.Key, first, d.buffer[:count]
	for i := range d.ahead {
		task := uint64(first+i) * golden
		d.source.Seed(d.key+task, d.key^task)
		d.ahead[i] = min(d.law.Draw(d.rng), maxRuntime)
	}
}

// sliced takes each task as a slice of a whole request, whose time is that of its longest.
type sliced struct {
	// models and cuts are by type. A cut is kept until a request of another parallelism comes.
	models      []*profile.Model
	cuts        []*profile.Cut
	parallelism int
}

// uneven reports whether the slices differ on any type.
func (s *sliced) uneven(parallelism int) (uneven bool) {
	for i, model := range s.models {
		if parallelism != s.parallelism {
			s.cuts[i] = model.Cut(parallelism)
		}
		uneven = uneven || s.cuts[i] != nil
	}
	s.parallelism = parallelism
	return uneven
}

func (s *sliced) Of(r *fleet.Request, task, vmType int) float64 {
	if !s.uneven(r.Parallelism) || s.cuts[vmType] == nil {
		return 1
	}
	return s.cuts[vmType].Share(task * r.Parallelism / r.Tasks)
}

// chunked takes each task as so many items of a whole request, where they do not come out even and the last task is short.
type chunked struct {
	// models is by type.
	models         []*profile.Model
	items, perTask int
}

func (s *chunked) Of(r *fleet.Request, task, vmType int) float64 {
	first := partOf(r, task) * s.perTask
	return s.models[vmType].ChunkShare(r.Parallelism, first, min(s.perTask, s.items-first))
}

// itemised takes each task as a start-up and some items of a sampled bag.
type itemised struct {
	// bags and references are by type. A reference is the seconds of the table's task, which a length is a multiple of.
	bags       []*profile.Bag
	references []float64
	// items is the size of the bag. perTask is zero where it is split evenly over the tasks.
	items, perTask int
	// chunks is set where the number of tasks follows from perTask.
	chunks bool
	// tasks is nil unless the chunks are arranged by their sizes, and how says in what way.
	tasks []workload.Task
	how   v1alpha1.Arrangement
}

func (s *itemised) Of(r *fleet.Request, task, vmType int) float64 {
	key, part, parts := r.Bag.Key, partOf(r, task), r.Bag.Parts
	first, count := part*s.items/parts, max(s.perTask, 1)
	switch {
	case s.tasks != nil:
		first, count = int(s.tasks[part].First), int(s.tasks[part].Count)
	case s.chunks:
		first = part * count
		count = min(count, s.items-first)
	case s.perTask == 0 && parts <= s.items:
		count = (part+1)*s.items/parts - first
	case parts*count != s.items:
		// A bag of another size than the profiled one has the same course from its first item to its last.
		first, key = min(first, s.items-count), key+uint64(part)
	}
	return s.bags[vmType].Seconds(key, first, count) / s.references[vmType]
}
