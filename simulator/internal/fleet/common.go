package fleet

import (
	"math/rand/v2"

	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
)

// common is what every part of a fleet may look at: the clocks, the requests and the VMs of one round, and its tally.
// Anything else belongs to one part, and is within reach only of the parts that name that one among their fields.
type common struct {
	shape
	round  Round
	kernel kernel.Kernel
	// workClock is nil where busy VMs do not slow each other. taskKernel, which holds the VMs' timers, is then the fleet's own.
	workClock  *workClock
	taskKernel *kernel.Kernel
	// requests has those that have arrived and not ended.
	requests []request
	// vms holds what every task touches, and leases the rest, under the same index.
	vms    []vm
	leases []lease
	// hosts is nil where VMs need no hardware.
	hosts *datacentre.DataCentre
	tally Tally
	err   error
}

func (c *common) stream(label string) *rand.Rand {
	return random.Stream(c.round.Seed, c.round.Number, "fleet", label)
}

// abort keeps the first failure for the caller of Submit or Finish, and lets the event finish.
func (c *common) abort(err error) {
	if c.err == nil && err != nil {
		c.err = err
		c.kernel.Halt()
		c.taskKernel.Halt()
	}
}

// shown turns an instant into the time since the warm-up. A negative one, which never came, stays so.
func (c *common) shown(t kernel.Time) kernel.Time { return max(t-c.round.WarmUp, min(t, 0)) }

// hasRoom reports whether a VM could start a task of a request now.
func (c *common) hasRoom(i int32, r *request) bool {
	v := &c.vms[i]
	return v.ready && len(v.tasks) < v.vmType.slots && c.leases[i].free.Holds(r.need())
}

// readyAt estimates the instant at which a VM that boots takes work.
func (c *common) readyAt(index int32) float64 {
	if c.hosts != nil && c.hosts.Homeless(index) {
		return float64(kernel.Horizon)
	}
	return max(float64(c.leases[index].start)+c.vms[index].vmType.expectedBoot(), float64(c.kernel.Now()))
}
