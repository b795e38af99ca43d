package datacentre

import "emusim.io/emusim/simulator/internal/index"

// Tenant is a fleet whose VMs are on the hosts. It names them by its own indices.
type Tenant interface {
	// Booted follows a Launch that reported false.
	Booted(vm int32)
	// Slowed gives the share of its full speed that a VM has from now on. It must not call back.
	Slowed(vm int32, speed float64)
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

// SetBusy says how many cores of a VM have work.
func (d *DataCentre) SetBusy(vm, cores int32) {
	if g := d.leased[vm]; g.state == running {
		d.setDemand(g, cores, wholeCore)
	}
}

// Release ends a VM.
func (d *DataCentre) Release(vm int32) { d.stop(d.leased[vm]) }
