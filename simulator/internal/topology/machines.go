package topology

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/power"
)

// Group is the copies of one host or server. The parts that it lacks are nil.
type Group struct {
	Copies
	CPU, Disks *Part
	in, out    *Part
	pools      []*Part
	// location holds perLocation machines in each of its copies.
	location    *location
	perLocation int32

	// The rest is for hosts.
	Cores       int32
	Bytes       int64
	Power       power.Model
	PowerOnTime kernel.Time
}

// Machine is one copy of a group.
type Machine struct {
	*Group
	Copy int32
}

// Pool returns the pool of a name, or nil.
func (g *Group) Pool(name string) *Part {
	for _, pool := range g.pools {
		if pool.Label == name {
			return pool
		}
	}
	return nil
}

// VCPUs returns how many a host offers.
func (g *Group) VCPUs(policy v1alpha1.HostPolicy) int64 {
	// KubeVirt's cpuAllocationRatio is 10 by default too.
	const defaultRatio, roundingError = 10, 1e-9
	return int64(float64(g.Cores)*cmp.Or(policy.VCPUsPerCore, defaultRatio) + roundingError)
}

// Holds returns how many VMs of a size fit on one empty host.
func (g *Group) Holds(policy v1alpha1.HostPolicy, cores int32, bytes int64) int64 {
	return min(g.VCPUs(policy)/int64(max(cores, 1)), g.Bytes/bytes, MaxVMsPerHost)
}

// BytesOf returns the memory of a VM.
func BytesOf(memory v1alpha1.MemorySize) int64 { return cmp.Or(memory, "1Gi").Bytes() }

// Capacity returns how many VMs of a size fit on all hosts, or zero if the infrastructure is not valid.
func Capacity(spec *v1alpha1.Infrastructure, policy v1alpha1.HostPolicy, cores int32, bytes int64) (vms int64) {
	var b Topology
	if b.layOutGroups(spec) == nil {
		for _, g := range b.HostGroups {
			vms += int64(g.Count) * g.Holds(policy, cores, bytes)
		}
	}
	return vms
}

func (b *Topology) layOut(spec *v1alpha1.Infrastructure) error {
	if err := b.layOutGroups(spec); err != nil {
		return err
	}
	for _, g := range slices.Concat(b.HostGroups, b.Servers) {
		for i := range g.Count {
			b.Machines = append(b.Machines, Machine{g, i})
		}
	}
	return b.addLinks(spec.Links)
}

func (b *Topology) layOutGroups(spec *v1alpha1.Infrastructure) error {
	l := &layout{Topology: b, names: newDirectory("component"), locations: map[v1alpha1.Name]*location{}}
	if err := l.addLocations(spec); err != nil {
		return err
	}
	for _, host := range spec.Hosts {
		g, err := l.addGroup("host", host.Machine, host.Cores)
		if err != nil {
			return err
		}
		g.Cores, g.Bytes, g.PowerOnTime = host.Cores, host.Memory.Bytes(), kernel.FromDuration(host.PowerOnTime.Value())
		if g.Power, err = power.Of(host.Power); err != nil {
			return fmt.Errorf("host %s: %w", host.Name, err)
		}
		b.HostGroups, b.Hosts = append(b.HostGroups, g), b.Hosts+g.Count
		b.judgeFit(g)
	}
	for _, server := range spec.Servers {
		g, err := l.addGroup("server", server.Machine, server.Cores)
		if err != nil {
			return err
		}
		b.Servers = append(b.Servers, g)
	}
	if b.Hosts == 0 {
		return fault.Invalidf("the infrastructure has no hosts")
	}
	return l.names.checkClashes()
}

func (l *layout) addGroup(kind string, spec v1alpha1.Machine, cores int32) (*Group, error) {
	where, err := l.locate(kind, spec.Name, spec.Location)
	if err != nil {
		return nil, err
	}
	g := &Group{location: where, perLocation: max(spec.Count, 1)}
	if g.Copies, err = l.replicate(kind, spec.Component, where.Count, &l.machines, maxMachines); err != nil {
		return nil, err
	}
	if cores > 0 {
		g.CPU = l.addPart(Part{Copies: g.Copies, Label: "cpu", Servers: cores, Fair: spec.CPUSharing == v1alpha1.SharingFair})
	} else if kind == "host" || spec.CPUSharing != "" {
		return nil, fault.Invalidf("%s %s has no cores to share", kind, spec.Name)
	}
	g.in, g.out = l.addBandwidth(g.Copies, "nic-in", spec.NIC), l.addBandwidth(g.Copies, "nic-out", spec.NIC)
	if disks := spec.Disks; disks != nil {
		g.Disks = l.addBandwidth(g.Copies, "disks", &disks.Bandwidth)
		g.Disks.Servers = max(disks.Count, 1)
	}
	for _, pool := range spec.Pools {
		if slices.Contains([]v1alpha1.Name{"cpu", "nic-in", "nic-out", "disks"}, pool.Name) {
			return nil, fault.Invalidf("%s %s: pool %s has the name of a part of the machine", kind, spec.Name, pool.Name)
		}
		g.pools = append(g.pools, l.addPart(Part{Copies: g.Copies, Label: string(pool.Name), Tokens: max(pool.Tokens, 1)}))
	}
	return g, nil
}

func (b *Topology) judgeFit(g *Group) {
	const tolerableError, narrowRange = 0.05, 0.5
	fit := g.Power.Fit
	if fit != nil && fit.ErrorWatts > tolerableError*fit.MeanWatts {
		b.warn("a straight line misses the measured power of host %s by %.3g W; use power.table to follow a curve", g.Name, fit.ErrorWatts)
	}
	if fit != nil && fit.PeakLoad-fit.LowestLoad < narrowRange {
		b.warn("the power of host %s was measured at loads from %.3g to %.3g only, and is extrapolated beyond", g.Name, fit.LowestLoad, fit.PeakLoad)
	}
}
