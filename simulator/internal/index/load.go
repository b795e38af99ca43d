package index

// Load files the VMs that have a free slot by their number of tasks.
type Load struct {
	capacity, slots int
	byLoad          []Set
	// lowest is at or below the least load of any VM.
	lowest int
	open   int
	// inTurn files all under one load, and turn is where the next search starts.
	inTurn bool
	turn   int32
}

// NewLoad returns an empty index. With inTurn it hands out VMs round robin, whatever their load.
func NewLoad(capacity, slots int, inTurn bool) Load {
	return Load{capacity: capacity, slots: slots, inTurn: inTurn}
}

// Open returns the number of VMs with a free slot.
func (x *Load) Open() int { return x.open }

// Add files a VM, unless it is full.
func (x *Load) Add(vm int32, load int) {
	if load >= x.slots {
		return
	}
	if x.inTurn {
		load = 0
	}
	for load >= len(x.byLoad) {
		x.byLoad = append(x.byLoad, NewSet(x.capacity))
	}
	x.byLoad[load].Add(vm)
	x.lowest = min(x.lowest, load)
	x.open++
}

// Remove undoes an Add with the same load.
func (x *Load) Remove(vm int32, load int) {
	if load >= x.slots {
		return
	}
	if x.inTurn {
		load = 0
	}
	x.byLoad[load].Remove(vm)
	x.open--
}

// Move files a VM under another load.
func (x *Load) Move(vm int32, from, to int) {
	if x.inTurn || to >= len(x.byLoad) && to < x.slots {
		x.Remove(vm, from)
		x.Add(vm, to)
		return
	}
	if from < x.slots {
		x.byLoad[from].Remove(vm)
		x.open--
	}
	if to < x.slots {
		x.byLoad[to].Add(vm)
		x.lowest = min(x.lowest, to)
		x.open++
	}
}

// Pick returns count different VMs: the least loaded and then the lowest first, or the next in
// turn. So many must be open.
func (x *Load) Pick(buffer []int32, count int) []int32 {
	chosen := buffer[:0]
	for x.inTurn && len(chosen) < count {
		vm := x.byLoad[0].Next(x.turn)
		if x.turn = vm + 1; vm >= 0 {
			chosen = append(chosen, vm)
		}
	}
	for load := x.lowest; len(chosen) < count; load++ {
		if len(chosen) == 0 {
			x.lowest = load
		}
		chosen = x.byLoad[load].appendLowest(chosen, count)
	}
	return chosen
}
