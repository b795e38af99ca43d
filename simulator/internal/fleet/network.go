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

type network struct {
	staged []staged
	free   []int32
}

// stageTask cuts a task that has just begun into stages.
func (f *Fleet) stageTask(index int32, t *task, times [stages]float64) {
	n := &f.network
	if last := len(n.free) - 1; last >= 0 {
		t.staged, n.free = n.free[last], n.free[:last]
	} else {
		n.staged = append(n.staged, staged{})
		t.staged = int32(len(n.staged))
	}
	n.staged[t.staged-1] = staged{vm: index, times: times}
	t.misjudged, t.remaining = t.misjudged+t.remaining, 0
	f.beginStage(t)
}

func (f *Fleet) beginStage(t *task) {
	s, r := &f.network.staged[t.staged-1], &f.requests[t.request]
	t.remaining, t.misjudged = s.times[s.stage], t.misjudged-s.times[s.stage]
	if s.stage == reading {
		s.transfer, s.pending = f.hosts.Transfer(s.vm, t.staged, true, r.Input.Bytes/float64(r.Tasks))
	} else if s.stage == writing && !t.doomed {
		s.transfer, s.pending = f.hosts.Transfer(s.vm, t.staged, false, r.Output.Bytes/float64(r.Tasks))
	}
}

// endStage moves on a task whose own time for its stage is over, and reports whether that ends the task.
func (f *Fleet) endStage(t *task) bool {
	switch s := &f.network.staged[t.staged-1]; {
	case s.pending:
		t.remaining, t.misjudged = held, -held
	case s.stage == writing:
		f.unstage(t)
		return true
	default:
		s.stage++
		f.beginStage(t)
	}
	return false
}

func (f *Fleet) unstage(t *task) {
	if s := &f.network.staged[t.staged-1]; s.pending {
		f.hosts.Cancel(s.transfer)
	}
	f.network.free = append(f.network.free, t.staged)
}

func (t tenant) Transferred(id int32) {
	s := &t.network.staged[id-1]
	v := &t.vms[s.vm]
	s.pending = false
	t.settle(s.vm, v)
	for i := range v.tasks {
		if task := &v.tasks[i]; task.staged == id && task.remaining == held {
			task.remaining, task.misjudged = 0, 0
			for _, time := range s.times[s.stage+1:] {
				task.misjudged += time
			}
		}
	}
	t.reschedule(v)
	if t.workClock != nil {
		t.retime(0)
	}
}
