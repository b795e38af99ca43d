package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/index"
)

// A leftover is the room on each of some VMs once one lane has filled them as far as it can, such as the cores beside a GPU.
type leftover struct {
	vmType *vmType
	vms    float64
	room   index.Room
	slots  int
}

type leftovers []leftover

// after returns what remains once as many of a request's tasks as fit have been placed.
func (o leftover) after(r *request) leftover {
	need := r.need()
	tasks := o.room.Times(need, o.slots)
	o.slots -= tasks
	o.room.VCPUs -= int64(tasks) * need.VCPUs
	o.room.Bytes -= int64(tasks) * need.Bytes
	o.room.GPUs -= int64(tasks) * need.GPUs
	return o
}

// fill places up to a share of a lane's tasks, and returns the share that found room.
func (all *leftovers) fill(l *lane, front *request, share float64) (placed float64) {
	for i, o := range *all {
		each := float64(o.room.Times(front.need(), o.slots)) / float64(l.tasks)
		if each == 0 || !l.types.has(o.vmType) || !l.isAllLike(front, o.vmType) {
			continue
		}
		used := o.after(front)
		used.vms = min(o.vms, (share-placed)/each)
		if used.vms > 0 {
			placed += used.vms * each
			(*all)[i].vms -= used.vms
			*all = append(*all, used)
		}
	}
	return min(placed, share)
}

// isAllLike reports whether a lane's tasks take as much of a type, on average, as those of one request do.
func (l *lane) isAllLike(r *request, k *vmType) bool {
	return math.Abs(l.vms[k.index]-float64(l.tasks)*vmsFor(k, r)) < 1e-6*l.vms[k.index]
}
