package fleet

// held is the remaining time of a task that has only its data to wait for.
const held = 1e300

// stage is a part of a task whose data goes through its host's network.
type stage uint8

const (
	reading stage = iota
	computing
	writing
	stages
)

// staged is such a task. Reading and writing each end when both the task's own bandwidth and the network are through.
type staged struct {
	vm    int32
	stage stage
	// times are the nanoseconds of each stage alone.
	times [stages]float64
	// transfer is under way while pending is set.
	transfer int32
	pending  bool
}

// network takes tasks through their stages.
type network struct {
	*common
	staged []staged
	free   []int32
}

func (n *network) begin() { n.staged, n.free = n.staged[:0], n.free[:0] }

// stageTask cuts a task that has just begun into stages.
func (n *network) stageTask(index int32, t *task, times [stages]float64) {
	if last := len(n.free) - 1; last >= 0 {
		t.staged, n.free = n.free[last], n.free[:last]
	} else {
		n.staged = append(n.staged, staged{})
		t.staged = int32(len(n.staged))
	}
	n.staged[t.staged-1] = staged{vm: index, times: times}
	t.misjudged, t.remaining = t.misjudged+t.remaining, 0
	n.beginStage(t)
}

func (n *network) beginStage(t *task) {
	s, r := &n.staged[t.staged-1], &n.requests[t.request]
	t.remaining, t.misjudged = s.times[s.stage], t.misjudged-s.times[s.stage]
	if s.stage == reading {
		s.transfer, s.pending = n.hosts.Transfer(s.vm, t.staged, true, r.Input.Bytes/float64(r.Tasks))
	} else if s.stage == writing && !t.doomed {
		s.transfer, s.pending = n.hosts.Transfer(s.vm, t.staged, false, r.Output.Bytes/float64(r.Tasks))
	}
}

// endStage moves on a task whose own time for its stage is over, and reports whether that ends the task.
func (n *network) endStage(t *task) bool {
	switch s := &n.staged[t.staged-1]; {
	case s.pending:
		t.remaining, t.misjudged = held, -held
	case s.stage == writing:
		n.unstage(t)
		return true
	default:
		s.stage++
		n.beginStage(t)
	}
	return false
}

func (n *network) unstage(t *task) {
	if s := &n.staged[t.staged-1]; s.pending {
		n.hosts.Cancel(s.transfer)
	}
	n.free = append(n.free, t.staged)
}

// transferred lets a task go on that may have waited for its data alone. Its VM has been settled.
func (n *network) transferred(id int32) {
	s := &n.staged[id-1]
	s.pending = false
	tasks := n.vms[s.vm].tasks
	for i := range tasks {
		if t := &tasks[i]; t.staged == id && t.remaining == held {
			t.remaining, t.misjudged = 0, 0
			for _, time := range s.times[s.stage+1:] {
				t.misjudged += time
			}
		}
	}
}
