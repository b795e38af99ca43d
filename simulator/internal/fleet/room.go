package fleet

import (
	"cmp"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
)

const noVM = -1

// room finds the VMs that can start a task now.
type room struct {
	// open files them by their number of tasks, and a full one under mostSlots.
	open                 index.Load
	mostSlots, freeSlots int
	// packed is set where a free slot is not enough. Each type's fit then holds its VMs by what they have free.
	packed bool
	// turns counts the picks under round robin.
	turns  float64
	chosen []int32
	idle   []index.Group
}

func (f *Fleet) beginRoom() {
	f.open = index.NewLoad(f.indexes, f.mostSlots, f.config.Policy.Placement == v1alpha1.PlacementRoundRobin)
	f.freeSlots, f.turns = 0, 0
	for i := 0; f.packed && i < len(f.types); i++ {
		f.types[i].fit.Reset()
	}
}

// filedLoad returns the load that a VM with so many tasks is filed under.
func (f *Fleet) filedLoad(v *vm, tasks int) int {
	if tasks >= v.vmType.slots {
		return f.mostSlots
	}
	return tasks
}

func (f *Fleet) addToRoom(i int32, v *vm) {
	f.open.Add(i, f.filedLoad(v, len(v.tasks)))
	f.freeSlots += v.vmType.slots - len(v.tasks)
	if f.packed {
		f.refit(i)
	}
}

func (f *Fleet) removeFromRoom(i int32, v *vm) {
	f.open.Remove(i, f.filedLoad(v, len(v.tasks)))
	f.freeSlots -= v.vmType.slots - len(v.tasks)
	if f.packed {
		v.vmType.fit.Remove(i)
	}
}

func (f *Fleet) moveInRoom(i int32, v *vm, before int) {
	f.open.Move(i, f.filedLoad(v, before), f.filedLoad(v, len(v.tasks)))
	f.freeSlots += before - len(v.tasks)
	if f.packed {
		f.refit(i)
	}
}

// refit files a VM by what it has free. One that has a queue of its own keeps its room for that.
func (f *Fleet) refit(i int32) {
	v, l := &f.vms[i], &f.leases[i]
	load := len(v.tasks) + l.planned
	switch {
	case load >= v.vmType.slots || l.bound.len() > 0 || !v.serving() || v.lost:
		v.vmType.fit.Remove(i)
	case f.config.Policy.Placement == v1alpha1.PlacementRoundRobin:
		v.vmType.fit.Set(i, l.turn, l.free)
	case f.config.Policy.Placement == v1alpha1.PlacementPack:
		v.vmType.fit.Set(i, float64(-load), l.free)
	default:
		v.vmType.fit.Set(i, float64(load), l.free)
	}
}

// pickOne returns the VM for one task, or noVM.
func (f *Fleet) pickOne(r *request, among typeSet) int32 {
	if !f.packed {
		return f.open.PickOne()
	}
	best, bestRank := int32(noVM), math.Inf(1)
	for t := range f.types {
		k := &f.types[t]
		if !among.has(k) {
			continue
		}
		if i := k.fit.First(r.need()); i >= 0 {
			if rank := f.rank(i, r); rank < bestRank || rank == bestRank && f.breaksTie(i, best) {
				best, bestRank = i, rank
			}
		}
	}
	if best != noVM {
		f.turns++
		f.leases[best].turn = f.turns
	}
	return best
}

// breaksTie prefers the VM with fewer GPUs, which leaves the other to a task that may need it, and then the older.
func (f *Fleet) breaksTie(i, best int32) bool {
	return best != noVM && cmp.Or(cmp.Compare(f.vms[i].vmType.GPUs, f.vms[best].vmType.GPUs), cmp.Compare(i, best)) < 0
}

// rank is lower for a VM that the placement likes better.
func (f *Fleet) rank(i int32, r *request) float64 {
	v, l := &f.vms[i], &f.leases[i]
	switch load := len(v.tasks) + l.planned; {
	case f.config.Binds():
		return f.timeOn(v.vmType, r, 0) * f.stepAt(f.slowdownsOf(v.vmType, r), load+1+int(v.extraCores)).stretch
	case f.config.Policy.Placement == v1alpha1.PlacementRoundRobin:
		return l.turn
	case f.config.Policy.Placement == v1alpha1.PlacementPack && v.vmType.Fixed():
		return float64(-load - f.mostSlots) // it is paid for anyway
	case f.config.Policy.Placement == v1alpha1.PlacementPack:
		return float64(-load)
	default:
		return float64(load)
	}
}

// pickPacked returns a VM for each of some tasks that start together, or none if there is no room for all.
func (f *Fleet) pickPacked(r *request, tasks int, among typeSet) []int32 {
	apart := r.spreads()
	f.chosen = f.chosen[:0]
	if tasks > f.freeSlots || apart && tasks > f.open.Open() {
		return nil
	}
	for len(f.chosen) < tasks {
		i := f.pickOne(r, among)
		if i == noVM {
			break
		}
		f.chosen = append(f.chosen, i)
		f.plan(i, r, 1)
		if apart {
			f.vms[i].vmType.fit.Remove(i)
		}
	}
	for _, i := range f.chosen {
		f.plan(i, r, -1)
	}
	if len(f.chosen) < tasks {
		return nil
	}
	return f.chosen
}

func (f *Fleet) plan(i int32, r *request, tasks int) {
	l := &f.leases[i]
	l.planned += tasks
	l.free = l.free.Less(r.need(), tasks)
	f.refit(i)
}

// reserve takes what some tasks need of a VM, or with a negative number gives it back.
func (f *Fleet) reserve(i int32, r *request, tasks int) {
	v, l := &f.vms[i], &f.leases[i]
	l.free = l.free.Less(r.need(), tasks)
	if v.vmType.Table == nil {
		v.extraCores += int32(tasks) * max(r.Needs.Cores-1, 0)
	}
}

// hasRoom reports whether a VM could start a task of a request now.
func (f *Fleet) hasRoom(i int32, r *request) bool {
	v := &f.vms[i]
	return v.ready && len(v.tasks) < v.vmType.slots && f.leases[i].free.Holds(r.need())
}

func (f *Fleet) hasFreeGPUs(r *request) bool {
	for t := range f.types {
		if k := &f.types[t]; r.types.has(k) && k.fit.First(index.Room{GPUs: int64(r.Needs.GPUs)}) >= 0 {
			return true
		}
	}
	return false
}
