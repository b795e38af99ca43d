package index

// Ranking keeps VMs in order of a key that can change, the lowest index first among equals. Its
// zero value is empty.
type Ranking struct {
	heap []ranked
	// place is one more than a VM's position in the heap, and zero when it is absent.
	place []int32
}

type ranked struct {
	key float64
	vm  int32
}

func (a ranked) before(b ranked) bool { return a.key < b.key || a.key == b.key && a.vm < b.vm }

// Reset empties the ranking and keeps its memory.
func (r *Ranking) Reset() { r.heap, r.place = r.heap[:0], r.place[:0] }

// First returns the VM with the lowest key.
func (r *Ranking) First() (vm int32, key float64, ok bool) {
	if len(r.heap) == 0 {
		return 0, 0, false
	}
	return r.heap[0].vm, r.heap[0].key, true
}

// Set adds a VM, or changes its key.
func (r *Ranking) Set(vm int32, key float64) {
	for int(vm) >= len(r.place) {
		r.place = append(r.place, 0)
	}
	if r.place[vm] == 0 {
		r.heap = append(r.heap, ranked{})
		r.place[vm] = int32(len(r.heap))
	}
	r.sift(int(r.place[vm]-1), ranked{key, vm})
}

// Remove takes a VM out, if it is in.
func (r *Ranking) Remove(vm int32) {
	if int(vm) >= len(r.place) || r.place[vm] == 0 {
		return
	}
	i, last := int(r.place[vm]-1), r.heap[len(r.heap)-1]
	r.heap, r.place[vm] = r.heap[:len(r.heap)-1], 0
	if i < len(r.heap) {
		r.sift(i, last)
	}
}

// sift moves the hole at i to where entry belongs.
func (r *Ranking) sift(i int, entry ranked) {
	for ; i > 0 && entry.before(r.heap[(i-1)/2]); i = (i - 1) / 2 {
		r.put(i, r.heap[(i-1)/2])
	}
	for child := 2*i + 1; child < len(r.heap); i, child = child, 2*child+1 {
		if child+1 < len(r.heap) && r.heap[child+1].before(r.heap[child]) {
			child++
		}
		if !r.heap[child].before(entry) {
			break
		}
		r.put(i, r.heap[child])
	}
	r.put(i, entry)
}

func (r *Ranking) put(i int, entry ranked) { r.heap[i], r.place[entry.vm] = entry, int32(i+1) }
