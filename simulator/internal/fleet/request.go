package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// request is a Request that has arrived and not ended.
type request struct {
	Request
	number int64
	// start is negative until a task begins.
	start   kernel.Time
	retries int32
	failed  bool
	// types are those that have what its tasks need.
	types typeSet
	// meanTime is the nanoseconds of a task on the first type. Only scaling by deadline sets it.
	meanTime float64
	// Only a scheduler uses these: the request's place among all that have arrived, its running tasks, and its stages.
	serial  int64
	running int32
	chain   chain
}

func (r *request) need() index.Room {
	return index.Room{VCPUs: int64(r.Needs.Cores), Bytes: r.Needs.Bytes, GPUs: int64(r.Needs.GPUs)}
}

func (r *request) claim() claim { return claim{r.types, r.Needs.GPUs > 0} }

// spreads reports whether each task is to have a different VM.
func (r *request) spreads() bool {
	return r.Dispatch != v1alpha1.DispatchPull && r.Dispatch != v1alpha1.DispatchGang
}

// due is the deadline, or for a request without one the end of time.
func (r *request) due() kernel.Time {
	if r.HasDeadline {
		return r.Deadline
	}
	return kernel.Horizon
}

// deadlineGrace is a microsecond, so that rounding cannot make a request late that ends on the dot.
const deadlineGrace = kernel.Second / 1e6
