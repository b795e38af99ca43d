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
	*common
	// open files them by their number of tasks, and a full one under mostSlots.
	// In a packed fleet, each type's fit also holds its VMs by what they have free.
	open      index.Load
	freeSlots int
	// turns counts the picks under round robin.
	turns  float64
	chosen []int32
}

func (rm *room) begin() {
	rm.open = index.NewLoad(rm.indexes, rm.mostSlots, rm.config.Policy.Placement == v1alpha1.PlacementRoundRobin)
	rm.freeSlots, rm.turns = 0, 0
	for i := 0; rm.packed && i < len(rm.types); i++ {
		rm.types[i].fit.Reset()
	}
}

// occupy gives one task to each of some idle VMs of a plain fleet. vacate and vacateOne undo that.
func (rm *room) occupy(idle index.Group) {
	rm.open.MoveGroup(idle, 0, 1)
	rm.freeSlots -= int(idle.Size())
}

func (rm *room) vacate(group index.Group) {
	rm.open.MoveGroup(group, 1, 0)
	rm.freeSlots += int(group.Size())
}

func (rm *room) vacateOne(i int32) {
	rm.open.Move(i, 1, 0)
	rm.freeSlots++
}

// filedLoad returns the load that a VM with so many tasks is filed under.
func (rm *room) filedLoad(v *vm, tasks int) int {
	if tasks >= v.vmType.slots {
		return rm.mostSlots
	}
	return tasks
}

func (rm *room) add(i int32, v *vm) {
	rm.open.Add(i, rm.filedLoad(v, len(v.tasks)))
	rm.freeSlots += v.vmType.slots - len(v.tasks)
	if rm.packed {
		rm.refit(i)
	}
}

func (rm *room) remove(i int32, v *vm) {
	rm.open.Remove(i, rm.filedLoad(v, len(v.tasks)))
	rm.freeSlots -= v.vmType.slots - len(v.tasks)
	if rm.packed {
		v.vmType.fit.Remove(i)
	}
}

func (rm *room) move(i int32, v *vm, before int) {
	rm.open.Move(i, rm.filedLoad(v, before), rm.filedLoad(v, len(v.tasks)))
	rm.freeSlots += before - len(v.tasks)
	if rm.packed {
		rm.refit(i)
	}
}

// refit files a VM by what it has free. One that has a queue of its own keeps its room for that.
func (rm *room) refit(i int32) {
	v, l := &rm.vms[i], &rm.leases[i]
	load := len(v.tasks) + l.planned
	switch {
	case load >= v.vmType.slots || l.bound.len() > 0 || !v.serving() || v.lost:
		v.vmType.fit.Remove(i)
	case rm.config.Policy.Placement == v1alpha1.PlacementRoundRobin:
		v.vmType.fit.Set(i, l.turn, l.free)
	case rm.config.Policy.Placement == v1alpha1.PlacementPack:
		v.vmType.fit.Set(i, float64(-load), l.free)
	default:
		v.vmType.fit.Set(i, float64(load), l.free)
	}
}

// pickOne returns the VM for one task, or noVM.
func (rm *room) pickOne(r *request, among typeSet) int32 {
	if !rm.packed {
		return rm.open.PickOne()
	}
	best, bestRank := int32(noVM), math.Inf(1)
	for t := range rm.types {
		k := &rm.types[t]
		if !among.has(k) {
			continue
		}
		if i := k.fit.First(r.need()); i >= 0 {
			if rank := rm.rank(i, r); rank < bestRank || rank == bestRank && rm.breaksTie(i, best) {
				best, bestRank = i, rank
			}
		}
	}
	if best != noVM {
		rm.turns++
		rm.leases[best].turn = rm.turns
	}
	return best
}

// breaksTie prefers the VM with fewer GPUs, which leaves the other to a task that may need it, and then the older.
func (rm *room) breaksTie(i, best int32) bool {
	return best != noVM && cmp.Or(cmp.Compare(rm.vms[i].vmType.GPUs, rm.vms[best].vmType.GPUs), cmp.Compare(i, best)) < 0
}

// rank is lower for a VM that the placement likes better.
func (rm *room) rank(i int32, r *request) float64 {
	v, l := &rm.vms[i], &rm.leases[i]
	switch load := len(v.tasks) + l.planned; {
	case rm.config.Binds():
		return v.vmType.timeOf(r, 0) * v.vmType.slowdownsOf(r).at(load+1+int(v.extraCores)).stretch
	case rm.config.Policy.Placement == v1alpha1.PlacementRoundRobin:
		return l.turn
	case rm.config.Policy.Placement == v1alpha1.PlacementPack && v.vmType.Fixed():
		return float64(-load - rm.mostSlots) // it is paid for anyway
	case rm.config.Policy.Placement == v1alpha1.PlacementPack:
		return float64(-load)
	default:
		return float64(load)
	}
}

// pickPacked returns a VM for each of some tasks that start together, or none if there is no room for all.
func (rm *room) pickPacked(r *request, tasks int, among typeSet) []int32 {
	apart := r.spreads()
	rm.chosen = rm.chosen[:0]
	if tasks > rm.freeSlots || apart && tasks > rm.open.Open() {
		return nil
	}
	planned := 0
	for ; planned < tasks; planned++ {
		i := rm.pickOne(r, among)
		if i == noVM {
			break
		}
		rm.chosen = append(rm.chosen, i)
		if len(rm.chosen) == tasks {
			break // the last one is in no other's way
		}
		rm.plan(i, r, 1)
		if apart {
			rm.vms[i].vmType.fit.Remove(i)
		}
	}
	for _, i := range rm.chosen[:planned] {
		rm.plan(i, r, -1)
	}
	if len(rm.chosen) < tasks {
		return nil
	}
	return rm.chosen
}

func (rm *room) plan(i int32, r *request, tasks int) {
	l := &rm.leases[i]
	l.planned += tasks
	l.free = l.free.Less(r.need(), tasks)
	rm.refit(i)
}

// reserve takes what some tasks need of a VM, or with a negative number gives it back.
func (rm *room) reserve(i int32, r *request, tasks int) {
	v, l := &rm.vms[i], &rm.leases[i]
	l.free = l.free.Less(r.need(), tasks)
	if v.vmType.Table == nil {
		v.extraCores += int32(tasks) * max(r.Needs.Cores-1, 0)
	}
}

func (rm *room) hasFreeGPUs(r *request) bool {
	for t := range rm.types {
		if k := &rm.types[t]; r.types.has(k) && k.fit.First(index.Room{GPUs: int64(r.Needs.GPUs)}) >= 0 {
			return true
		}
	}
	return false
}
