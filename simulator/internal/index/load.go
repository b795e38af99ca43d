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
	x.reach(load)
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

// MoveGroup files VMs of one load under another. They must not be handed out in turn.
func (x *Load) MoveGroup(g Group, from, to int) {
	if from < x.slots {
		x.byLoad[from].removeWord(g.word, g.members)
		x.open -= int(g.size)
	}
	if to < x.slots {
		x.reach(to)
		x.byLoad[to].addWord(g.word, g.members)
		x.lowest, x.open = min(x.lowest, to), x.open+int(g.size)
	}
}

func (x *Load) reach(load int) {
	for load >= len(x.byLoad) {
		x.byLoad = append(x.byLoad, NewSet(x.capacity))
	}
}

// Pick returns count different VMs: the least loaded and then the lowest first, or the next in
// turn. So many must be open.
func (x *Load) Pick(buffer []int32, count int) (chosen []int32) {
	chosen = buffer[:0]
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

// PickIdle returns the lowest VMs that have no task, up to limit of them, and their number. They must not be handed out in turn.
func (x *Load) PickIdle(buffer []Group, limit int32) (idle []Group, count int32) {
	if idle = buffer[:0]; x.open == 0 || x.lowest > 0 {
		return idle, 0
	}
	set, left := &x.byLoad[0], limit
	top := len(set.layers) - 1
	for i, word := range set.layers[top] {
		if word != 0 && left > 0 {
			idle, left = set.appendGroups(idle, left, top, int32(i))
		}
	}
	return idle, limit - left
}

// PickOne returns the VM that Pick would for one task, or -1 if none is open.
func (x *Load) PickOne() int32 {
	if x.open == 0 {
		return -1
	}
	for {
		vm := x.byLoad[x.lowest].Next(x.turn)
		switch {
		case x.inTurn:
			x.turn = vm + 1
		case vm < 0:
			x.lowest++
		}
		if vm >= 0 {
			return vm
		}
	}
}
