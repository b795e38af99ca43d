package datacentre

import (
	"math"

	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/topology"
)

// Tenant is a fleet whose VMs are on the hosts. It names them by its own indices.
type Tenant interface {
	// Booted follows a Launch that reported false.
	Booted(vm int32)
	// Slowed gives the share of its full speed that a VM has from now on. It must not call back.
	Slowed(vm int32, speed float64)
	// Transferred follows a Transfer that reported true, with its ID.
	Transferred(id int32)
	// Lost names the VMs of a host whose power was cut.
	Lost(vms []int32)
}

// Lease is a VM that the tenant asks for.
type Lease struct {
	VM, Type int32
	Cores    int32
	Bytes    int64
	// Warm skips the boot workflow, if there is room at once.
	Warm bool
}

// Launch starts a VM at full speed, and reports whether it is up at once.
func (d *DataCentre) Launch(lease Lease) bool {
	for int(lease.VM) >= len(d.leased) {
		d.leased = append(d.leased, &guest{})
	}
	g := d.leased[lease.VM]
	*g = guest{
		index: lease.VM, account: d.Guests + lease.Type, life: g.life + 1, speed: 1,
		size: index.Room{VCPUs: int64(lease.Cores), Bytes: lease.Bytes},
	}
	return d.place(g, lease.Warm)
}

// Homeless reports whether a VM waits for a host with room.
func (d *DataCentre) Homeless(vm int32) bool { return d.leased[vm].state == homeless }

// SetBusy says how many cores of a VM have work, which may be a fraction.
func (d *DataCentre) SetBusy(vm int32, cores float64) {
	if g, vcpus := d.leased[vm], math.Ceil(cores); g.state == running {
		d.setDemand(g, int32(vcpus), int64(wholeCore*cores/max(vcpus, 1)))
	}
}

// Networked reports whether anything limits the data between a VM and the world outside.
func (d *DataCentre) Networked(vm int32) bool {
	d.route = topology.Edge(d.route[:0], d.leased[vm].host.Machine, true)
	return len(d.route) > 0
}

// Transfer begins to move data to a VM from outside, or back, and returns a handle for Cancel. It reports false if nothing limits it.
func (d *DataCentre) Transfer(vm, id int32, inbound bool, bytes float64) (handle int32, ok bool) {
	if d.route = topology.Edge(d.route[:0], d.leased[vm].host.Machine, inbound); len(d.route) == 0 || bytes == 0 {
		return none, false
	}
	r := d.newRun(&d.boots)
	r.transfer = id
	d.cross(r, bytes/1e6)
	return r.id, true
}

// Cancel ends a transfer that is under way.
func (d *DataCentre) Cancel(handle int32) { d.abort(d.runs[handle]) }

// Release ends a VM.
func (d *DataCentre) Release(vm int32) { d.stop(d.leased[vm]) }
