package fleet

import (
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// patience is how long, after arrivals have stopped, requests may wait with nothing under way
// that could find their VMs a host. It is meant to outlast any scaling that might free one.
const patience = 7 * 24 * 3600 * kernel.Second

// tenant is a fleet as its hosts see it.
type tenant struct{ *Fleet }

func (f *Fleet) beginHosts() {
	if f.config.Hosts == nil {
		return
	}
	f.hosts = datacentre.New(*f.config.Hosts, datacentre.Round{
		Seed: f.round.Seed, Number: f.round.Number, Start: f.round.WarmUp, Duration: f.round.WarmUp + f.round.Duration,
		Interrupted: f.round.Interrupted, Abort: f.abort, Tenant: tenant{f}, Types: len(f.types),
	}, &f.kernel)
}

// askHosts reports whether a VM is up at once. If not, Booted follows.
func (f *Fleet) askHosts(index int32, k *vmType, warm bool) bool {
	return f.hosts == nil || f.hosts.Launch(datacentre.Lease{VM: index, Type: k.index, Cores: k.VCPUs, Bytes: topology.BytesOf(k.Memory), Warm: warm})
}

// tellHosts passes on a change of load.
func (f *Fleet) tellHosts(index int32, v *vm) {
	f.lastBusy = f.kernel.Now()
	f.hosts.SetBusy(index, float64(v.busyCores())*float64(v.vmType.VCPUs)/float64(v.vmType.Cores))
}

// checkProgress gives up on requests whose VMs will never have a host.
func (f *Fleet) checkProgress(eventsLeft bool) {
	now := f.kernel.Now()
	if eventsLeft && (f.busyVMs > 0 || f.hosts.Changing()) {
		f.lastBusy = now
	}
	if eventsLeft && now-f.lastBusy < patience {
		return
	}
	f.lastBusy = now
	homeless := 0
	for i := range f.vms {
		if f.vms[i].vmType != nil && f.hosts.Homeless(int32(i)) {
			homeless++
		}
	}
	if homeless > 0 && homeless == f.booting && f.busyVMs == 0 {
		f.abort(fault.Invalidf("requests wait for ever on a fleet of %s, since no host has room for %d of them: %w; add hosts, or power them on again", text.Several(f.ceiling, "VM"), homeless, ErrOverwhelmed))
	}
}

// closeHosts lets the requests of the streams end, and then the round.
func (f *Fleet) closeHosts() {
	for f.hosts.Serving() && f.err == nil {
		if !f.kernel.Step() {
			f.abort(errWorkLeft)
		}
	}
	f.kernel.Halt()
	f.kernel.RunUntil(f.round.WarmUp + f.round.Duration)
	f.tally.Hosts = f.hosts.Close()
}

func (t tenant) Booted(index int32) { t.bootGuest(index) }

func (t tenant) Slowed(index int32, speed float64) {
	v := &t.vms[index]
	t.settle(index, v)
	v.speed = speed
	if len(v.tasks) > 0 {
		t.reschedule(v)
	}
	if t.workClock != nil {
		t.retime(0)
	}
}

func (t tenant) Lost(indices []int32) { t.strike(indices, Failure) }
