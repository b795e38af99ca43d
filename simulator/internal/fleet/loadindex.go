package fleet

// loadIndex files the VMs that have a free slot by their number of tasks.
type loadIndex struct {
	capacity, slots int
	byLoad          []bitset
	// lowest is at or below the least load of any VM.
	lowest int
	open   int
}

func (x *loadIndex) reset(vms, slots int) {
	*x = loadIndex{capacity: vms, slots: slots}
	for vm := range int32(vms) {
		x.add(vm, 0)
	}
}

func (x *loadIndex) add(vm int32, load int) {
	if load >= x.slots {
		return
	}
	for load >= len(x.byLoad) {
		x.byLoad = append(x.byLoad, newBitset(x.capacity))
	}
	x.byLoad[load].add(vm)
	x.lowest = min(x.lowest, load)
	x.open++
}

func (x *loadIndex) move(vm int32, from, to int) {
	if from < x.slots {
		x.byLoad[from].remove(vm)
		x.open--
	}
	x.add(vm, to)
}

// leastLoaded returns count VMs, the least loaded and then the lowest first. So many must be open.
func (x *loadIndex) leastLoaded(buffer []int32, count int) []int32 {
	chosen := buffer[:0]
	for load := x.lowest; len(chosen) < count; load++ {
		if len(chosen) == 0 {
			x.lowest = load
		}
		chosen = x.byLoad[load].appendLowest(chosen, count)
	}
	return chosen
}
