package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// shares counts the running tasks of each source, bag and priority, for a scheduler.
type shares struct {
	*common
	running    []int
	priorities priorities
}

func (sh *shares) begin() {
	sh.running, sh.priorities = append(sh.running[:0], make([]int, len(sh.rules))...), sh.priorities[:0]
}

func (sh *shares) count(r *request, change int) {
	sh.running[r.Source] += change
	r.running += int32(change)
	if sh.config.Policy.Preemption != "" {
		sh.priorities.add(r.Priority, change)
	}
}

// ofSource is the part of the fleet that an entry's source has, by its weight.
func (sh *shares) ofSource(t *queueEntry) float64 {
	source := sh.requests[t.request].Source
	return float64(sh.running[source]) / sh.rules[source].Weight
}

// belowCap returns how many more tasks of a source with a cap may run.
func (sh *shares) belowCap(source int) int { return sh.rules[source].Cap - sh.running[source] }

// allowed returns how many of an entry's tasks its source's cap lets start now.
func (sh *shares) allowed(t *queueEntry) int32 {
	r := &sh.requests[t.request]
	if sh.rules[r.Source].Cap == 0 {
		return t.tasks
	}
	if room := sh.belowCap(r.Source); room >= slotsNeeded(r, t.tasks) {
		return min(int32(room), t.tasks)
	}
	return 0
}

// withShare notes in an entry what its bag has of the fleet, where bags share it.
func (sh *shares) withShare(t queueEntry) queueEntry {
	if r := &sh.requests[t.request]; sh.config.Policy.Sharing == v1alpha1.SharingBags {
		t.share = float32(float64(r.running) / sh.rules[r.Source].Weight)
	} else if sh.config.sharesBags() {
		t.share = float32(r.running)
	}
	return t
}

// priorities counts the running tasks of each priority, the lowest first.
type priorities []priorityCount

type priorityCount struct {
	priority int32
	tasks    int
}

func (p *priorities) add(priority int32, change int) {
	i, found := slices.BinarySearchFunc(*p, priority, func(c priorityCount, priority int32) int { return cmp.Compare(c.priority, priority) })
	if !found {
		*p = slices.Insert(*p, i, priorityCount{priority: priority})
	}
	(*p)[i].tasks += change
	if (*p)[i].tasks == 0 {
		*p = slices.Delete(*p, i, i+1)
	}
}
