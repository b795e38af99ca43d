package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// finishedBelow is the time left, in nanoseconds, under which a task is done: the clock cannot tell less.
const finishedBelow = 1

type vm struct {
	tasks []task
	// vmType is nil while the index is vacant.
	vmType *vmType
	// settled is when the tasks' remaining work was last brought up to date.
	settled kernel.Time
	// speed is the share of its full speed that its host leaves it.
	speed float64
	timer kernel.Timer
	// A VM takes new tasks once it is ready, and until it drains.
	ready, draining bool
	// lost is set for the moment between the end of its host and its own.
	lost bool
	// extraCores is how many cores its tasks keep busy beyond one each. Under a table it stays zero.
	extraCores int32
	// room is where tasks start out, so that one fetch from memory brings a VM and its usual load.
	room [2]task
}

func (v *vm) serving() bool { return v.ready && !v.draining }

// load is what slows its tasks.
func (v *vm) load() int { return len(v.tasks) + int(v.extraCores) }

func (v *vm) busyCores() int { return min(v.load(), int(v.vmType.Cores)) }

type task struct {
	// remaining is in nanoseconds of running alone.
	remaining float64
	// misjudged is how much more a scheduler expects to remain, since it foresees neither noise nor failure.
	misjudged float64
	step      *step
	// number is its place in the request.
	request, number int32
	// staged is zero, unless its data goes through a network.
	staged   int32
	failures uint8
	// doomed is set when the task fails at the end of what remains.
	doomed bool
	// writes saves a look at the request, for the many tasks that have no output.
	writes bool
}

// computeTime is the nanoseconds that a task of a request computes for, alone on a type.
func computeTime(r *request, p *slowdownTable) float64 {
	if r.FromTable {
		return r.Work * float64(kernel.Second) * p.alone
	}
	return r.Work * p.nanosPerSecond
}

// transferTime is the nanoseconds in which a task moves its part of a request's bytes.
func transferTime(r *request, k *vmType, bytes float64) float64 {
	return bytes / float64(r.Tasks) * k.nanosPerByte
}

func (r *request) length(number int32, k *vmType) float64 {
	if r.Lengths == nil {
		return 1
	}
	return r.Lengths.Of(&r.Request, int(number), int(k.index))
}

// timeOf is the nanoseconds that a task takes alone on the type, if all goes well.
func (k *vmType) timeOf(r *request, number int32) float64 {
	return computeTime(r, k.slowdownsOf(r))*r.length(number, k) + transferTime(r, k, r.Input.Bytes+r.Output.Bytes)
}
