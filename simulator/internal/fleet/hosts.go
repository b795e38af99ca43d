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
type tenant struct {
	machines *machines
	engine   *engine
	network  *network
	faults   *faults
}

func (f *Fleet) beginHosts() {
	if f.config.Hosts == nil {
		return
	}
	f.hosts = datacentre.New(*f.config.Hosts, datacentre.Round{
		Seed: f.round.Seed, Number: f.round.Number, Start: f.round.WarmUp, Duration: f.round.WarmUp + f.round.Duration,
		Interrupted: f.round.Interrupted, Abort: f.abort, Types: len(f.types),
		Tenant: tenant{&f.machines, &f.engine, &f.network, &f.faults},
	}, &f.kernel)
}

// askHosts reports whether a VM is up at once. If not, Booted follows.
func (m *machines) askHosts(index int32, k *vmType, warm bool) bool {
	return m.hosts == nil || m.hosts.Launch(datacentre.Lease{VM: index, Type: k.index, Cores: k.VCPUs, Bytes: topology.BytesOf(k.Memory), Warm: warm})
}

// tellHosts passes on a change of load.
func (e *engine) tellHosts(index int32, v *vm) {
	e.lastBusy = e.kernel.Now()
	e.hosts.SetBusy(index, float64(v.busyCores())*float64(v.vmType.VCPUs)/float64(v.vmType.Cores))
}

// checkProgress gives up on requests whose VMs will never have a host.
func (f *Fleet) checkProgress(eventsLeft bool) {
	now := f.kernel.Now()
	if eventsLeft && (f.engine.busyVMs > 0 || f.hosts.Changing()) {
		f.engine.lastBusy = now
	}
	if eventsLeft && now-f.engine.lastBusy < patience {
		return
	}
	f.engine.lastBusy = now
	homeless := 0
	for i := range f.vms {
		if f.vms[i].vmType != nil && f.hosts.Homeless(int32(i)) {
			homeless++
		}
	}
	if homeless > 0 && homeless == f.machines.booting && f.engine.busyVMs == 0 {
		f.abort(fault.Invalidf("requests wait for ever on a fleet of %s, since no host has room for %d of them: %w; add hosts, or power them on again",
			text.Several(f.ceiling, "VM"), homeless, ErrOverwhelmed))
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

func (t tenant) Booted(index int32) { t.machines.bootGuest(index) }

func (t tenant) Slowed(index int32, speed float64) {
	t.engine.alter(index, func(v *vm) { v.speed = speed })
}

func (t tenant) Transferred(id int32) {
	t.engine.alter(t.network.staged[id-1].vm, func(*vm) { t.network.transferred(id) })
}

// alter changes how a VM's tasks advance, from now on.
func (e *engine) alter(index int32, change func(*vm)) {
	v := &e.vms[index]
	e.settle(index, v)
	change(v)
	if len(v.tasks) > 0 {
		e.reschedule(v)
	}
	if e.workClock != nil {
		e.workClock.retime(0, e.busyVMs)
	}
}

func (t tenant) Lost(indices []int32) { t.faults.strike(indices, Failure) }
