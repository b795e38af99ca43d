package kernel

// The queue is a heap that tracks each timer's position. Four children to a node make it half as
// deep as a binary one, and they fill one cache line.
const arity = 4

type entry struct {
	at    Time
	timer Timer
}

func (e entry) before(other entry) bool {
	return e.at < other.at || e.at == other.at && e.timer < other.timer
}

func (k *Kernel) place(i int, e entry) {
	k.queue[i] = e
	k.position[e.timer.index()] = int32(i)
}

func (k *Kernel) siftUp(i int, e entry) {
	for i > 0 {
		parent := (i - 1) / arity
		if !e.before(k.queue[parent]) {
			break
		}
		k.place(i, k.queue[parent])
		i = parent
	}
	k.place(i, e)
}

func (k *Kernel) siftDown(i int, e entry) {
	for {
		first := i*arity + 1
		if first >= len(k.queue) {
			break
		}
		least, earliest := first, k.queue[first]
		for offset, child := range k.queue[first+1 : min(first+arity, len(k.queue))] {
			if child.before(earliest) {
				least, earliest = first+1+offset, child
			}
		}
		if !earliest.before(e) {
			break
		}
		k.place(i, earliest)
		i = least
	}
	k.place(i, e)
}

func (k *Kernel) remove(i int) {
	removed, last := k.queue[i], k.queue[len(k.queue)-1]
	k.queue = k.queue[:len(k.queue)-1]
	k.position[removed.timer.index()] = idle
	switch {
	case i == len(k.queue):
	case last.before(removed):
		k.siftUp(i, last)
	default:
		k.siftDown(i, last)
	}
}
